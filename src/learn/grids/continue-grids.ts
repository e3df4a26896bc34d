/** Adds the lines at a block's ends that were missed under heavy marks or in a shadow, where the printed numbers go on. */
import { mean, quantile } from '../../base/numbers.js';
import { distance, type Point, rectAround } from '../../vision/geometry.js';
import { numberBeside, type PrintedNumbers } from '../print/printed-numbers.js';
import type { View } from '../view.js';
import { boxesOf, type Direction, type Grid, gridOfLines, isBox, linesOf, type Place } from './grid.js';

/** More lines than this in a row are a block of their own, which would have been found. */
const MOST_ADDED = 3;
/** A missed box has at least this share of the ink of the palest one in the line before it. */
const INK_SHARE = 0.5;

function inkAt(view: View, { box }: Grid, centre: Point): number {
  const { data } = view.page.patch(
    view.toImage,
    rectAround(centre, 1.2 * box.width, 1.2 * box.height),
    16,
    16,
  );
  return quantile(data, 0.95) - mean(data);
}

/** The same grid if nothing is added. @param others All grids of the page. */
export function continued(
  view: View,
  grid: Grid,
  way: Direction,
  numbers: PrintedNumbers,
  others: Grid[],
): Grid {
  const { sequence, area } = numbers;
  const lines = linesOf(grid, way);
  if (!sequence || !area || lines.length < 3 || grid.box.outline === 'cell') return grid;
  const taken = others.flatMap(boxesOf);
  const beyond = (
    [last, before]: Place[][],
    number: number,
    increment: number,
    room = MOST_ADDED,
  ): Place[][] => {
    const line = last.map(({ x, y, seen }, at): Place => ({
      x: 2 * x - before[at].x,
      y: 2 * y - before[at].y,
      seen: seen === 'none' ? seen : 'inferred',
    }));
    const least = INK_SHARE * Math.min(...last.filter(isBox).map((box) => inkAt(view, grid, box)));
    const isMissed = (place: Place) =>
      inkAt(view, grid, place) > least && taken.every((box) => distance(box, place) > grid.box.height);
    const isReal =
      room > 0 &&
      number > 0 &&
      line.filter(isBox).every(isMissed) &&
      numberBeside(view, area, line[0]) === `${number}`;
    return isReal ? [line, ...beyond([line, last], number + increment, increment, room - 1)] : [];
  };
  const { first, increment } = sequence;
  const before = beyond(lines, first - increment, -increment).reverse();
  const after = beyond(lines.toReversed(), first + lines.length * increment, increment);
  return before.length + after.length > 0
    ? gridOfLines(grid.box, [...before, ...lines, ...after], way)
    : grid;
}
