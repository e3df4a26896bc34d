/** Arithmetic over many small images of one size. */
import type { GreyImage, Mask } from './image.js';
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

/** For each mask, the mean of each image's pixels under it. */
export function maskedMeans(images: readonly GreyImage[], masks: readonly Mask[]): Float32Array[] {
  return withKernels((work) => {
    const { length } = masks[0].data;
    const count = images.length;
    const stack = stacked(work, images, length);
    const [out, scratch] = [work.reserve(4 * count), work.reserve(20 * Math.ceil(length / 16 + 1))];
    return masks.map(({ data }) => {
      work.run.maskedMeans({ images: stack, length, count, mask: work.put(data), out, scratch });
      return work.copy(out, count);
    });
  });
}

/** For each of two shares, a picture of the highest level that this share of the images reach. There are at most 255. */
export function levelsReached(images: readonly GreyImage[], shares: [number, number]): GreyImage[] {
  const [{ width, height }] = images;
  const [length, count] = [width * height, images.length];
  const [rank, otherRank] = shares.map((share) => Math.ceil(share * count));
  return withKernels((work) => {
    const [out, otherOut] = [work.reserve(length), work.reserve(length)];
    work.run.levelsReached({
      images: stacked(work, images, length),
      length,
      count,
      rank,
      otherRank,
      out,
      otherOut,
    });
    return [work.image(out, width, height), work.image(otherOut, width, height)];
  });
}
