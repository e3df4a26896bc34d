/** Gathers what is printed in and around a grid: the evidence for what it is. */
import { mean, median, quantile } from '../base/numbers.js';
import { readNumber } from '../digits/read-number.js';
import { type Point, rectAround } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import { columnsOf, type Grid, rowsOf } from './grid.js';
import { changeBetween, LEAST_LETTER_CHANGE, typicalInside } from './insides.js';
import { type PrintedNumbers, printedNumbers } from './printed-numbers.js';
import { type Counting, sequenceOf } from './sequence.js';
import type { View } from './view.js';

export type Direction = 'across' | 'down';

export interface Inspected {
  grid: Grid;
  /** Beside the lines that run each way: left of the rows, above the columns. */
  numbers: Record<Direction, PrintedNumbers>;
  /** The digits inside the boxes, as they count each way. */
  inside: Record<Direction, Counting>;
  /** The way in which the letters inside the boxes change; null if there are none. */
  lettersRun: Direction | null;
  marks: number;
}

/** A box is marked if its inside is this share as light as that of an empty one. */
const MARKED_SHARE = 0.65;
/** Letters change this many times more one way than the other. */
const LETTER_RATIO = 1.7;

/** How much each picture differs from the next, typically. */
function changeAlong(pictures: GreyImage[]): number {
  const changes = pictures.slice(1).map((picture, place) => changeBetween(picture, pictures[place]));
  return changes.length > 0 ? median(changes) : 0;
}

function digitsIn(pictures: GreyImage[]): Counting {
  const values = pictures.map((picture) => Number(readNumber(picture).text || NaN));
  const sequence = sequenceOf(values);
  return { values, sequence: sequence?.increment === 1 && sequence.first <= 1 ? sequence : null };
}

function countMarks(view: View, grid: Grid): number {
  const { width, height } = grid.box;
  const levels = rowsOf(grid)
    .flat()
    .map((centre) => mean(view.picture(rectAround(centre, 0.6 * width, 0.6 * height), 16 / height).data));
  const empty = quantile(levels, 0.75);
  return levels.filter((level) => level < MARKED_SHARE * empty).length;
}

export function inspect(view: View, grid: Grid): Inspected {
  const typical = (line: Point[]) => typicalInside(view, grid, line);
  const [columns, rows] = [columnsOf(grid).map(typical), rowsOf(grid).map(typical)];
  const [across, down] = [changeAlong(columns), changeAlong(rows)];
  const leads = (one: number, other: number) => one > Math.max(LEAST_LETTER_CHANGE, LETTER_RATIO * other);
  return {
    grid,
    numbers: { across: printedNumbers(view, grid, 'left'), down: printedNumbers(view, grid, 'above') },
    inside: { across: digitsIn(columns), down: digitsIn(rows) },
    lettersRun: leads(across, down) ? 'across' : leads(down, across) ? 'down' : null,
    marks: countMarks(view, grid),
  };
}
