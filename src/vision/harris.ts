import type { Point } from './geometry.js';
import { type SourceImage, withKernels } from './kernels.js';

export interface Corner extends Point {
  response: number;
}

/** How much an edge counts against a corner; the usual value. */
const EDGE_PENALTY = 0.05;
/** The response grows with the fourth power of contrast, so this keeps corners a quarter as crisp as the best. */
const WEAKEST_SHARE = 0.004;

/** Corners by Harris and Stephens (1988): the local maxima of the response, placed between pixels. */
export function harrisCorners(image: SourceImage): Corner[] {
  const { width, height } = image;
  return withKernels((work) => {
    const size = width * height;
    const out = work.reserve(4 * size);
    // At most one pixel in four is a peak, and each takes three doubles.
    const peaks = work.reserve(6 * size);
    work.run.harrisResponse({
      image: work.source(image),
      width,
      height,
      penalty: EDGE_PENALTY,
      out,
      xx: peaks,
      yy: work.reserve(4 * size),
      xy: work.reserve(4 * size),
    });
    const count = work.run.harrisPeaks({ response: out, width, height, share: WEAKEST_SHARE, peaks });
    const corners: Corner[] = [];
    for (let at = 0; at < 3 * count; at += 3)
      corners.push({
        x: work.double(peaks, at),
        y: work.double(peaks, at + 1),
        response: work.double(peaks, at + 2),
      });
    return corners;
  });
}
