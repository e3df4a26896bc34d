/** Digits drawn in three rows of three characters, as on a seven-segment display. */
import { range } from '../../base/numbers.js';
import { UNKNOWN } from '../repair.js';

/** For each digit an octal digit a row, whose bits are the strokes from the left: 2 is ` _ `, 7 is `|_|`. */
const DRAWINGS = [0o257, 0o011, 0o236, 0o233, 0o071, 0o263, 0o267, 0o211, 0o277, 0o273];

/** For each row and its three bits, the digits that have that row, a bit each. */
const ROW_MASKS = [6, 3, 0].map((shift) =>
  range(8).map((bits) =>
    DRAWINGS.reduce(
      (mask, drawing, digit) => (((drawing >> shift) & 7) === bits ? mask | (1 << digit) : mask),
      0,
    ),
  ),
);

/** The one digit that all three rows allow, or `UNKNOWN`. */
export function digitDrawn(drawing: number): string {
  const mask = ROW_MASKS[0][drawing >> 6] & ROW_MASKS[1][(drawing >> 3) & 7] & ROW_MASKS[2][drawing & 7];
  return mask === 0 ? UNKNOWN : String(31 - Math.clz32(mask));
}

/** The digits that one stroke more or less would make. */
export function digitsOneStrokeFrom(drawing: number): string[] {
  const digits: string[] = [];
  for (let stroke = 1; stroke < 1 << 9; stroke <<= 1) {
    const digit = digitDrawn(drawing ^ stroke);
    if (digit !== UNKNOWN) digits.push(digit);
  }
  return digits;
}
