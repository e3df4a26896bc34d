import type { Edges } from './canny.js';
import { axesAt, type Homography, invert } from './homography.js';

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
  const [a, b, c, , , , g, h, i] = invert(toImage);
  const { alongX, alongY } = axesAt(toImage, { x: 0, y: 0 });
  const side = Math.sign(alongX.x * alongY.y - alongX.y * alongY.x) / Math.hypot(alongY.x, alongY.y);
  const [normalX, normalY] = [side * alongY.y, -side * alongY.x];
  const sums = new Float32Array(2 * REACH + 4);
  let [first, last] = [2 * REACH, 1];
  for (let edge = 0; edge < edges.count; edge++) {
    const gx = edges.gradientX[edge];
    const gy = edges.gradientY[edge];
    const along = gx * normalX + gy * normalY;
    if (along * along < LEAST_COSINE_SQUARED * (gx * gx + gy * gy)) continue;
    const x = edges.x[edge];
    const y = edges.y[edge];
    const place = (a * x + b * y + c) / (g * x + h * y + i) + REACH;
    if (!(place >= 2 && place < 2 * REACH)) continue;
    const below = place | 0;
    const vote = along < 0 ? 1 : -1;
    sums[below] += vote * (below + 1 - place);
    sums[below + 1] += vote * (place - below);
    if (below < first) first = below;
    if (below > last) last = below;
  }
  const values = new Float32Array(Math.max(0, last - first + 3));
  for (let at = 0, from = first - 1; at < values.length; at++, from++) {
    const smooth = sums[from - 1] + 2 * sums[from] + sums[from + 1];
    // The root keeps a page edge or a ruled line from outweighing the grid.
    values[at] = Math.sign(smooth) * Math.sqrt(Math.abs(smooth));
  }
  return { values, start: first - 1 - REACH };
}
