import { Random } from '../base/random.js';
import { createImage, type GreyImage } from '../vision/image.js';

const TABLE_SIZE = 1 << 16;

/** Index the table with `place & NOISE_MASK`. */
export const NOISE_MASK = TABLE_SIZE - 1;

let table: Float32Array | undefined;

/** Fixed standard normal values. Reading each row from a random start is far cheaper than drawing each pixel. */
export function noiseTable(): Float32Array {
  const random = new Random(1);
  return (table ??= Float32Array.from({ length: TABLE_SIZE }, () => random.normal()));
}

/** The same pixels, for writing values that may fall outside 0 to 255. */
export function clampedPixels({ data }: GreyImage): Uint8ClampedArray {
  return new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
}

/** Adds Gaussian noise, in place. */
export function addGrain(image: GreyImage, deviation: number, random: Random): void {
  const noise = noiseTable();
  const pixels = clampedPixels(image);
  for (let row = 0; row < pixels.length; row += image.width) {
    const start = random.integer(0, NOISE_MASK);
    for (let at = row, end = row + image.width; at < end; at++) {
      pixels[at] += deviation * noise[(start + at) & NOISE_MASK];
    }
  }
}

/** A smooth function over an image, from 0 to 1, stored as 0 to 255. It is sampled every `cellPx` and interpolated. */
export function smoothField(
  { width, height }: { width: number; height: number },
  cellPx: number,
  valueAt: (x: number, y: number) => number,
): GreyImage {
  const field = createImage(width, height);
  const out = field.data;
  const sampleRow = (y: number) => {
    const samples = new Float32Array(Math.ceil(width / cellPx) + 1);
    for (let i = 0; i < samples.length; i++)
      samples[i] = 255 * Math.min(1, Math.max(0, valueAt(i * cellPx, y)));
    return samples;
  };
  for (let top = 0, above = sampleRow(0); top < height; top += cellPx) {
    const below = sampleRow(top + cellPx);
    for (let y = top; y < Math.min(height, top + cellPx); y++) {
      const down = (y - top) / cellPx;
      for (let cell = 0, x = 0; x < width; cell++) {
        let value = above[cell] + (below[cell] - above[cell]) * down;
        const step = (above[cell + 1] + (below[cell + 1] - above[cell + 1]) * down - value) / cellPx;
        for (const end = Math.min(width, x + cellPx); x < end; x++, value += step)
          out[y * width + x] = value + 0.5;
      }
    }
    above = below;
  }
  return field;
}

/** Multiplies an image, in place, by a smooth light from 0 to 1. */
export function relight(image: GreyImage, cellPx: number, lightAt: (x: number, y: number) => number): void {
  const light = smoothField(image, cellPx, lightAt).data;
  const { data } = image;
  for (let at = 0; at < data.length; at++) data[at] = (data[at] * light[at] + 255) >> 8;
}
