import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';

const [LIGHTEST, DARKEST] = [0, 255];

function windowExtremes({ width, height, data }: GreyImage, radius: number, ...passes: number[]): GreyImage {
  return withKernels((work) => {
    const image = work.put(data);
    const padded = work.reserve((width + 2 * radius) * (height + 2 * radius));
    for (const flip of passes) work.run.windowExtreme({ image, width, height, radius, flip, padded });
    return work.image(image, width, height);
  });
}

/** Each pixel becomes the lightest of the square around it. */
export function lightest(image: GreyImage, radiusPx: number): GreyImage {
  return windowExtremes(image, radiusPx, LIGHTEST);
}

/** Each pixel becomes the darkest of the square around it. */
export function darkest(image: GreyImage, radiusPx: number): GreyImage {
  return windowExtremes(image, radiusPx, DARKEST);
}

/** Removes all that is dark and narrower than the square. */
export function closing(image: GreyImage, radiusPx: number): GreyImage {
  return windowExtremes(image, radiusPx, LIGHTEST, DARKEST);
}
