import { Random } from '../base/random.js';
import { clamp } from '../base/numbers.js';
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
  const noise = new Int8Array(noiseTable().map((value) => Math.round(deviation * value)));
  const pixels = clampedPixels(image);
  for (let row = 0; row < pixels.length; row += image.width) {
    const start = random.integer(0, NOISE_MASK);
    for (let at = row, end = row + image.width; at < end; at++)
      pixels[at] += noise[(start + at) & NOISE_MASK];
  }
}

/** Light is held in whole numbers of this many bits, which keeps the inner loop in integers. */
const LIGHT_BITS = 20;

function relightRow(
  row: Uint8Array,
  cellPx: number,
  above: Int32Array,
  below: Int32Array,
  down: number,
): void {
  for (let cell = 0, x = 0; x < row.length; cell++) {
    let light = (above[cell] + (below[cell] - above[cell]) * down) | 0;
    const step = ((above[cell + 1] + (below[cell + 1] - above[cell + 1]) * down - light) / cellPx) | 0;
    for (const end = Math.min(row.length, x + cellPx); x < end; x++, light = (light + step) | 0) {
      row[x] = Math.imul(row[x], light) >> LIGHT_BITS;
    }
  }
}

/** Multiplies an image, in place, by a smooth light from 0 to 1, which is sampled every `cellPx` and interpolated. */
export function relight(image: GreyImage, cellPx: number, lightAt: (x: number, y: number) => number): void {
  const { width, height, data } = image;
  const sampleRow = (y: number) =>
    new Int32Array(Math.ceil(width / cellPx) + 1).map(
      (_, cell) => clamp(lightAt(cell * cellPx, y), 0, 1) * (1 << LIGHT_BITS),
    );
  for (let top = 0, above = sampleRow(0); top < height; top += cellPx) {
    const below = sampleRow(top + cellPx);
    for (let y = top; y < Math.min(height, top + cellPx); y++) {
      const row = new Uint8Array(data.buffer, data.byteOffset + y * width, width);
      relightRow(row, cellPx, above, below, (y - top) / cellPx);
    }
    above = below;
  }
}
