import { type Edges, putEdges } from './canny.js';
import { axesAt, type Homography, invert } from './homography.js';
import { withKernels } from './kernels.js';

/** For each line of a family, how much ink begins there (positive) or ends there (negative). */
export interface FamilyProfile {
  values: Float32Array;
  /** The place on the plane of the first value. The others follow one apart. */
  start: number;
}

/** An edge belongs to the family when its gradient is within 30° of the family's normal. */
const LEAST_COSINE_SQUARED = 0.75;
/** Places far towards the horizon are of no use. */
const REACH = 2048;

/** Sums the edges along the lines of constant x of a plane, which `toImage` places on the image. */
export function familyProfile(edges: Edges, toImage: Homography): FamilyProfile {
  const { alongX, alongY } = axesAt(toImage, { x: 0, y: 0 });
  const side = Math.sign(alongX.x * alongY.y - alongX.y * alongY.x) / Math.hypot(alongY.x, alongY.y);
  const [normalX, normalY] = [side * alongY.y, -side * alongY.x];
  return withKernels((work) => {
    const [lists, mapping, out] = [
      putEdges(work, edges),
      work.putFloats(invert(toImage)),
      work.reserve(8 * REACH),
    ];
    work.run.sumEdges({
      ...lists,
      count: edges.count,
      mapping,
      normalX,
      normalY,
      leastCosineSquared: LEAST_COSINE_SQUARED,
      sums: out,
      length: 2 * REACH,
    });
    const [values, start] = [work.reserve(8 * REACH), work.reserve(4)];
    // The root keeps a page edge or a ruled line from outweighing the grid.
    const count = work.run.rootProfile({ sums: out, length: 2 * REACH, out: values, start });
    return { values: work.copy(values, count), start: work.float(start, 0) - REACH };
  });
}
