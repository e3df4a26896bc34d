import type { Rect } from './geometry.js';
import { chain, type Homography } from './homography.js';
import { createImage, type GreyImage, WHITE } from './image.js';

/**
 * A new image whose every pixel is taken, bilinearly, from where `toSource` sends its centre.
 * It does not average, so reduce the source first when shrinking by more than about 1.5.
 */
export function warp(
  source: GreyImage,
  toSource: Homography,
  width: number,
  height: number,
  outside = WHITE,
): GreyImage {
  const result = createImage(width, height);
  const out = result.data;
  const { data, width: stride } = source;
  const [lastX, lastY] = [source.width - 1, source.height - 1];
  const [a, b, c, d, e, f, g, h, i] = toSource;
  for (let row = 0, at = 0; row < height; row++) {
    let u = 0.5 * a + b * (row + 0.5) + c;
    let v = 0.5 * d + e * (row + 0.5) + f;
    let w = 0.5 * g + h * (row + 0.5) + i;
    for (let column = 0; column < width; column++, at++, u += a, v += d, w += g) {
      const inverse = 1 / w;
      const x = u * inverse - 0.5;
      const y = v * inverse - 0.5;
      if (x >= 0 && y >= 0 && x < lastX && y < lastY) {
        const left = x | 0;
        const top = y | 0;
        const partX = ((x - left) * 256) | 0;
        const partY = ((y - top) * 256) | 0;
        const from = top * stride + left;
        const upper = (data[from] << 8) + (data[from + 1] - data[from]) * partX;
        const lower = (data[from + stride] << 8) + (data[from + stride + 1] - data[from + stride]) * partX;
        out[at] = ((upper << 8) + (lower - upper) * partY + 32768) >> 16;
      } else if (x >= -0.5 && y >= -0.5 && x < lastX + 0.5 && y < lastY + 0.5) {
        out[at] = data[((y + 0.5) | 0) * stride + ((x + 0.5) | 0)];
      } else {
        out[at] = outside;
      }
    }
  }
  return result;
}

/** The mapping from the pixels of a `width` × `height` picture of `rect` to the plane that `rect` lies in. */
export function patchToPlane(rect: Rect, width: number, height: number): Homography {
  return [rect.width / width, 0, rect.x, 0, rect.height / height, rect.y, 0, 0, 1];
}

/** An upright picture of `rect`, which `toSource` places on the source. */
export function extractPatch(
  source: GreyImage,
  toSource: Homography,
  rect: Rect,
  width: number,
  height: number,
): GreyImage {
  return warp(source, chain(patchToPlane(rect, width, height), toSource), width, height);
}
