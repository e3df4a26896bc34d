import type { Point } from './geometry.js';
import type { Homography } from './homography.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

/** A point and the place that a mapping should send it to. */
export interface Match {
  from: Point;
  to: Point;
}

/** Smallest pivot of the normal equations for which the points count as spanning the plane. */
const DEGENERATE_PIVOT = 1e-5;

/** The address of the matches, each as four doubles. */
export function putMatches(work: Workspace, matches: readonly Match[]): Address {
  const table = work.reserve(8 * 4 * matches.length);
  const places = work.view(Float64Array, table, 4 * matches.length);
  for (let i = 0; i < matches.length; i++) {
    const { from, to } = matches[i];
    places[4 * i] = from.x;
    places[4 * i + 1] = from.y;
    places[4 * i + 2] = to.x;
    places[4 * i + 3] = to.y;
  }
  return table;
}

function fit(matches: readonly Match[], unknowns: 6 | 8): Homography | null {
  if (2 * matches.length < unknowns) return null;
  return withKernels((work) => {
    const out = work.reserve(8 * 9);
    const isFixed = work.run.fitMapping({
      matches: putMatches(work, matches),
      count: matches.length,
      unknowns,
      leastPivot: DEGENERATE_PIVOT,
      out,
    });
    return isFixed ? work.copyDoubles(out, 9) : null;
  });
}

/** The least-squares homography, or null where the matches do not fix one. */
export function fitHomography(matches: readonly Match[]): Homography | null {
  return fit(matches, 8);
}

/** The least-squares mapping without perspective, or null where the matches do not fix one. */
export function fitAffine(matches: readonly Match[]): Homography | null {
  return fit(matches, 6);
}
