/** Arithmetic over many small images of one size. */
import type { GreyImage } from './image.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

/** The address of the images, laid one after another. */
export function stacked(work: Workspace, images: readonly GreyImage[], size: number): Address {
  const stack = work.reserve(size * images.length);
  const bytes = work.view(Uint8Array, stack, size * images.length);
  for (let i = 0; i < images.length; i++) bytes.set(images[i].data, i * size);
  return stack;
}

/** Copies of `count` square images that lie one after another. They share one buffer. */
export function unstacked(work: Workspace, stack: Address, count: number, side: number): GreyImage[] {
  const { buffer, byteOffset } = work.image(stack, side, count * side).data;
  const images = [];
  for (let at = 0; at < count; at++) {
    images.push({
      width: side,
      height: side,
      data: new Uint8Array(buffer, byteOffset + at * side * side, side * side),
    });
  }
  return images;
}

/** For each map of weights, the weighted sum of each image's pixels. */
export function weightedSums(images: readonly GreyImage[], maps: readonly Float32Array[]): Float32Array[] {
  return withKernels((work) => {
    const stack = stacked(work, images, maps[0].length);
    return maps.map((weights) => {
      const out = work.reserve(4 * images.length);
      work.run.weightedSums({
        images: stack,
        length: weights.length,
        count: images.length,
        weights: work.put(weights),
        out,
      });
      return work.copy(out, images.length);
    });
  });
}
