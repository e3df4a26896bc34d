/** Where no numbers can be read, the outline of the grid must tell the right fit from the others. */
import { mean } from '../../base/numbers.js';
import { centreOf } from '../../vision/geometry.js';

import { chain } from '../../vision/homography.js';
import { isSamePlace, probe, type Probe, type Search, spread } from './candidate.js';
import { gridOf, latticeSteps } from './grid.js';
import type { Fit } from './match-rows.js';
import { isMirrored } from './seed.js';

/** With nothing to confirm it, a fit must find nearly every row. */
const LEAST_FOUND_SHARE = 0.96;
/** A fit that is just as good can miss this share of the rows by chance. */
const CHANCE_MISSES = 0.02;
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

/** The fit turned by half about the grid's centre, and moved by one row or one box. */
function lookAlikes(search: Search, { seed, surface }: Probe): Probe[] {
  const grid = gridOf(search.layout);
  const { x, y } = centreOf(grid.bounds);
  const moves = [[-1, 0, 2 * x, 0, -1, 2 * y, 0, 0, 1], ...latticeSteps(grid, seed.anchor)];
  return moves.flatMap((move) => probe(search, { ...seed, mapping: chain(move, surface.page) }, false));
}

/** The one fit that finds more rows than any other, or null. A form that is its own mirror image counts as unmirrored. */
export function chooseByShape(search: Search, probes: Probe[]): Probe | null {
  const { rows } = gridOf(search.layout);
  const spreadOut = (starts: Probe[]) =>
    starts
      .filter((start) => hasInkForNumbers(search, start))
      .map((start) => ({ ...start, ...spread(search, start) }));
  const fits = spreadOut(probes);
  const lead = CHANCE_MISSES * rows.length;
  const worth = (fit: Probe) => fit.found.size - (isMirrored(fit.seed) ? lead + 0.5 : 0);
  const [best, ...others] = fits.sort((a, b) => worth(b) - worth(a));
  // Numbers that should be legible and are not leave no allowance: a fit one row off misses only a few.
  const needed = rows.some((row) => row.group.numberArea) ? rows.length : LEAST_FOUND_SHARE * rows.length;
  if (!best || best.found.size < needed) return null;
  const isRival = (other: Probe) =>
    best.found.size - other.found.size <= lead &&
    isMirrored(other.seed) === isMirrored(best.seed) &&
    !isSamePlace(search, best, other);
  return [...others, ...spreadOut(lookAlikes(search, best))].some(isRival) ? null : best;
}
