/** A 1 that a scanner's streak runs along is erased with the streak. It shows only in that the streak swells there. */
import { median, quantile, range, sum } from '../../base/numbers.js';
import type { Ink } from '../ink.js';
import { FRAME_REACH_PX, OVERRUN_PX } from './cell-size.js';

/** Ink this near a streak is erased with it. */
const BESIDE_PX = 3;
/** A 1 runs along at least this share of the inside of its cell, and a point along less. */
const STROKE_SHARE = 0.3;

/** How much more ink a row of pixels has around `column` inside the cell than above and below it. */
export function swellingAt({ width, height, data }: Ink, column: number): number {
  const inset = OVERRUN_PX + FRAME_REACH_PX;
  const [left, right] = [
    Math.max(inset, column - BESIDE_PX),
    Math.min(width - inset, column + BESIDE_PX + 1),
  ];
  const rows = range(height).map((y) => sum(data.subarray(y * width + left, y * width + right)));
  const outside = [...rows.slice(0, OVERRUN_PX), ...rows.slice(-OVERRUN_PX)];
  return quantile(rows.slice(inset, -inset), 1 - STROKE_SHARE) - median(outside);
}
