import type { Point } from './geometry.js';
import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';
import { peakOffset } from './peaks.js';

export interface Corner extends Point {
  response: number;
}

/** How much an edge counts against a corner; the usual value. */
const EDGE_PENALTY = 0.05;
/** The response grows with the fourth power of contrast, so this keeps corners a quarter as crisp as the best. */
const WEAKEST_SHARE = 0.004;

/** Corners by Harris and Stephens (1988): the local maxima of the response, placed between pixels. */
export function harrisCorners(image: GreyImage): Corner[] {
  const { width, height } = image;
  const work = kernels();
  const [out, ...products] = [0, 1, 2, 3].map(() => work.reserve(4 * width * height));
  work.run.harrisResponse(work.source(image), width, height, EDGE_PENALTY, out, ...products);
  const response = work.view(Float32Array, out, width * height);
  let strongest = 0;
  for (let at = 0; at < response.length; at++) if (response[at] > strongest) strongest = response[at];
  const corners: Corner[] = [];
  for (let at = 2 * width; at < response.length - 2 * width; at++) {
    const value = response[at];
    if (value <= WEAKEST_SHARE * strongest || !isLocalMaximum(response, at, width)) continue;
    corners.push({
      x: (at % width) + 0.5 + peakOffset(response[at - 1], value, response[at + 1]),
      y: Math.floor(at / width) + 0.5 + peakOffset(response[at - width], value, response[at + width]),
      response: value,
    });
  }
  return corners;
}

/** Of equal neighbours the first counts. */
function isLocalMaximum(response: Float32Array, at: number, width: number): boolean {
  const value = response[at];
  if (value <= response[at - 1] || value < response[at + 1]) return false;
  for (let shift = -1; shift <= 1; shift++) {
    if (value <= response[at - width + shift] || value < response[at + width + shift]) return false;
  }
  return true;
}
