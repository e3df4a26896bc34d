import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';

function windowExtreme({ width, height, data }: GreyImage, radius: number, flip: number): GreyImage {
  const work = kernels();
  const image = work.put(data);
  const padded = work.reserve((width + 2 * radius) * (height + 2 * radius));
  work.run.windowExtreme(image, width, height, radius, flip, padded);
  return work.image(image, width, height);
}

/** Each pixel becomes the lightest of the square around it. */
export function lightest(image: GreyImage, radiusPx: number): GreyImage {
  return windowExtreme(image, radiusPx, 0);
}

/** Each pixel becomes the darkest of the square around it. */
export function darkest(image: GreyImage, radiusPx: number): GreyImage {
  return windowExtreme(image, radiusPx, 255);
}
