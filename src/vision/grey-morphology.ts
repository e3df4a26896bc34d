import { createImage, type GreyImage } from './image.js';

/**
 * The running maximum along each row, written transposed so that a second call does the columns.
 * Three comparisons a pixel whatever the radius (van Herk, 1992). With `flip` 255 it is the minimum.
 */
function extremeAlongRows({ width, height, data }: GreyImage, radius: number, flip: number): GreyImage {
  const result = createImage(height, width);
  const out = result.data;
  const span = 2 * radius + 1;
  const length = Math.ceil((width + 2 * radius) / span) * span;
  const line = new Uint8Array(length);
  const rising = new Uint8Array(length);
  const falling = new Uint8Array(length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) line[radius + x] = data[y * width + x] ^ flip;
    for (let start = 0; start < length; start += span) {
      for (let i = 0, forward = 0, backward = 0; i < span; i++) {
        const mirror = start + span - 1 - i;
        if (line[start + i] > forward) forward = line[start + i];
        if (line[mirror] > backward) backward = line[mirror];
        rising[start + i] = forward;
        falling[mirror] = backward;
      }
    }
    for (let x = 0; x < width; x++) out[x * height + y] = Math.max(falling[x], rising[x + span - 1]) ^ flip;
  }
  return result;
}

/** Each pixel becomes the lightest of the square around it. */
export function lightest(image: GreyImage, radiusPx: number): GreyImage {
  return extremeAlongRows(extremeAlongRows(image, radiusPx, 0), radiusPx, 0);
}

/** Each pixel becomes the darkest of the square around it. */
export function darkest(image: GreyImage, radiusPx: number): GreyImage {
  return extremeAlongRows(extremeAlongRows(image, radiusPx, 255), radiusPx, 255);
}
