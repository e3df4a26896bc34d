/** With no legible numbers and no picture, a fit is confirmed by finding more rows than any other could. */
import { mean } from '../../../base/numbers.js';
import { centreOf } from '../../../vision/geometry.js';
import { chain } from '../../../vision/homography.js';
import {
  type Candidate,
  isSamePlace,
  probe,
  type Probe,
  type Proposal,
  type Search,
  spread,
} from '../candidate.js';
import { gridOf, isNumbered, latticeSteps } from '../grid.js';
import type { Fit } from '../match-rows.js';
import { isMirrored } from '../seed.js';

/** With nothing else to confirm it, a fit must find nearly every row. */
const LEAST_FOUND_SHARE = 0.96;
/** A fit that is just as good can miss this share of the rows by chance. */
export const CHANCE_MISSES = 0.02;
/** Illegible numbers are still ink: this share of them must be darker than the paper beyond the row's other end. */
const LEAST_INKED_SHARE = 0.9;
const LEAST_NUMBER_INK = 5;

function hasInkForNumbers({ page }: Search, { surface, found }: Fit): boolean {
  const inked = [...found].flatMap(({ group: { numberArea, bounds }, centre }) => {
    if (!numberArea) return [];
    const opposite = { ...numberArea, x: 2 * centreOf(bounds).x - numberArea.x - numberArea.width };
    const [number, paper] = [numberArea, opposite].map((area) =>
      mean(page.patch(surface.mappingNear(centre), area, 16, 12).data),
    );
    return [Number(number < paper - LEAST_NUMBER_INK)];
  });
  return inked.length === 0 || mean(inked) >= LEAST_INKED_SHARE;
}

/** Those of the probes that have ink where the numbers should be, each spread over the whole form. */
export function spreadInked(search: Search, probes: Probe[]): Probe[] {
  return probes
    .filter((start) => hasInkForNumbers(search, start))
    .map((start) => ({ ...start, ...spread(search, start) }));
}

/** The fit turned by half about the grid's centre, and moved by one row or one box. */
function lookAlikes(search: Search, { seed, surface }: Candidate): Probe[] {
  const grid = gridOf(search.layout);
  const { x, y } = centreOf(grid.bounds);
  const moves = [[-1, 0, 2 * x, 0, -1, 2 * y, 0, 0, 1], ...latticeSteps(grid, seed.anchor)];
  return moves.flatMap((move) => probe(search, { ...seed, mapping: chain(move, surface.page) }, false));
}

export function shapeConfirms(search: Search, { candidate, rivals }: Proposal): boolean {
  const { rows } = gridOf(search.layout);
  // Numbers that should be legible and are not leave no allowance: a fit one row off misses only a few.
  const needed = isNumbered(search.layout) ? rows.length : LEAST_FOUND_SHARE * rows.length;
  if (candidate.found.size < needed || !hasInkForNumbers(search, candidate)) return false;
  return ![...rivals, ...spreadInked(search, lookAlikes(search, candidate))].some(
    (other) =>
      candidate.found.size - other.found.size <= CHANCE_MISSES * rows.length &&
      isMirrored(other.seed) === isMirrored(candidate.seed) &&
      !isSamePlace(search, candidate, other),
  );
}
