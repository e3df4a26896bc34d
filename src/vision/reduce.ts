import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';

/** The sums of more rows would not fit in 16 bits. */
const LARGEST_FACTOR = 256;

/** Averages each square of `factor` × `factor` pixels into one. Pixels left over at the edges are dropped. */
export function reduce(image: GreyImage, factor: number): GreyImage {
  if (factor === 1) return image;
  if (factor > LARGEST_FACTOR) throw new RangeError(`Cannot reduce by ${factor} at once.`);
  const [width, height] = [Math.floor(image.width / factor), Math.floor(image.height / factor)];
  return withKernels((work) => {
    const out = work.reserve(width * height);
    work.run.reduce({
      source: work.source(image),
      stride: image.width,
      factor,
      out,
      width,
      height,
      sums: work.reserve(2 * image.width + 8 * factor),
    });
    return work.image(out, width, height);
  });
}
