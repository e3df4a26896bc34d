/** Finds the grid from its straight edges: two families of lines, and where they cross. */
import type { Layout } from '../../layout/layout.js';
import { canny, type Edges } from '../../vision/canny.js';
import { autocorrelation } from '../../vision/correlation.js';
import { familyProfile, type FamilyProfile } from '../../vision/family-profile.js';
import { fitHomography } from '../../vision/fit-homography.js';
import { axesAt, chain, type Homography, project, scaling } from '../../vision/homography.js';
import { strongestLines } from '../../vision/hough.js';
import { findLineFamilies, planeOfFamilies } from '../../vision/line-families.js';
import type { GreyImage } from '../../vision/image.js';
import { highestPeaks } from '../../vision/peaks.js';
import type { Recorder } from '../../vision/picture.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { crossingsPicture, edgesPicture, linesPicture } from '../stage-pictures.js';
import { type AxisFit, boxMiddles, type Comb, combOf, likelyScales, slideComb } from './axis-fit.js';
import { type Grid, gridOf } from './grid.js';
import { isMirrored, MOST_STRETCH, type Seed, seedAtCentre } from './seed.js';

/**
 * How much of the evidence is used. The classic grid has 88 lines, each with two edges. A sample of the edge pixels
 * votes, which still leaves each line of a grid dozens of voters.
 */
const EFFORTS = {
  glance: { voters: 3000, lines: 80, offsets: 1 },
  thorough: { voters: 12_000, lines: 220, offsets: 3 },
};
/** A glance needs boxes this wide, and tries this many guesses: one for each way up. */
const [GLANCE_BOX_PX, GLANCE_SEEDS] = [5.3, 2];
/** Seeds that score below this share of the best are not worth a look. */
const WEAKEST_SHARE = 0.6;
const SEEDS_KEPT = 24;
/** A grid scores the same upside down to within about 1%, and most pages are upright. */
const UPRIGHT_PRIOR = 1.015;
/** A line is sought this far from its predicted place, as a share of a box's side. */
const SNAP_SHARE = 0.2;

/** One axis of the layout laid along one axis of the plane. */
interface Placed {
  fit: AxisFit;
  comb: Comb;
  middles: Float32Array;
  start: number;
}

/** Along which axes of the plane the layout's x is laid, and in how many places at each scale. */
interface Breadth {
  axes: number[];
  offsets: number;
}

const combs = new WeakMap<Grid, [Comb, Comb]>();

function placings(
  { values, start }: FamilyProfile,
  repeats: Float32Array,
  comb: Comb,
  kept: number,
): Placed[] {
  return likelyScales(repeats, comb).flatMap((scale) => {
    const middles = boxMiddles(values, scale * comb.boxSide);
    const fits = [scale, -scale].flatMap((signed) => slideComb(middles, comb, signed, kept));
    return fits.map((fit) => ({ fit, comb, middles, start }));
  });
}

/** For some teeth of the comb, the line that was found nearest to each. */
function snappedLines({
  comb,
  middles,
  start,
  fit: { scale, offset },
}: Placed): { onForm: number; onPlane: number }[] {
  const reach = Math.ceil(SNAP_SHARE * Math.abs(scale) * comb.boxSide);
  const every = Math.ceil(comb.teeth.length / 8);
  return comb.teeth
    .filter((_, index) => index % every === 0)
    .map(({ at }) => {
      const predicted = offset + scale * at;
      const from = Math.round(predicted) - reach;
      const [peak] = from < 0 ? [] : highestPeaks(middles.subarray(from, from + 2 * reach + 1), 1);
      return { onForm: at, onPlane: start + (peak ? from + peak.at : predicted) };
    });
}

/** The mapping that sends the layout's columns and rows through the intersections of their lines. */
function throughCrossings(across: Placed, down: Placed, toPage: Homography): Homography | null {
  const rows = snappedLines(down);
  return fitHomography(
    snappedLines(across).flatMap((column) =>
      rows.map((row) => ({
        from: { x: column.onForm, y: row.onForm },
        to: project(toPage, { x: column.onPlane, y: row.onPlane }),
      })),
    ),
  );
}

const SWAP_AXES: Homography = [0, 1, 0, 1, 0, 0, 0, 0, 1];

