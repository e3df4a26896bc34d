/** From a page to the place of the form on it: seeds are proposed, probed, completed and judged. */
import type { SheetRefused } from '../../base/errors.js';
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { centreOf } from '../../vision/geometry.js';
import { chain, translation } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { NO_RECORDER, type Recorder } from '../../vision/picture.js';
import { type FlatPage, flattenPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { proposeByFrame } from './by-frame.js';
import { CLEAR_CORRELATION, proposeByReference } from './by-reference.js';
import { proposeByShape } from './by-shape.js';
import {
  type Candidate,
  complete,
  isSamePlace,
  probe,
  type Probe,
  type Proposal,
  type Search,
} from './candidate.js';
import { frameSeeds } from './frame-seeds.js';
import { gridOf, isTemplate } from './grid.js';
import { houghSeeds } from './hough-seeds.js';
import { latticeSeeds } from './lattice-seeds.js';
import { blankPage, isBlank, whyNothingFits } from './refusals.js';
import { isMirrored, type Seed } from './seed.js';
import { verify } from './verify/verify.js';

/** `hough` and `template` each locate the rows by that method alone; `auto` combines them. */
export type Method = 'auto' | 'hough' | 'template';

export interface LocateOptions {
  method?: Method;
  recorder?: Recorder;
}

export interface FindOptions extends LocateOptions {
  /** Guesses to try before any search, such as one from a printed code. They are checked like any other. */
  seeds?: Seed[];
}

/** The long sides of the copies on which small or distant boxes are sought. */
const FINER_SIDES_PX = [1200, 2000];
/** Lighter than this is the grain of paper; lighter than the second, print that shows through from the back. */
const [FAINTEST_PRINT, FAINTEST_OWN_PRINT] = [228, 185];
/** A fit that finds less than this share of the rows may have gone astray, so up to this many are compared. */
const [GOOD_ENOUGH, MOST_USABLE] = [0.97, 2];
/** A page on which this many confirmed fits fail is not going to give a good one. */
const MOST_FAILURES = 6;

/** The searches to try, cheapest and likeliest first. Round boxes make weak lines, so they begin with lattices. */
function* seedSearches(
  { page, layout, recorder }: Search,
  method: Method,
  known?: Seed[],
): Generator<Seed[]> {
  if (known && method === 'auto') yield known;
  const longSide = Math.max(page.image.width, page.image.height);
  const [fine, finest] = FINER_SIDES_PX.map((side) =>
    Math.min(page.searchFactor, Math.round(longSide / side) || 1),
  );
  const byLines = [...new Set([page.searchFactor, fine])].map(
    (factor) => () => houghSeeds(page, layout, factor, recorder),
  );
  const byBlobs = [...new Set([fine, finest, page.searchFactor])].map(
    (factor) => () => latticeSeeds(page, layout, factor, recorder),
  );
  byBlobs.splice(2, 0, () => latticeSeeds(page, layout, fine, recorder, 'faint'));
  byBlobs.push(() => latticeSeeds(page, layout, finest, recorder, 'dark'));
  const square = layout.blocks[0].box.shape === 'square';
  const both = square ? [byLines[0], ...byBlobs, ...byLines.slice(1)] : [...byBlobs, ...byLines];
  for (const search of { hough: byLines, template: byBlobs, auto: both }[method]) yield search();
  if (layout.frame && method === 'auto') yield recorder.stage('Frame', () => frameSeeds(page, layout));
}

/** Yields each fit that its numbers confirm, unmirrored ones first. Returns the others that found rows, likeliest first. */
function* probeAll(search: Search, seeds: Seed[]): Generator<Proposal, Probe[]> {
  const probes: Probe[] = [];
  for (const seed of seeds.toSorted((a, b) => Number(isMirrored(a)) - Number(isMirrored(b)))) {
    for (const start of search.recorder.stage('Probing a guess', () => probe(search, seed))) {
      if (probes.some((other) => other.confirmed === start.confirmed && isSamePlace(search, start, other)))
        continue;
      probes.push(start);
      if (start.confirmed) yield { candidate: complete(search, start), rivals: [] };
    }
  }
  return probes.filter((start) => !start.confirmed).sort((a, b) => b.seed.score - a.seed.score);
}

/** The fits worth judging, likeliest first. `unsettled` gathers the guesses that found rows but no numbers. */
function* proposals(
  search: Search,
  method: Method,
  known: Seed[] | undefined,
  unsettled: Probe[],
): Generator<Proposal | null> {
  const { layout } = search;
  if (isTemplate(layout)) return yield proposeByFrame(search);
  const { reference } = layout;
  const numbered = gridOf(layout).rows.some((row) => row.group.numberArea);
  for (const seeds of seedSearches(search, method, known)) {
    const probes = yield* probeAll(search, seeds);
    unsettled.push(...probes);
    if (reference) yield proposeByReference(search, reference, probes, CLEAR_CORRELATION);
    else if (!numbered) yield proposeByShape(search, probes);
  }
  if (reference) yield proposeByReference(search, reference, unsettled);
  else if (numbered) yield proposeByShape(search, unsettled);
}

/** @throws SheetRefused */
export function findForm(page: FlatPage, layout: Layout, options: FindOptions = {}): Candidate {
  const { method = 'auto', recorder = NO_RECORDER, seeds } = options;
  if (isBlank(page, FAINTEST_PRINT)) throw blankPage();
  const search = { page, layout, recorder, correlate: method !== 'hough' };
  const failures: { objection: SheetRefused; rowsFound: number }[] = [];
  const usable: Candidate[] = [];
  const unsettled: Probe[] = [];
  for (const proposal of proposals(search, method, seeds, unsettled)) {
    if (!proposal) continue;
    const { candidate } = proposal;
    const { objection, recognised } = verify(search, proposal);
    if (!objection) usable.push(candidate);
    else if (recognised || candidate.confirmedAtAnchor)
      failures.push({ objection, rowsFound: candidate.found.size });
    if (!objection && candidate.found.size >= GOOD_ENOUGH * gridOf(layout).rows.length) break;
    if (
      usable.length === MOST_USABLE ||
      failures.length === MOST_FAILURES ||
      objection?.refusal === 'mirrored'
    )
      break;
  }
  if (usable.length > 0) return usable.reduce((a, b) => (b.found.size > a.found.size ? b : a));
  const [closest] = failures.sort((a, b) => b.rowsFound - a.rowsFound);
  const objection = closest?.objection ?? whyNothingFits(search, unsettled);
  const seenThrough = objection.refusal === 'mirrored' || objection.refusal === 'no-grid';
  throw seenThrough && isBlank(page, FAINTEST_OWN_PRINT) ? blankPage() : objection;
}

/** `layout` is the one that was sought, or the candidate's own, whose groups may have moved a little. */
export function placeGroups({ width, height }: GreyImage, layout: Layout, candidate: Candidate): Placement {
  const { surface } = candidate;
  const fitted = groupsOf(candidate.layout);
  const groups = groupsOf(layout).map(({ bounds, index }) => {
    const [from, to] = [centreOf(bounds), centreOf(fitted[index].bounds)];
    return chain(translation(to.x - from.x, to.y - from.y), surface.mappingNear(to));
  });
  return { width, height, page: surface.page, groups };
}

/**
 * Finds a form on an image, in any orientation.
 * @throws SheetRefused if the image does not show that form.
 */
export function locateSheet(image: GreyImage, layout: Layout, options?: LocateOptions): Placement {
  return placeGroups(image, layout, findForm(flattenPage(image), layout, options));
}
