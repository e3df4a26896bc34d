/** Cuts, pads and joins images in which 0 is the background. */
import type { Point, Rect } from './geometry.js';
import type { GreyImage } from './image.js';
import { offsetBy, withKernels } from './kernels.js';

/** An image with the place of its top left corner, in whole pixels. */
export interface Layer {
  image: GreyImage;
  corner: Point;
}

/** The picture of `area` in which each pixel is the highest of the layers there, or 0. */
export function overlay(layers: readonly Layer[], area: Rect): GreyImage {
  return withKernels((work) => {
    const out = work.reserveZeros(area.width * area.height);
    for (const { image, corner } of layers) {
      const left = Math.max(area.x, corner.x);
      const top = Math.max(area.y, corner.y);
      work.run.raiseTo({
        source: offsetBy(work.source(image), (top - corner.y) * image.width + left - corner.x),
        sourceStride: image.width,
        out: offsetBy(out, (top - area.y) * area.width + left - area.x),
        outStride: area.width,
        width: Math.min(area.x + area.width, corner.x + image.width) - left,
        height: Math.min(area.y + area.height, corner.y + image.height) - top,
      });
    }
    return work.image(out, area.width, area.height);
  });
}

const ORIGIN = { x: 0, y: 0 };

/** The image with a border of 0 around it. */
export function padded(image: GreyImage, borderPx: number): GreyImage {
  const [width, height] = [image.width + 2 * borderPx, image.height + 2 * borderPx];
  return overlay([{ image, corner: ORIGIN }], { x: -borderPx, y: -borderPx, width, height });
}
