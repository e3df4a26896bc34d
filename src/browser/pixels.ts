import { InputError } from '../base/errors.js';
import { inkGrey } from '../vision/colour.js';
import type { GreyImage } from '../vision/image.js';

/** A canvas's `ImageData`, or a picture with one byte a pixel. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** The grey picture that the command would read from the same pixels. Transparent ones count as white paper. */
export function toGrey(pixels: Pixels): GreyImage {
  const { width, height, data } = pixels;
  const count = width * height;
  if (data.length === count)
    return { ...pixels, width, height, data: new Uint8Array(data.buffer, data.byteOffset, count) };
  if (data.length !== 4 * count) {
    throw new InputError(
      `A picture of ${width} × ${height} pixels cannot have ${data.length} bytes.`,
      'Give an ImageData, or one byte of grey for each pixel.',
    );
  }
  const colour = new Uint8Array(3 * count);
  for (let from = 0, to = 0; from < data.length; from += 4, to += 3) {
    const opacity = data[from + 3];
    for (let channel = 0; channel < 3; channel++) {
      const level = data[from + channel];
      colour[to + channel] = opacity === 255 ? level : 255 - ((255 - level) * opacity) / 255;
    }
  }
  return inkGrey({ width, height, data: colour });
}
