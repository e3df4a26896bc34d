import type { GreyImage } from './image.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

/** The bell is cut off at this many standard deviations. */
const REACH = 2.5;

/** Blurs an image in the kernels' memory, and returns the address of the result. */
export function blurWithin(
  work: Workspace,
  source: Address,
  width: number,
  height: number,
  sigmaPx: number,
): Address {
  const radius = Math.ceil(REACH * sigmaPx);
  const out = work.reserve(width * height);
  work.run.gaussianBlur({
    source,
    width,
    height,
    sigma: sigmaPx,
    radius,
    out,
    scratch: work.reserve(2 * width + 20 * radius + 16),
  });
  return out;
}

/** Gaussian smoothing. The edge pixels repeat outwards. */
export function gaussianBlur(image: GreyImage, sigmaPx: number): GreyImage {
  if (sigmaPx <= 0) return image;
  const { width, height } = image;
  return withKernels((work) =>
    work.image(blurWithin(work, work.source(image), width, height, sigmaPx), width, height),
  );
}
