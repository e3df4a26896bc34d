import type { Rect } from './geometry.js';
import { chain, type Homography } from './homography.js';
import { type GreyImage, WHITE } from './image.js';
import { type SourceImage, withKernels } from './kernels.js';

/** The kernel multiplies by this many 256ths. */
const NO_GAIN = 256;

/**
 * A new image whose every pixel is taken, bilinearly, from where `toSource` sends its centre.
 * It does not average, so reduce the source first when shrinking by more than about 1.5.
 */
export function warp(
  source: SourceImage,
  toSource: Homography,
  width: number,
  height: number,
  outside = WHITE,
): GreyImage {
  return withKernels((work) => {
    const from = work.source(source);
    const mapping = work.putFloats(toSource);
    const out = work.reserve(width * height);
    work.run.warp({
      source: from,
      sourceWidth: source.width,
      sourceHeight: source.height,
      mapping,
      out,
      width,
      height,
      outside,
      gain: NO_GAIN,
    });
    return work.image(out, width, height);
  });
}

/** The mapping from the pixels of a `width` × `height` picture of `rect` to the plane that `rect` lies in. */
export function patchToPlane(rect: Rect, width: number, height: number): Homography {
  return [rect.width / width, 0, rect.x, 0, rect.height / height, rect.y, 0, 0, 1];
}

/** An upright picture of `rect`, which `toSource` places on the source. */
export function extractPatch(
  source: SourceImage,
  toSource: Homography,
  rect: Rect,
  width: number,
  height: number,
): GreyImage {
  return warp(source, chain(patchToPlane(rect, width, height), toSource), width, height);
}
