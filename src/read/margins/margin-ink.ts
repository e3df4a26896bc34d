/** Finds the ink that belongs to one row's margin, among print, streaks and its neighbours' ink. */
import { clamp } from '../../base/numbers.js';
import { eraseLines } from '../../handwriting/erase-lines.js';
import { BOX_PX, findInk, type Ink } from '../../handwriting/ink.js';
import { darknessOf, findPieces, partOf, type Piece } from '../../handwriting/pieces.js';
import { centreOf, grow, type Rect } from '../../vision/geometry.js';
import type { PrintedNumber } from './printed-numbers.js';
import { boxSide, pictureOf, type Row, type Sheet } from './sheet.js';

export interface MarginInk {
  pieces: Piece[];
  /** The darkness of the darkest piece over that of the print. */
  contrast: number;
  /** Ink halfway to the next row, whichever of the two it is given to. */
  between: Piece[];
  /** Whether a piece runs out of view, so that letters may be missing. */
  clipped: boolean;
}

/** How far the view reaches beyond the margin, in boxes: far enough to tell a line from a tall letter. */
const VIEW_BOXES = { x: 0.9, y: 1.05 };
/** The print's darkness counts within these bounds, as neither faint nor heavy toner changes the pen. */
const PRINT_DARKNESS = [95, 170] as const;
/** Shares of the print's darkness: where a stroke ends, and under which it is erased or shows from the back. */
const EDGE_CONTRAST = 0.17;
const LEAST_CONTRAST = 0.27;
/** A line is looked for at this share of a stroke's level, so that none of it is left. */
const LINE_SHARE = 0.6;
const BOX_SLACK_PX = 0.15 * BOX_PX;
/** What starts at a number or at a box, and ends within this distance of it, is part of it. */
const NUMBER_SPILL_PX = 0.25 * BOX_PX;
const BOX_SPILL_PX = 0.6 * BOX_PX;
/** In rows: a piece taller than this is the writing of two rows, of which one row's share is at least this. */
const TALLEST_ROWS = 1.55;
const LEAST_SHARE_ROWS = 0.4;
/** Ink whose middle is within this many rows of the line between two rows could belong to either. */
const BETWEEN_ROWS = 0.1;

/** Print that is blanked out of the view, and how far what is attached to it may reach. */
interface Print {
  area: Rect;
  spillPx: number;
}

const overlap = (a: Rect, b: Rect) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function blank({ width, height, data }: Ink, area: Rect): void {
  const [from, to] = [area.x, area.x + area.width].map((x) => clamp(Math.round(x), 0, width));
  for (let y = Math.max(0, Math.round(area.y)); y < Math.min(height, area.y + area.height); y++) {
    data.fill(0, y * width + from, y * width + to);
  }
}

function isSpill({ bounds }: Piece, { area, spillPx }: Print): boolean {
  const reach = Math.max(area.x - bounds.x, bounds.x + bounds.width - area.x - area.width);
  return reach <= spillPx && overlap(bounds, grow(area, 2));
}

function printIn(view: Rect, ink: Ink, sheet: Sheet, numberOf: (row: Row) => PrintedNumber): Print[] {
  const [scaleX, scaleY] = [ink.width / view.width, ink.height / view.height];
  const inPixels = ({ x, y, width, height }: Rect) => ({
    x: (x - view.x) * scaleX,
    y: (y - view.y) * scaleY,
    width: width * scaleX,
    height: height * scaleY,
  });
  return sheet.rows.flatMap((row) => {
    const print = [];
    if (overlap(row.bounds, view))
      print.push({ area: grow(inPixels(row.bounds), BOX_SLACK_PX), spillPx: BOX_SPILL_PX });
    if (overlap(row.marginArea, view)) {
      const { left } = numberOf(row);
      const area = inPixels({ ...row.marginArea, x: left, width: row.boxes[0].centre.x - left });
      print.push({ area: grow(area, 0, 1), spillPx: NUMBER_SPILL_PX });
    }
    return print;
  });
}

/** Shares the pieces out between the row whose middle is `middlePx` down the view and its neighbours. */
function shareOut(pieces: Piece[], middlePx: number, pitchPx: number): { own: Piece[]; between: Piece[] } {
  const rowsAway = (y: number) => Math.abs(y - middlePx) / pitchPx;
  const parts = pieces.flatMap((piece) => {
    if (piece.bounds.height <= TALLEST_ROWS * pitchPx) return piece;
    const part = partOf(piece, (_, y) => rowsAway(y + 0.5) <= 0.5);
    return part && part.bounds.height >= LEAST_SHARE_ROWS * pitchPx ? part : [];
  });
  const away = ({ bounds }: Piece) => rowsAway(centreOf(bounds).y);
  return {
    own: parts.filter((part) => away(part) < 0.5),
    between: parts.filter((part) => Math.abs(away(part) - 0.5) < BETWEEN_ROWS),
  };
}

export function findMarginInk(sheet: Sheet, row: Row, numberOf: (row: Row) => PrintedNumber): MarginInk {
  const view = grow(row.marginArea, VIEW_BOXES.x * boxSide(row), VIEW_BOXES.y * boxSide(row));
  const { ink, noise } = findInk(pictureOf(sheet, row, view));
  const printDarkness = clamp(numberOf(row).darkness, ...PRINT_DARKNESS);
  const level = Math.max(noise, EDGE_CONTRAST * printDarkness);
  eraseLines(ink, LINE_SHARE * level);
  const print = printIn(view, ink, sheet, numberOf);
  for (const { area } of print) blank(ink, area);
  const scale = ink.height / view.height;
  const marginLeftPx = (row.marginArea.x - view.x) * scale;
  const found = findPieces(ink, level).filter(
    (piece) =>
      darknessOf(piece) >= LEAST_CONTRAST * printDarkness &&
      !print.some((printed) => isSpill(piece, printed)),
  );
  const pitch = Math.max(row.marginArea.height, Math.abs(row.block.groupStep[1]));
  const { own, between } = shareOut(found, ink.height / 2, pitch * scale);
  const pieces = own.some(({ bounds }) => bounds.x + bounds.width > marginLeftPx) ? own : [];
  return {
    pieces,
    contrast: Math.max(0, ...pieces.map(darknessOf)) / printDarkness,
    between,
    clipped: pieces.some(({ bounds }) => bounds.x === 0),
  };
}