function likelihoodOf({ mapping, anchor, score }: Seed): number {
  return axesAt(mapping, anchor).alongY.y > 0 ? UPRIGHT_PRIOR * score : score;
}

/** Which axis of the plane the layout's x runs along if the page lies as the image does, upright or on its side. */
function likelyAxis(plane: Homography, { width, height }: GreyImage, { page }: Layout): number {
  const isLevel = Math.abs(plane[0]) > Math.abs(plane[3]);
  return isLevel === (width < height === page.width < page.height) ? 0 : 1;
}

function seedsOnPlane(
  edges: Edges,
  plane: Homography,
  factor: number,
  layout: Layout,
  { axes, offsets }: Breadth,
): Seed[] {
  const grid = gridOf(layout);
  const [columns, rows] = combs.get(grid) ?? [combOf(grid, 'x'), combOf(grid, 'y')];
  combs.set(grid, [columns, rows]);
  const planes = [plane, chain(SWAP_AXES, plane)];
  const profiles = planes.map((each) => familyProfile(edges, each));
  const repeats = profiles.map(({ values }) => autocorrelation(values));
  const pairs = axes.flatMap((axis) => {
    const downs = placings(profiles[1 - axis], repeats[1 - axis], rows, offsets);
    const toPage = chain(planes[axis], scaling(factor));
    return placings(profiles[axis], repeats[axis], columns, offsets).flatMap((across) =>
      downs
        .filter(
          (down) => Math.abs(Math.log(Math.abs(across.fit.scale / down.fit.scale))) < Math.log(MOST_STRETCH),
        )
        .map((down) => ({ across, down, toPage, score: across.fit.score * down.fit.score })),
    );
  });
  pairs.sort((a, b) => b.score - a.score);
  return pairs
    .slice(0, SEEDS_KEPT)
    .filter(({ score }) => score >= WEAKEST_SHARE * pairs[0].score)
    .map(({ across, down, toPage, score }) => {
      const onPlane = [
        across.fit.scale,
        0,
        across.start + across.fit.offset,
        0,
        down.fit.scale,
        down.start + down.fit.offset,
        0,
        0,
        1,
      ];
      const seed = seedAtCentre(layout, chain(onPlane, toPage), score);
      return { ...seed, sharpened: () => throughCrossings(across, down, toPage) };
    })
    .sort((a, b) => likelihoodOf(b) - likelihoodOf(a));
}

/** Guesses from the page reduced by `factor`, likeliest first. */
export function houghSeeds(
  page: FlatPage,
  layout: Layout,
  factor: number,
  recorder: Recorder,
  effort: keyof typeof EFFORTS = 'thorough',
): Seed[] {
  const { voters, lines, offsets } = EFFORTS[effort];
  const image = page.reduced(factor);
  const centre = { x: image.width / 2, y: image.height / 2 };
  const edges = recorder.stage(
    'Canny edges',
    () => canny(image),
    (found) => edgesPicture(image, found),
  );
  const families = recorder.stage(
    'Hough lines',
    () => findLineFamilies(strongestLines(edges, centre, lines, voters)),
    (found) => linesPicture(image, found ?? [], centre),
  );
  if (!families) return [];
  const plane = planeOfFamilies(families, centre);
  const axes = effort === 'glance' ? [likelyAxis(plane, image, layout)] : [0, 1];
  return recorder.stage(
    'Line intersections',
    () => seedsOnPlane(edges, plane, factor, layout, { axes, offsets }),
    (seeds) => crossingsPicture(page.image, layout, seeds.at(0)?.sharpened?.()),
  );
}

/** A cheap guess or two for the usual case, a scan that the page fills, from the smallest copy that shows its boxes. */
export function glanceSeeds(page: FlatPage, layout: Layout, recorder: Recorder): Seed[] {
  const scale =
    Math.max(page.image.width, page.image.height) / Math.max(layout.page.width, layout.page.height);
  const factor = [page.coarseFactor, page.searchFactor].find(
    (each) => (scale * gridOf(layout).boxSize) / each >= GLANCE_BOX_PX,
  );
  const seeds = factor ? houghSeeds(page, layout, factor, recorder, 'glance') : [];
  return seeds.filter((seed) => !isMirrored(seed)).slice(0, GLANCE_SEEDS);
}
