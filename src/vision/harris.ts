import type { Point } from './geometry.js';
import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';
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
  return withKernels((work) => {
    const size = width * height;
    const out = work.reserve(4 * size);
    const peaks = work.reserve(4 * size);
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
    const places = work.view(
      Int32Array,
      peaks,
      work.run.harrisPeaks({ response: out, width, height, share: WEAKEST_SHARE, peaks }),
    );
    const response = work.view(Float32Array, out, size);
    const corners: Corner[] = [];
    for (let i = 0; i < places.length; i++) {
      const at = places[i];
      corners.push({
        x: (at % width) + 0.5 + peakOffset(response[at - 1], response[at], response[at + 1]),
        y:
          Math.floor(at / width) + 0.5 + peakOffset(response[at - width], response[at], response[at + width]),
        response: response[at],
      });
    }
    return corners;
  });
}
