/** Adds what a block lost under heavy marks, in a shadow or to a scanner: single boxes, and the lines at its ends. */
import { mean, median, quantile } from '../../base/numbers.js';
import { distance, type Point, rectAround } from '../../vision/geometry.js';
import { numberBeside, type PrintedNumbers } from '../print/printed-numbers.js';
import type { View } from '../view.js';
import {
  boxesOf,
  type Direction,
  type Grid,
  gridOfLines,
  isBox,
  isCell,
  linesOf,
  type Place,
  transposed,
} from './grid.js';

/** More lines than this in a row are a block of their own, which would have been found. */
const MOST_ADDED = 3;
/** A missed box has at least this share of the ink of the palest one in the line before it. */
const INK_SHARE = 0.5;
/** A line with this share of its boxes is nearly whole, and a faded box has this share of the ink of those in its column. */
const [WHOLE_SHARE, FADED_SHARE] = [0.7, 0.3];
/** In heights of the area that a number is read in. */
const DIGIT_WIDTH = 0.5;
/** In box heights: a place this near to a box is that box. The next cell of a table is a whole height away. */
const TAKEN_REACH = 0.8;

export function inkAt(view: View, { box }: Grid, centre: Point): number {
  const { data } = view.page.patch(
    view.toImage,
    rectAround(centre, 1.2 * box.width, 1.2 * box.height),
    16,
    16,
  );
  return quantile(data, 0.95) - mean(data);
}

/** Fills each gap whose row and column are nearly whole, if it has ink. A question that loses a choice loses its marks. */
export function withFadedBoxes(view: View, grid: Grid): Grid {
  if (isCell(grid.box)) return grid;
  const columns = transposed(grid.rows);
  const isNearlyWhole = (line: Place[]) => line.filter(isBox).length >= WHOLE_SHARE * line.length;
  const isFaded = (place: Place, row: Place[], column: Place[]) =>
    !isBox(place) &&
    isNearlyWhole(row) &&
    isNearlyWhole(column) &&
    inkAt(view, grid, place) >
      FADED_SHARE * median(column.filter(isBox).map((box) => inkAt(view, grid, box)));
  const rows = grid.rows.map((row) =>
    row.map((place, at): Place =>
      isFaded(place, row, columns[at]) ? { ...place, seen: 'inferred' } : place,
    ),
  );
  return { ...grid, rows };
}

/** The line that would follow `last` at the same pitch, if all its places have ink and are no boxes yet; else null. */
function missedLine(view: View, grid: Grid, [last, before]: Place[][], others: Grid[]): Place[] | null {
  const line = last.map(({ x, y, seen }, at): Place => ({
    x: 2 * x - before[at].x,
    y: 2 * y - before[at].y,
    seen: seen === 'none' ? seen : 'inferred',
  }));
  const taken = others.flatMap(boxesOf);
  const least = INK_SHARE * Math.min(...last.filter(isBox).map((box) => inkAt(view, grid, box)));
  const isMissed = (place: Place) =>
    inkAt(view, grid, place) > least &&
    taken.every((box) => distance(box, place) > TAKEN_REACH * grid.box.height);
  return line.filter(isBox).every(isMissed) ? line : null;
}

/** The grid with one more row at its top, and at its foot, where the page has ink for one. */
export function withAnotherRow(view: View, grid: Grid, others: Grid[]): Grid[] {
  const { rows } = grid;
  const [top, foot] = [rows, rows.toReversed()].map((from) => missedLine(view, grid, from, others));
  return [top && [top, ...rows], foot && [...rows, foot]].flatMap((longer) =>
    longer ? { ...grid, rows: longer } : [],
  );
}

/** Adds lines where the printed numbers go on. The same grid if nothing is added. @param others All grids of the page. */
export function continued(
  view: View,
  grid: Grid,
  way: Direction,
  numbers: PrintedNumbers,
  others: Grid[],
): Grid {
  const { sequence, area } = numbers;
  const lines = linesOf(grid, way);
  if (!sequence || !area || lines.length < 3) return grid;
  // A 10 after a 9 needs room for one more digit, on whichever side the numbers are not aligned.
  const digit = DIGIT_WIDTH * area.height;
  const areas = [
    area,
    ...[digit, digit / 2, 0].map((left) => ({ ...area, x: area.x - left, width: area.width + digit })),
  ];
  const beyond = (from: Place[][], number: number, increment: number, room = MOST_ADDED): Place[][] => {
    const line = room > 0 && number > 0 && missedLine(view, grid, from, others);
    return line && areas.some((each) => numberBeside(view, each, line[0]) === `${number}`)
      ? [line, ...beyond([line, from[0]], number + increment, increment, room - 1)]
      : [];
  };
  const { first, increment } = sequence;
  const before = beyond(lines, first - increment, -increment).reverse();
  const after = beyond(lines.toReversed(), first + lines.length * increment, increment);
  return before.length + after.length > 0
    ? gridOfLines(grid.box, [...before, ...lines, ...after], way)
    : grid;
}
