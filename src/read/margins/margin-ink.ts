/** Finds the ink that belongs to one row's margin, among print, streaks and its neighbours' ink. */
import { clamp, mean, range } from '../../base/numbers.js';
import { eraseLine } from '../../handwriting/erase-line.js';
import { BOX_PX, type Ink } from '../../handwriting/ink.js';
import { darknessOf, findPieces, type Piece } from '../../handwriting/pieces.js';
import { findComponents } from '../../vision/components.js';
import { grow, type Rect } from '../../vision/geometry.js';
import { lightest } from '../../vision/grey-morphology.js';
import type { GreyImage } from '../../vision/image.js';
import { assignToRow } from './assign-to-row.js';
import { overlap, type Print, type View, withoutPrint } from './view.js';

export interface MarginInk {
  pieces: Piece[];
  /** The darkness of the darkest piece over that of the print. */
  contrast: number;
  /** Ink halfway to the next row, whichever of the two it is given to. */
  between: Piece[];
  /** Whether strokes may be missing, because the ink runs into print, a dark patch or out of view, or barely rises above the noise. */
  partial: boolean;
  /** Whether a line was erased from over a letter or just right of it, where it may have taken a bowl along. */
  crossed: boolean;
  /** Whether the noise could hide light writing altogether. */
  grainy: boolean;
  /** Whether a line was erased that may have taken part of a letter with it: the rest is there, or drowns in noise. */
  streaked: boolean;
}

/** The print's darkness counts within these bounds, as neither faint nor heavy toner changes the pen. */
const PRINT_DARKNESS = [95, 170] as const;
/** Shares of the print's darkness: where a stroke ends, and under which it is erased or shows from the back. */
const EDGE_CONTRAST = 0.17;
const LEAST_CONTRAST = 0.27;
/** Noise of this share of the print's darkness drowns light pencil. */
const GRAINY_CONTRAST = 0.36;
/** Paper grain and JPEG stay below this noise. */
const SPECKLED_NOISE = 10;
/** Specks that lie close melt into strokes of up to this darkness. */
const DARKEST_CLUMP = 60;
/** A piece this many times darker than the noise has all its strokes. */
const CLEAR_OF_NOISE = 1.7;
/** A line is looked for at this share of a stroke's level, so that none of it is left. */
const LINE_SHARE = 0.6;
const MOST_LINES = 6;
/** A line through the margin shows for at least this length clear of the print, with gaps of up to twice the second. */
const [SHORTEST_LINE_PX, LINE_GAP_PX] = [2 * BOX_PX, 2];
/** A line lay over a letter if, in a strip this wide, it took this share of the print's darkness. */
const [STRIP_PX, ERASED_SHARE] = [4, 0.2];
/** The strips begin this far apart, from just left of the writing's end. */
const STRIP_STEP_PX = 3;
/** The box around the boldest letter is lighter than this on average, unlike the grain or rim of a punched hole. */
const DARKEST_GROUND = 105;

const touches = ({ bounds }: Piece, { area }: Print, withinPx: number) =>
  overlap(bounds, grow(area, withinPx));

function isSpill(piece: Piece, print: Print): boolean {
  const [{ bounds }, { area, spillPx }] = [piece, print];
  const reach = Math.max(area.x - bounds.x, bounds.x + bounds.width - area.x - area.width);
  return reach <= spillPx && touches(piece, print, 2);
}

/** Whether a piece reaches into the margin, or the room that a short number leaves beside it. */
function inMargin({ bounds }: Piece, { margin, ink }: View): boolean {
  return overlap(bounds, { ...margin, width: ink.width });
}

/** The mean of a picture over the part of `area` that lies on it. */
function meanWithin({ width, height, data }: GreyImage, area: Rect): number {
  const [left, right] = [area.x, area.x + area.width].map((x) => clamp(x, 0, width));
  const [top, bottom] = [area.y, area.y + area.height].map((y) => clamp(y, 0, height));
  return mean(
    range(bottom - top).map((row) =>
      mean(data.subarray((top + row) * width + left, (top + row) * width + right)),
    ),
  );
}

/** Whether any ink is long enough to be a line, which spares most margins the search for one. */
function hasLongStroke(ink: Ink, level: number): boolean {
  const { components } = findComponents(lightest(ink, LINE_GAP_PX), 8, level);
  return components.some(({ bounds }) => Math.max(bounds.width, bounds.height) >= SHORTEST_LINE_PX);
}

/** The pieces that are dark enough for writing, and no part of the print or of a line. Lines are erased in place. */
function writtenPieces(view: View, printDarkness: number): { pieces: Piece[]; lines: number } {
  const faintest = EDGE_CONTRAST * printDarkness;
  const lineLevel = LINE_SHARE * Math.max(faintest, view.noise);
  for (let lines = 0; ; lines++) {
    const ink = withoutPrint(view);
    const pieces = findPieces(ink, faintest, view.noise)
      .filter((piece) => darknessOf(piece) >= LEAST_CONTRAST * printDarkness)
      .filter((piece) => !view.print.some((print) => isSpill(piece, print)));
    const mayHoldLine =
      lines < MOST_LINES &&
      pieces.some((piece) => inMargin(piece, view)) &&
      hasLongStroke(ink, Math.floor(lineLevel));
    if (!mayHoldLine || !eraseLine(view.ink, lineLevel)) return { pieces, lines };
  }
}

/** `numberDarkness` is that of the row's printed number. */
export function findMarginInk(view: View, numberDarkness: number): MarginInk {
  const printDarkness = clamp(numberDarkness, ...PRINT_DARKNESS);
  const unerased = { ...view.ink, data: view.ink.data.slice() };
  const written = writtenPieces(view, printDarkness);
  const { own, between } = assignToRow(written.pieces, view);
  const pieces = own.some((piece) => inMargin(piece, view)) ? own : [];
  const speckled = view.noise >= SPECKLED_NOISE;
  const clear = Math.max(CLEAR_OF_NOISE * view.noise, speckled ? DARKEST_CLUMP : 0);
  const isCut = (piece: Piece) =>
    piece.bounds.x === 0 || view.print.some((print) => touches(piece, print, 0.5));
  const isOnDark = ({ bounds }: Piece) => meanWithin(view.picture, grow(bounds, 1)) < DARKEST_GROUND;
  const wasCrossed = ({ bounds: { x, y, width, height } }: Piece) =>
    range(Math.ceil(width / STRIP_STEP_PX)).some((step) => {
      const strip = { x: x + width - 1 - step * STRIP_STEP_PX, y, width: STRIP_PX, height };
      return meanWithin(unerased, strip) - meanWithin(view.ink, strip) > ERASED_SHARE * printDarkness;
    });
  return {
    pieces,
    contrast: Math.max(0, ...pieces.map(darknessOf)) / printDarkness,
    between: between.filter((piece) => inMargin(piece, view)),
    partial: pieces.some((piece) => isCut(piece) || isOnDark(piece) || darknessOf(piece) < clear),
    crossed: written.lines > 0 && pieces.some(wasCrossed),
    // Blur that pales the print pales the writing too, so here the print counts as pale as it is.
    grainy: speckled && view.noise > GRAINY_CONTRAST * Math.min(printDarkness, numberDarkness),
    streaked: written.lines > 0 && (pieces.length > 0 || speckled),
  };
}
