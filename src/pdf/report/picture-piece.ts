import { cornersOf } from '../../vision/geometry.js';
import type { Piece } from './flow.js';
import { HAIRLINE } from './page.js';
import type { Cutting } from '../../exam/sheet-picture.js';

/** A framed picture, as large as fits in the given size. `scale` is in points to a layout unit. */
export function picturePiece(
  { jpeg, rect }: Cutting,
  mostWidth: number,
  mostHeight: number,
): Piece & { width: number; scale: number } {
  const scale = Math.min(mostWidth / rect.width, mostHeight / rect.height);
  const size = { width: scale * rect.width, height: scale * rect.height };
  return {
    ...size,
    scale,
    at: (x, y) => [
      { kind: 'picture', rect: { x, y, ...size }, jpeg },
      { kind: 'path', points: cornersOf({ x, y, ...size }), closed: true, stroke: HAIRLINE },
    ],
  };
}
