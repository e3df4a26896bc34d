/** Gives each piece of ink to one row. Distances here are in rows. */
import { range } from '../../base/numbers.js';
import { joinPieces, partOf, type Piece } from '../../handwriting/pieces.js';
import { findComponents } from '../../vision/components.js';
import { centreOf } from '../../vision/geometry.js';
import type { View } from './view.js';

/** A piece holds the writing of several rows if it is this tall, or less so but astride the line between two. */
const SEVERAL_ROWS = { anywhere: 1.55, astride: 1.1 };
/** A piece whose middle is further than this from the middle of the row is astride. */
const ASTRIDE = 0.3;
/** Two rows' writing is parted within this distance of the line between them. */
const PARTING_REACH = 0.2;
/** A lower part than this is only the tail of the neighbour's writing. */
const LEAST_PART = 0.4;
/** Ink whose middle is this close to the line between two rows could belong to either. */
const BETWEEN = 0.1;

/** The line of pixels near `y` on which the piece has least ink. */
function partingNear({ bounds, ink }: Piece, y: number, reachPx: number): number {
  const partings = range(Math.round(2 * reachPx)).map((step) => {
    const line = Math.round(y - reachPx) + step;
    const start = Math.max(0, (line - bounds.y) * ink.width);
    const pixels = line < bounds.y ? [] : ink.data.subarray(start, start + ink.width);
    return { y: line, inked: pixels.filter((darkness) => darkness > 0).length };
  });
  return partings.sort((a, b) => a.inked - b.inked || Math.abs(a.y - y) - Math.abs(b.y - y))[0].y;
}

function rowsAway({ bounds }: Piece, { margin, pitchPx }: View): number {
  return Math.abs(centreOf(bounds).y - centreOf(margin).y) / pitchPx;
}

function spansRows(piece: Piece, view: View): boolean {
  const tallest = rowsAway(piece, view) > ASTRIDE ? SEVERAL_ROWS.astride : SEVERAL_ROWS.anywhere;
  return piece.bounds.height > tallest * view.pitchPx;
}

function connectedParts(piece: Piece): Piece[] {
  const { labels, components } = findComponents(piece.ink);
  const labelAt = (x: number, y: number) =>
    labels[(y - piece.bounds.y) * piece.ink.width + x - piece.bounds.x];
  return components.flatMap(({ label }) => partOf(piece, (x, y) => labelAt(x, y) === label) ?? []);
}

function cutToRow(piece: Piece, { margin, pitchPx }: View): Piece | null {
  const [top, bottom] = [-0.5, 0.5].map((side) =>
    partingNear(piece, centreOf(margin).y + side * pitchPx, PARTING_REACH * pitchPx),
  );
  const part = partOf(piece, (_, y) => y >= top && y < bottom);
  return part && part.bounds.height >= LEAST_PART * pitchPx ? part : null;
}

/** The piece itself or, if it spans several rows, this row's share. Only strokes that span rows themselves are cut. */
function withinRow(piece: Piece, view: View): Piece | null {
  if (!spansRows(piece, view)) return piece;
  const own = connectedParts(piece)
    .flatMap((part) => (spansRows(part, view) ? cutToRow(part, view) : part) ?? [])
    .filter((part) => rowsAway(part, view) < 0.5);
  return own.length > 0 ? joinPieces(own) : null;
}

/** The ink of the view's row, and the ink halfway to the next row, whichever of the two it is given to. */
export function assignToRow(pieces: Piece[], view: View): { own: Piece[]; between: Piece[] } {
  const parts = pieces.flatMap((piece) => withinRow(piece, view) ?? []);
  return {
    own: parts.filter((part) => rowsAway(part, view) < 0.5),
    between: parts.filter((part) => Math.abs(rowsAway(part, view) - 0.5) < BETWEEN),
  };
}
