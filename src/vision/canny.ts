import { gaussianBlur } from './blur.js';
import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';
import { levelAtShare } from './threshold.js';

/** Edge pixels as parallel lists. The gradient points from dark to light. */
export interface Edges {
  count: number;
  x: Float32Array;
  y: Float32Array;
  gradientX: Int16Array;
  gradientY: Int16Array;
}

/** Enough to calm noise while the 4-pixel gap between two rows of boxes stays two edges. */
const SMOOTHING_PX = 0.7;
/** An edge starts where the gradient reaches this share of the page's strong ones, so faint print works too. */
const START_SHARE = 0.3;
/** An edge is followed while its gradient stays above this share of the starting level. */
const FOLLOW_SHARE = 0.5;
/** Sobel's answer to a step of 4 grey levels. Anything weaker is paper grain. */
const WEAKEST_GRADIENT = 16;

function startLevel(strength: Uint16Array): number {
  const histogram = new Uint32Array(2041);
  for (let at = 0; at < strength.length; at += 7) histogram[strength[at]]++;
  return Math.max(2 * WEAKEST_GRADIENT, START_SHARE * levelAtShare(histogram, 0.97));
}

/** Thin edges by Canny's method (1986), with thresholds taken from the image itself. */
export function canny(image: GreyImage): Edges {
  const { width, height, data } = gaussianBlur(image, SMOOTHING_PX);
  const size = data.length;
  const work = kernels();
  const [allX, allY, strength, state, found] = [2, 2, 2, 1, 4].map((bytes) => work.reserve(bytes * size));
  work.run.sobel(work.put(data), width, height, allX, allY, strength);
  const start = startLevel(work.view(Uint16Array, strength, size));
  work.run.cannyRidges(allX, allY, strength, width, height, FOLLOW_SHARE * start, state);
  const count = work.run.cannyFollow(state, strength, width, height, start, found);
  const [x, y] = [new Float32Array(count), new Float32Array(count)];
  const [gradientX, gradientY] = [new Int16Array(count), new Int16Array(count)];
  const [sobelX, sobelY] = [work.view(Int16Array, allX, size), work.view(Int16Array, allY, size)];
  const pixels = work.view(Int32Array, found, count);
  for (let i = 0; i < count; i++) {
    const at = pixels[i];
    const row = (at / width) | 0;
    x[i] = at - row * width + 0.5;
    y[i] = row + 0.5;
    gradientX[i] = sobelX[at];
    gradientY[i] = sobelY[at];
  }
  return { count, x, y, gradientX, gradientY };
}
