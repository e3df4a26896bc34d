import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';

/** Averages each square of `factor` × `factor` pixels into one. Pixels left over at the edges are dropped. */
export function reduce(image: GreyImage, factor: number): GreyImage {
  if (factor === 1) return image;
  const [width, height] = [Math.floor(image.width / factor), Math.floor(image.height / factor)];
  const work = kernels();
  const out = work.reserve(width * height);
  work.run.reduce(work.source(image), image.width, factor, out, width, height, work.reserve(4 * image.width));
  return work.image(out, width, height);
}
