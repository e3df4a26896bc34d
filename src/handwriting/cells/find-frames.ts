/** Finds where the frames of a row of cells really lie, since paper curls and a learned layout is a little off. */
import { median, range } from '../../base/numbers.js';
import type { Point, Rect } from '../../vision/geometry.js';
import type { Ink } from '../ink.js';
import { type CellSize, SHIFT_PX, SURROUND_PX } from './cell-size.js';

const SHIFTS = range(2 * SHIFT_PX + 1).map((step) => step - SHIFT_PX);
/** A frame repeats from cell to cell and writing does not, so this many neighbours on each side have a say. */
const NEIGHBOURS = 2;
/** The sides of a comb rise only this share of the cell's height from its base. */
const SIDE_SHARE = 0.35;
/** Each pixel of shift costs this share of a line's darkness, so that of two like lines the nearer wins. */
const SHIFT_COST = 0.03;
/** Anything lighter is no line. */
const FAINTEST_LINE = 8;

function meanInk({ width, data }: Ink, area: Rect): number {
  let total = 0;
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let at = y * width + area.x, end = at + area.width; at < end; at++) total += data[at];
  }
  return total / (area.width * area.height);
}

/** For each cell, the shift at which it and its neighbours show the darkest lines. */
function bestShifts(count: number, darknessAt: (cell: number, shift: number) => number): number[] {
  const darkness = SHIFTS.map((shift) => range(count).map((cell) => darknessAt(cell, shift)));
  return range(count).map((cell) => {
    const first = Math.max(0, Math.min(cell - NEIGHBOURS, count - 2 * NEIGHBOURS - 1));
    const scores = SHIFTS.map(
      (shift, index) =>
        median(darkness[index].slice(first, first + 2 * NEIGHBOURS + 1)) * (1 - SHIFT_COST * Math.abs(shift)),
    );
    const best = Math.max(...scores);
    return best < FAINTEST_LINE ? 0 : SHIFTS[scores.indexOf(best)];
  });
}

/** How far each cell's frame lies from the middle of its picture, in whole pixels. */
export function findFrames(inks: readonly Ink[], { width, height }: CellSize): Point[] {
  const third = Math.floor(width / 3);
  const lineAt = (ink: Ink, y: number) =>
    Math.min(
      ...range(3).map((part) =>
        meanInk(ink, { x: SURROUND_PX + part * third, y: y - 1, width: third, height: 2 }),
      ),
    );
  const downs = bestShifts(
    inks.length,
    (cell, shift) =>
      lineAt(inks[cell], SURROUND_PX + shift) + lineAt(inks[cell], SURROUND_PX + height + shift),
  );
  const rise = Math.round(SIDE_SHARE * height);
  const sideAt = (cell: number, x: number) =>
    meanInk(inks[cell], {
      x: x - 1,
      y: SURROUND_PX + height + downs[cell] - rise - 2,
      width: 2,
      height: rise,
    });
  const acrosses = bestShifts(inks.length, (cell, shift) =>
    Math.min(sideAt(cell, SURROUND_PX + shift), sideAt(cell, SURROUND_PX + width + shift)),
  );
  return acrosses.map((x, cell) => ({ x, y: downs[cell] }));
}
