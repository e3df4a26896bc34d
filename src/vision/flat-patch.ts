import type { Homography } from './homography.js';
import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';
import type { Reduced } from './lighting.js';

const NO_SHIFT = [0, 0];

/**
 * A warped patch of a page, with its paper white. Off the page it is white too. `shifts` is x and y, in the patch's
 * pixels, for each of several patches whose mean is wanted.
 */
export function flatPatch(
  page: Reduced,
  paper: Reduced,
  toPage: Homography,
  width: number,
  height: number,
  shifts = NO_SHIFT,
): GreyImage {
  return withKernels((work) => {
    const count = shifts.length / 2;
    const out = work.reserve(count * width * height);
    work.run.flatPatch({
      source: work.source(page.image),
      sourceWidth: page.image.width,
      sourceHeight: page.image.height,
      sourceFactor: page.factor,
      paper: work.source(paper.image),
      paperWidth: paper.image.width,
      paperHeight: paper.image.height,
      paperFactor: paper.factor,
      toPage: work.putFloats(toPage),
      shifts: work.putFloats(shifts),
      count,
      out,
      width,
      height,
      scratch: work.reserve((2 * height + 6) * width + 80),
    });
    return work.image(out, width, height);
  });
}
