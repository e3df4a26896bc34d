/** Gathers what is printed in and around a grid: the evidence for what it is. */
import { mean, median, quantile, sum } from '../../base/numbers.js';
import { readNumber } from '../../digits/read-number.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { outlineDistance } from '../outline.js';
import { columnsOf, type Grid, rowsOf } from './grid.js';
import { type PrintedNumbers, printedNumbers } from './printed-numbers.js';
import { type Counting, sequenceOf } from './sequence.js';
import { medianPicture, sampleOf, type View } from './view.js';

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

const BOX_PX = 36;
/** The inside of a box, clear of its outline, as a share of its size. */
const INSIDE = 0.76;
/** A box is marked if its inside is this share as light as that of an empty one. */
const MARKED_SHARE = 0.65;
/** Letters change this many times more one way than the other, and by at least this many grey levels. */
const [LETTER_RATIO, LEAST_LETTER_CHANGE] = [1.7, 4];

function insideOf(view: View, { box }: Grid, centre: Point): GreyImage {
  const picture = view.picture(rectAround(centre, box.width, box.height), BOX_PX / box.height);
  const { width, height, data } = picture;
  const paper = quantile(data, 0.8);
  const isInside = (at: number) =>
    outlineDistance(
      box.shape,
      (2 * (at % width) + 1) / width - 1,
      (2 * Math.floor(at / width) + 1) / height - 1,
    ) < INSIDE;
  // Every other column may be shaded, which is no change of letter.
  const whitened = (value: number) => Math.min(WHITE, (WHITE * value) / paper);
  return { ...picture, data: data.map((value, at) => (isInside(at) ? whitened(value) : WHITE)) };
}

/** How much each picture differs from the next, typically. */
function changeAlong(pictures: GreyImage[]): number {
  const changes = pictures
    .slice(1)
    .map(({ data }, place) => mean(data.map((value, at) => Math.abs(value - pictures[place].data[at]))));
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
  // The lighter boxes of a line are the unmarked ones.
  const typical = (line: Point[]) => {
    const pictures = sampleOf(line, 9).map((centre) => insideOf(view, grid, centre));
    return medianPicture(
      pictures.sort((a, b) => sum(b.data) - sum(a.data)).slice(0, Math.ceil(pictures.length / 2)),
    );
  };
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
