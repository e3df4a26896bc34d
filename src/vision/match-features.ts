import { DESCRIPTOR_LENGTH, DESCRIPTOR_UNIT, type Features } from './features.js';
import type { Match } from './fit-homography.js';
import { withKernels } from './kernels.js';

export interface FeatureMatch extends Match {
  /** How far the second picture is turned there. */
  angle: number;
  /** From 0, where another feature is just as like it, as in a grid of boxes, to 1 (after Lowe's ratio test). */
  distinctness: number;
}

/** Descriptors that correlate less than this are of different things. */
const LEAST_CORRELATION = 0.6;

/** Each feature of `sought` with the one of `seen` that is most like it, the most distinct first. */
export function matchFeatures(sought: Features, seen: Features): FeatureMatch[] {
  const count = sought.points.length;
  const nearest = withKernels((work) => {
    const out = work.reserve(12 * count);
    const others = { others: work.put(seen.descriptors), otherCount: seen.points.length };
    work.run.nearestTwo({
      descriptors: work.put(sought.descriptors),
      count,
      ...others,
      length: DESCRIPTOR_LENGTH,
      out,
    });
    return work.view(Int32Array, out, 3 * count).slice();
  });
  return sought.points
    .flatMap((from, index) => {
      const [best, second] = [1, 2].map((member) => nearest[3 * index + member] / DESCRIPTOR_UNIT ** 2);
      if (best < LEAST_CORRELATION) return [];
      const to = seen.points[nearest[3 * index]];
      return [{ from, to, angle: to.angle - from.angle, distinctness: (best - second) / (1.02 - second) }];
    })
    .sort((a, b) => b.distinctness - a.distinctness);
}
