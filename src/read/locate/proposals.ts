/** The order in which the ways of finding a form are tried. Each only proposes a fit: the verifier judges them all. */
import type { Layout } from '../../layout/layout.js';
import { proposeByFrame } from './by-frame.js';
import { proposeByLandmarks } from './by-landmarks.js';
import { printGlance, proposeByPrint, proposeFromSeed } from './by-print.js';
import { CLEAR_CORRELATION, proposeByReference } from './by-reference.js';
import { proposeByShape } from './by-shape.js';
import { complete, isSamePlace, probe, type Probe, type Proposal, type Search } from './candidate.js';
import { frameSeeds } from './frame-seeds.js';
import { hasPlainGrids, isNumbered, isTemplate } from './grid.js';
import { glanceSeeds, houghSeeds } from './hough-seeds.js';
import { latticeSeeds } from './lattice-seeds.js';
import { blankFormOf } from './print/blank-form.js';
import { anchoredAtNumbers, isMirrored, type Seed } from './seed.js';

/** `hough` and `template` each locate the rows by that method alone; `auto` combines them. */
export type Method = 'auto' | 'hough' | 'template';

/** The long sides of the copies on which small or distant boxes are sought. */
const FINER_SIDES_PX = [1200, 2000];

/** Where the whole print was sought in vain, only a steep photo is left to find, so few searches for boxes follow. */
const SEARCHES_AFTER_PRINT = 2;

function isSquare({ blocks }: Layout): boolean {
  return blocks[0].box.shape === 'square';
}

/** The searches to try, cheapest and likeliest first. Round boxes make weak lines, so they begin with lattices. */
function* seedSearches({ page, layout, recorder, known }: Search, method: Method): Generator<Seed[]> {
  if (known.length > 0 && method === 'auto') yield known.map((seed) => anchoredAtNumbers(layout, seed));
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
  const both = isSquare(layout) ? [byLines[0], ...byBlobs, ...byLines.slice(1)] : [...byBlobs, ...byLines];
  const auto = layout.blank ? both.slice(0, SEARCHES_AFTER_PRINT) : both;
  for (const search of { hough: byLines, template: byBlobs, auto }[method]) yield search();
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

/** Of guesses that found rows but no numbers, the best by what else the layout offers. Before the last, it must be clear. */
function proposeUnnumbered(search: Search, probes: Probe[], isLast: boolean): Proposal | null {
  const { layout } = search;
  if (!layout.reference) return isNumbered(layout) === isLast ? proposeByShape(search, probes) : null;
  const proposal = proposeByReference(search, layout.reference, probes, isLast ? 0 : CLEAR_CORRELATION);
  const form = blankFormOf(layout);
  if (!proposal || !form) return proposal;
  // The print will judge this fit, so it must reach beyond the boxes.
  const { seed, surface } = proposal.candidate;
  return proposeFromSeed(search, form, { ...seed, mapping: surface.mappingNear(seed.anchor) });
}

/**
 * The cheap ways, which settle nearly every scan, and then the whole print. Only numbers can confirm a guess that has no
 * rivals, so what a glance leaves unsettled is dropped.
 */
function* quickProposals(search: Search): Generator<Proposal | null> {
  const { page, layout, recorder, known } = search;
  for (const seed of known) yield proposeByLandmarks(search, seed);
  if (known.length > 0) return yield* proposeByPrint(search, known);
  const byBoxes = isNumbered(layout) && (hasPlainGrids(layout) || !layout.blank);
  // Round boxes make weak lines, so their print is looked at first.
  if (byBoxes && isSquare(layout)) yield* probeAll(search, glanceSeeds(page, layout, recorder));
  const glimpsed = printGlance(search);
  if (byBoxes)
    yield* probeAll(
      search,
      glimpsed.map((seed) => anchoredAtNumbers(layout, seed)),
    );
  if (byBoxes && !isSquare(layout)) yield* probeAll(search, glanceSeeds(page, layout, recorder));
  yield* proposeByPrint(search, glimpsed);
}

/** The fits worth judging, likeliest first. `unsettled` gathers the guesses that found rows but no numbers. */
export function* proposals(search: Search, method: Method, unsettled: Probe[]): Generator<Proposal | null> {
  const { layout } = search;
  if (isTemplate(layout)) return yield proposeByFrame(search);
  const hasBoxes = layout.blocks.length > 0;
  if (method === 'auto' || !hasBoxes) yield* quickProposals(search);
  if (!hasBoxes) return;
  for (const seeds of seedSearches(search, method)) {
    const probes = yield* probeAll(search, seeds);
    unsettled.push(...probes);
    yield proposeUnnumbered(search, probes, false);
  }
  yield proposeUnnumbered(search, unsettled, true);
}
