import { Random } from '../base/random.js';
import type { GreyImage } from '../vision/image.js';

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
  const [normal, noise] = [noiseTable(), new Int8Array(TABLE_SIZE)];
  for (let at = 0; at < TABLE_SIZE; at++) noise[at] = Math.round(deviation * normal[at]);
  const pixels = clampedPixels(image);
  for (let row = 0; row < pixels.length; row += image.width) {
    const start = random.integer(0, NOISE_MASK);
    for (let at = row, end = row + image.width; at < end; at++)
      pixels[at] += noise[(start + at) & NOISE_MASK];
  }
}
