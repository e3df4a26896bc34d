import { blurWithin } from './blur.js';
import type { GreyImage } from './image.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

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
/** The page's strong gradients are those above this share of all. */
const STRONG_SHARE = 0.97;
/** Sobel's strength, the sum of both gradients, takes this many values. */
const STRENGTHS = 8 * 255 + 1;
/** Of an image with more pixels, one in `step` is counted. It is a prime, so as not to fall in with the grid. */
const SAMPLE = { pixels: 100_000, step: 23 };

function startLevel(work: Workspace, strength: Address, size: number): number {
  const counts = work.reserveZeros(4 * STRENGTHS);
  const step = size > SAMPLE.pixels ? SAMPLE.step : 1;
  work.run.countShorts({ shorts: strength, length: size, step, counts });
  const strong = work.run.levelOfRank({
    counts,
    levels: STRENGTHS,
    wanted: STRONG_SHARE * Math.ceil(size / step),
  });
  return Math.max(2 * WEAKEST_GRADIENT, START_SHARE * strong);
}

/** Thin edges by Canny's method (1986), with thresholds taken from the image itself. */
export function canny(image: GreyImage): Edges {
  const { width, height } = image;
  const size = width * height;
  return withKernels((work) => {
    const smooth = blurWithin(work, work.source(image), width, height, SMOOTHING_PX);
    const [allX, allY, strength, state, found] = [2, 2, 2, 1, 4].map((bytes) => work.reserve(bytes * size));
    work.run.sobel({ image: smooth, width, height, gradientX: allX, gradientY: allY, strength });
    const start = startLevel(work, strength, size);
    work.run.cannyRidges({
      gradientX: allX,
      gradientY: allY,
      strength,
      width,
      height,
      weakest: FOLLOW_SHARE * start,
      state,
    });
    const count = work.run.cannyFollow({ state, strength, width, height, start, edges: found });
    const [x, y, gradientX, gradientY] = [4, 4, 2, 2].map((bytes) => work.reserve(bytes * count));
    work.run.cannyList({ edges: found, count, width, allX, allY, xs: x, ys: y, gradientX, gradientY });
    return {
      count,
      x: work.copy(x, count),
      y: work.copy(y, count),
      gradientX: work.view(Int16Array, gradientX, count).slice(),
      gradientY: work.view(Int16Array, gradientY, count).slice(),
    };
  });
}

/** The addresses of the four lists in the kernels' memory. */
export function putEdges(work: Workspace, { x, y, gradientX, gradientY }: Edges) {
  return { xs: work.put(x), ys: work.put(y), gradientX: work.put(gradientX), gradientY: work.put(gradientY) };
}
