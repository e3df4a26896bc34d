/** A cluster of boxes as rows and columns, with holes where none was found. */
import { groupBy } from '../../base/collections.js';
import { median } from '../../base/numbers.js';
import type { Box, BoxFinder } from '../boxes/find-boxes.js';
import { isClear, transposed } from './grid.js';
import { type Axis, linesAlong } from './neighbours.js';

export type Table = (Box | undefined)[][];

export function mainFinder(boxes: Box[]): BoxFinder {
  const byFinder = groupBy(boxes.some(isClear) ? boxes.filter(isClear) : boxes, ({ finder }) => finder);
  return [...byFinder].sort((a, b) => b[1].length - a[1].length)[0][0];
}

export function tableOf(boxes: Box[]): Table {
  const { kind } = mainFinder(boxes);
  const columns = linesAlong(boxes, 'x', kind).map((column) => new Set(column));
  return linesAlong(boxes, 'y', kind).map((row) =>
    columns.map((column) => row.find((box) => column.has(box))),
  );
}

export const boxesIn = (line: Table[number]) => line.filter((box) => box !== undefined);

/** The boxes of each column (for `x`) or row (for `y`), and where each of those lines lies along the axis. */
export function linesOfTable(table: Table, axis: Axis): { lines: Box[][]; places: number[] } {
  const lines = (axis === 'x' ? transposed(table) : table).map(boxesIn);
  return { lines, places: lines.map((line) => median(line.map((box) => box[axis]))) };
}
