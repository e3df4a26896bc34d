import type { GreyImage } from './image.js';
import { computed, type SourceImage } from './kernels.js';

/** The sums of more rows would not fit in 16 bits. */
const LARGEST_FACTOR = 256;

/** As `reduce`, but computed only where a kernel reads it. */
export function reduction(image: SourceImage, factor: number): SourceImage {
  if (factor === 1) return image;
  if (factor > LARGEST_FACTOR) throw new RangeError(`Cannot reduce by ${factor} at once.`);
  const width = Math.floor(image.width / factor);
  const height = Math.floor(image.height / factor);
  return {
    width,
    height,
    writeTo: (work, out) =>
      work.run.reduce({
        source: work.source(image),
        stride: image.width,
        factor,
        out,
        width,
        height,
        sums: work.reserve(2 * image.width + 8 * factor),
      }),
  };
}

/** Averages each square of `factor` × `factor` pixels into one. Pixels left over at the edges are dropped. */
export function reduce(image: GreyImage, factor: number): GreyImage {
  return computed(reduction(image, factor));
}
