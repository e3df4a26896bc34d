/** From a page to its grids of boxes, seen from straight above. */
import { sum } from '../base/numbers.js';
import { boundsOf, cornersOf, grow, type Rect } from '../vision/geometry.js';
import { axesAt, chain, type Homography, invert, project, rotation } from '../vision/homography.js';
import type { Lattice } from '../vision/lattice.js';
import { boxKinds } from './box-kinds.js';
import { findBoxes } from './find-boxes.js';
import { findGrids, type Sighting } from './find-grids.js';
import { contains, extentOf, type Grid, intersectionOf } from './grid.js';
import { rectify } from './rectify.js';
import { roughLattices } from './rough-lattices.js';
import { type Page, View } from './view.js';

export interface Survey {
  view: View;
  sightings: Sighting[];
  grids: Grid[];
}

/** Each kind of box, and each ink level, costs a search of the whole page. The likeliest come first. */
const [MOST_KINDS, LEVELS_TRIED] = [4, 3];
/** The search ends when the grids hold this share of the blobs of the largest lattice. */
const KEPT_PROMISE = 0.6;
/** No letter is this like a box. */
const CLEAR_CORRELATION = 0.95;
/** Beside a form's main boxes, anything less than this share of their size is a 0 or an O. */
const LESSER_KIND_SHARE = 0.55;
/** Fewer boxes than this are no answer sheet. */
const FEWEST_BOXES = 8;
/** Less than this share of the image is a letter or a dot: 1 mm on an A4 scan, 2 mm on a distant photo. */
const SMALLEST_BOX_SHARE = 0.0035;

/** The part of the view that the image covers. A steep photo reaches to the horizon, so it is cut short. */
export function coveredArea({ page: { image }, toImage }: View): Rect {
  const toView = invert(toImage);
  const seen = boundsOf(cornersOf({ ...image, x: 0, y: 0 }).map((corner) => project(toView, corner)));
  return intersectionOf(seen, grow({ x: 0, y: 0, width: 0, height: 0 }, Math.max(image.width, image.height)));
}

function changed({ view, sightings }: Survey, change: Homography): Survey {
  const moved = sightings.map(({ box, found }) => {
    const { alongX, alongY } = axesAt(change, { x: 0, y: 0 });
    const width = Math.hypot(alongX.x * box.width, alongY.x * box.height);
    const height = Math.hypot(alongX.y * box.width, alongY.y * box.height);
    return {
      box: { shape: box.shape, width, height },
      found: found.map((one) => ({ ...one, ...project(change, one) })),
    };
  });
  const after = view.after(change);
  return { view: after, sightings: moved, grids: findGrids(after, moved) };
}

export function turned(survey: Survey, quarters: number): Survey {
  return quarters === 0 ? survey : changed(survey, rotation((quarters * Math.PI) / 2));
}

/** The grids are cleaner than the blobs that led to them, so they straighten the page better. */
function straightened(survey: Survey): Survey {
  const { toImage, page } = survey.view;
  const lattices = survey.grids
    .filter(({ rows, columns }) => rows > 1 && columns > 1)
    .map(({ seen }) => seen.map(({ from, to }) => ({ from, to: project(toImage, to) })));
  const toView = lattices.length > 0 && rectify(lattices, page.image);
  return toView ? changed(survey, chain(toImage, toView)) : survey;
}

function boxesIn(grids: Grid[]): number {
  return sum(grids.map(({ rows, columns }) => (rows > 1 && columns > 1 ? rows * columns : 0)));
}

function surveyFrom(page: Page, lattices: Lattice[]): Survey | null {
  const places = lattices.map(({ nodes }) =>
    nodes.map(({ i, j, blob }) => ({ from: { x: i, y: j }, to: blob })),
  );
  const toView = rectify(places, page.image);
  if (!toView) return null;
  const view = new View(page, invert(toView));
  const area = coveredArea(view);
  const smallest = SMALLEST_BOX_SHARE * Math.max(page.image.width, page.image.height);
  const sightings = boxKinds(view, lattices)
    .filter((kind) => Math.sqrt(kind.width * kind.height) > smallest)
    .filter(
      (kind, _, [main]) =>
        Math.min(kind.width, kind.height) > LESSER_KIND_SHARE * Math.min(main.width, main.height),
    )
    .slice(0, MOST_KINDS)
    .map((kind) => ({ box: kind, found: findBoxes(view, area, kind) }));
  const grids = findGrids(view, sightings);
  return boxesIn(grids) < FEWEST_BOXES ? null : straightened({ view, sightings, grids });
}

/** Null if the page has no grid of boxes. Which way is up is not known yet. */
export function surveyPage(page: Page): Survey | null {
  let best: Survey | null = null;
  let promised = 0;
  for (const material of ['ink', 'paper'] as const) {
    for (const lattices of roughLattices(page, material).slice(0, LEVELS_TRIED)) {
      promised = Math.max(promised, lattices[0].nodes.length);
      const survey = surveyFrom(page, lattices);
      if (survey && boxesIn(survey.grids) > boxesIn(best?.grids ?? [])) best = survey;
      if (best && boxesIn(best.grids) >= KEPT_PROMISE * promised) return best;
    }
  }
  return best;
}

/** How many clear boxes of the main kind lie in no grid. */
export function countStrays({ sightings: [main], grids }: Survey): number {
  const extents = grids.map(extentOf);
  return main.found.filter(
    (box) => box.correlation > CLEAR_CORRELATION && !extents.some((rect) => contains(rect, box)),
  ).length;
}
