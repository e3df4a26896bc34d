import { gaussianBlur } from './blur.js';
import { scaling } from './homography.js';
import type { GreyImage } from './image.js';
import { reduce } from './reduce.js';
import { warp } from './warp.js';

/** The image at another size, averaged first where it shrinks. */
export function resize(image: GreyImage, width: number, height: number): GreyImage {
  const factor = Math.max(1, Math.floor(Math.min(image.width / width, image.height / height)));
  const [stepX, stepY] = [image.width / factor / width, image.height / factor / height];
  const smooth = gaussianBlur(reduce(image, factor), 0.4 * (Math.min(stepX, stepY) - 1));
  return warp(smooth, scaling(stepX, stepY), width, height);
}
