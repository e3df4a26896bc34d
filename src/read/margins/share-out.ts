/** Gives each piece of ink to one row. Distances here are in rows. */
import { range } from '../../base/numbers.js';
import { partOf, type Piece } from '../../handwriting/pieces.js';
import { centreOf } from '../../vision/geometry.js';
import type { View } from './view.js';

/** A piece holds the writing of two rows if it is this tall with a gap between them, or this tall without. */
const TWO_ROWS = { withGap: 1.1, touching: 1.55 };
/** Two rows' writing is parted within this distance of the line between them. */
const PARTING_REACH = 0.2;
/** A lower part than this is only the tail of the neighbour's writing. */
const LEAST_PART = 0.4;
/** Ink whose middle is this close to the line between two rows could belong to either. */
const BETWEEN = 0.1;

/** The line of pixels near `y` on which the piece has least ink. */
function partingNear({ bounds, ink }: Piece, y: number, reachPx: number): { y: number; inked: number } {
  const partings = range(Math.round(2 * reachPx)).map((step) => {
    const line = Math.round(y - reachPx) + step;
    const start = Math.max(0, (line - bounds.y) * ink.width);
    const pixels = line < bounds.y ? [] : ink.data.subarray(start, start + ink.width);
    return { y: line, inked: pixels.filter((darkness) => darkness > 0).length };
  });
  return partings.sort((a, b) => a.inked - b.inked || Math.abs(a.y - y) - Math.abs(b.y - y))[0];
}

/** The piece itself, or the share of it that is the view's row's if it spans several. */
function withinRow(piece: Piece, { margin, pitchPx }: View): Piece | null {
  const rows = piece.bounds.height / pitchPx;
  if (rows <= TWO_ROWS.withGap) return piece;
  const [top, bottom] = [-0.5, 0.5].map((side) =>
    partingNear(piece, centreOf(margin).y + side * pitchPx, PARTING_REACH * pitchPx),
  );
  if (rows <= TWO_ROWS.touching && top.inked + bottom.inked > 0) return piece;
  const part = partOf(piece, (_, y) => y >= top.y && y < bottom.y);
  return part && part.bounds.height >= LEAST_PART * pitchPx ? part : null;
}

/** The ink of the view's row, and the ink halfway to the next row, whichever of the two it is given to. */
export function shareOut(pieces: Piece[], view: View): { own: Piece[]; between: Piece[] } {
  const parts = pieces.flatMap((piece) => withinRow(piece, view) ?? []);
  const away = ({ bounds }: Piece) => Math.abs(centreOf(bounds).y - centreOf(view.margin).y) / view.pitchPx;
  return {
    own: parts.filter((part) => away(part) < 0.5),
    between: parts.filter((part) => Math.abs(away(part) - 0.5) < BETWEEN),
  };
}
