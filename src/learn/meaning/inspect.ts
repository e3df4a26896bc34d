/** Gathers what is printed in and around a grid: the evidence for what it is. */
import { continued } from '../grids/continue-grids.js';
import { type Direction, DIRECTIONS, type Grid, isBlock } from '../grids/grid.js';
import { countMarks, lettersRun } from '../print/insides.js';
import { type ReadLabels, readLabels } from '../print/labels.js';
import {
  haveLetterFirst,
  type PrintedNumbers,
  printedNumbers,
  withoutLetter,
} from '../print/printed-numbers.js';
import type { View } from '../view.js';

export interface Inspected {
  grid: Grid;
  /** Beside the lines that run each way: left of the rows, above the columns. */
  numbers: Record<Direction, PrintedNumbers>;
  /** The likeliest labels, if the choices run each way. */
  labels: Record<Direction, ReadLabels>;
  /** The way in which the print inside the boxes changes; null if there is none. */
  lettersRun: Direction | null;
  marks: number;
}

const bothWays = <T>(get: (way: Direction) => T) => ({ across: get('across'), down: get('down') });

export function inspect(view: View, grid: Grid): Inspected {
  return {
    grid,
    numbers: bothWays((way) => printedNumbers(view, grid, way)),
    labels: bothWays((way) => readLabels(view, grid, way)),
    lettersRun: isBlock(grid) ? lettersRun(view, grid) : null,
    marks: countMarks(view, grid),
  };
}

export function inspectAll(view: View, grids: Grid[]): Inspected[] {
  const all = grids.map((grid) => {
    const found = inspect(view, grid);
    const longer = DIRECTIONS.map((way) => continued(view, grid, way, found.numbers[way], grids)).find(
      (other) => other !== grid,
    );
    return longer ? inspect(view, longer) : found;
  });
  if (!haveLetterFirst(all.flatMap(({ numbers }) => Object.values(numbers)))) return all;
  return all.map((found) => ({ ...found, numbers: bothWays((way) => withoutLetter(found.numbers[way])) }));
}
