import { clamp } from '../../base/numbers.js';
import type { GreyImage } from '../../vision/image.js';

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
