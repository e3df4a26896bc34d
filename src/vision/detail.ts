import { blurWithin } from './blur.js';
import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';

/** The grey of a picture of detail where there is none. */
export const NO_DETAIL = 128;

/**
 * What is finer than `coarsePx` and coarser than `finePx` (a difference of Gaussians), around mid grey. Contrast
 * beyond `knee` greys counts less and less, so that faint print and a black mark beside it weigh about the same.
 */
export function detailOf(image: GreyImage, finePx: number, coarsePx: number, knee: number): GreyImage {
  const { width, height } = image;
  return withKernels((work) => {
    const source = work.source(image);
    const [fine, coarse] = [finePx, coarsePx].map((sigma) => blurWithin(work, source, width, height, sigma));
    work.run.softDifference({ fine, coarse, length: width * height, knee, out: fine });
    return work.image(fine, width, height);
  });
}
