import type { Homography } from './homography.js';
import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';
import type { Reduced } from './lighting.js';

/** A warped patch of a page, with its paper white. Off the page it is white too. */
export function flatPatch(
  page: Reduced,
  paper: Reduced,
  toPage: Homography,
  width: number,
  height: number,
): GreyImage {
  return withKernels((work) => {
    const out = work.reserve(width * height);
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
      out,
      width,
      height,
      scratch: work.reserve((2 * height + 6) * width + 80),
    });
    return work.image(out, width, height);
  });
}
