/** How well two pictures of detail (see `detailOf`) agree, part by part, as they lie or moved. */
import type { Rect } from './geometry.js';
import type { GreyImage } from './image.js';
import { offsetBy, withKernels } from './kernels.js';

/** No picture of detail has this grey, so it marks the pixels that are not to be compared. */
export const IGNORED = 0;

/** Where a pixel of one picture is looked for on the other: x times `signX` plus `x`, and likewise y. */
export interface Move {
  x: number;
  y: number;
  signX?: 1 | -1;
  signY?: 1 | -1;
}

/** The correlation, −1 to 1, over an area of whole pixels. What a move takes off the picture agrees with nothing. */
export type Agreement = (area: Rect, move?: Move) => number;

const IN_PLACE: Move = { x: 0, y: 0 };

/** The start and the length of the part of a run that stays within `size` when it is moved. */
function keptOf(start: number, length: number, sign: number, shift: number, size: number): [number, number] {
  const lowest = sign > 0 ? -shift : shift - size + 1;
  const first = Math.max(start, lowest);
  return [first, Math.max(0, Math.min(start + length, lowest + size) - first)];
}

/** Lends `use` the means to compare two pictures of one size. */
export function withAgreement<T>(expected: GreyImage, seen: GreyImage, use: (agreement: Agreement) => T): T {
  const { width: stride, height: rows } = expected;
  return withKernels((work) => {
    const [first, second, out] = [work.source(expected), work.source(seen), work.reserve(24)];
    const sumsOver = (area: Rect, { signX = 1, signY = 1, ...shift }: Move) => {
      const [x, width] = keptOf(area.x, area.width, signX, shift.x, stride);
      const [y, height] = keptOf(area.y, area.height, signY, shift.y, rows);
      work.run.sumProducts({
        expected: offsetBy(first, y * stride + x),
        seen: offsetBy(second, (signY * y + shift.y) * stride + signX * x + shift.x),
        stride,
        width,
        height,
        signX,
        signY,
        out,
      });
      return work.view(Float64Array, out, 3);
    };
    return use((area, move = IN_PLACE) => {
      const [product, keptSquares, seenSquares] = sumsOver(area, move);
      const expectedSquares = move === IN_PLACE ? keptSquares : sumsOver(area, IN_PLACE)[1];
      return product / Math.sqrt((1 + expectedSquares) * (1 + seenSquares));
    });
  });
}
