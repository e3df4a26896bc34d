import type { GreyImage } from './image.js';
import {
  type Address,
  computed,
  holdTogether,
  offsetBy,
  type SourceImage,
  type Workspace,
} from './kernels.js';

/** The sums of more rows would not fit in 16 bits. */
const LARGEST_FACTOR = 256;
/** A strip of about this many bytes stays in the processor's cache while it is reduced. */
const STRIP_BYTES = 1 << 16;

/** A copy of a page that is smaller by a whole factor. */
export interface Reduced<Image extends SourceImage = SourceImage> {
  image: Image;
  factor: number;
}

/** Reduces a strip of `rows` rows, each `stride` pixels long. */
function reduceRows(
  work: Workspace,
  source: Address,
  stride: number,
  rows: number,
  factor: number,
  out: Address,
): void {
  const width = Math.floor(stride / factor);
  const height = Math.floor(rows / factor);
  work.scope(() =>
    work.run.reduce({
      source,
      stride,
      factor,
      out,
      width,
      height,
      sums: work.reserve(2 * stride + 8 * factor),
    }),
  );
}

/** As `reduce`, but computed only where a kernel reads it. */
export function reduction(image: SourceImage, factor: number): SourceImage {
  if (factor === 1) return image;
  if (factor > LARGEST_FACTOR) throw new RangeError(`Cannot reduce by ${factor} at once.`);
  const width = Math.floor(image.width / factor);
  const height = Math.floor(image.height / factor);
  return {
    width,
    height,
    writeTo: (work, out) => reduceRows(work, work.source(image), image.width, image.height, factor, out),
  };
}

/**
 * Holds an image in the kernels' memory with its reductions by each of `factors`, and returns those. It goes strip by
 * strip, since a page is larger than the cache and fetching it costs more than the sums.
 */
export function holdWithReductions(image: GreyImage, factors: number[]): Reduced[] {
  const { width, height, data } = image;
  const copies = factors.map((factor) => ({ image: reduction(image, factor), factor }));
  const unit = factors.reduce((product, factor) => product * factor, 1);
  const stripRows = unit * Math.ceil(STRIP_BYTES / (unit * width));
  holdTogether([image, ...copies.map((copy) => copy.image)], (work, [whole, ...outs]) => {
    for (let top = 0; top < height; top += stripRows) {
      const rows = Math.min(stripRows, height - top);
      const strip = offsetBy(whole, top * width);
      work.view(Uint8Array, strip, rows * width).set(data.subarray(top * width, (top + rows) * width));
      copies.forEach(({ image: small, factor }, at) =>
        reduceRows(work, strip, width, rows, factor, offsetBy(outs[at], (top / factor) * small.width)),
      );
    }
  });
  return copies;
}

/** Averages each square of `factor` × `factor` pixels into one. Pixels left over at the edges are dropped. */
export function reduce(image: GreyImage, factor: number): GreyImage {
  return computed(reduction(image, factor));
}
