import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';

/** The mean, pixel by pixel, of one or more images of one size. */
export function average(images: readonly GreyImage[]): GreyImage {
  const [{ width, height }] = images;
  const size = width * height;
  const work = kernels();
  const [stack, out] = [work.reserve(size * images.length), work.reserve(size)];
  const bytes = work.view(Uint8Array, stack, size * images.length);
  for (let i = 0; i < images.length; i++) bytes.set(images[i].data, i * size);
  work.run.average(stack, size, images.length, out);
  return work.image(out, width, height);
}
