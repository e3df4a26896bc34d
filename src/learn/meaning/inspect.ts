/** Gathers what is printed in and around a grid: the evidence for what it is. */
import { continued, withAnotherRow, withFadedBoxes } from '../grids/continue-grids.js';
import {
  type Direction,
  DIRECTIONS,
  type Grid,
  gridOfLines,
  isBlock,
  isClear,
  linesOf,
  OTHER,
} from '../grids/grid.js';
import { countMarks, lettersRun } from '../print/insides.js';
import { DIGITS, READ_SUPPORT, type ReadLabels, readLabels } from '../print/labels.js';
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

/** Of a line of numbers, at most this share look like empty boxes. */
const NUMBERS_CLEAR_SHARE = 0.7;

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

/** Bold numbers may pass for a first line of boxes. They show as numbers once that line is taken off. */
function withoutNumbers(view: View, found: Inspected): Inspected {
  const { grid, numbers } = found;
  if (!isBlock(grid) || DIRECTIONS.some((way) => numbers[way].sequence)) return found;
  for (const way of DIRECTIONS) {
    const [first, ...rest] = linesOf(grid, OTHER[way]);
    if (rest.length < 2 || first.filter(isClear).length > NUMBERS_CLEAR_SHARE * first.length) continue;
    const trimmed = gridOfLines(grid.box, rest, OTHER[way]);
    if (printedNumbers(view, trimmed, way).sequence) return inspect(view, trimmed);
  }
  return found;
}

/** Columns of nine digits have lost the tenth, as when all its boxes are marked. */
function withTenthDigit(view: View, found: Inspected, others: Grid[]): Inspected {
  if (found.grid.rows.length !== DIGITS.length - 1 || !isBlock(found.grid)) return found;
  const hasDigits = ({ labels: { down } }: Inspected) =>
    down.where === 'inside' &&
    down.support >= READ_SUPPORT &&
    DIGITS.every((digit) => down.labels.includes(digit));
  return (
    withAnotherRow(view, found.grid, others)
      .map((grid) => inspect(view, grid))
      .find(hasDigits) ?? found
  );
}

export function inspectAll(view: View, grids: Grid[]): Inspected[] {
  const all = grids.map((grid) => {
    const found = withoutNumbers(view, inspect(view, withFadedBoxes(view, grid)));
    const longer = DIRECTIONS.map((way) => continued(view, found.grid, way, found.numbers[way], grids)).find(
      (other) => other !== found.grid,
    );
    return longer ? inspect(view, longer) : withTenthDigit(view, found, grids);
  });
  if (!haveLetterFirst(all.flatMap(({ numbers }) => Object.values(numbers)))) return all;
  return all.map((found) => ({ ...found, numbers: bothWays((way) => withoutLetter(found.numbers[way])) }));
}

export const isRead = ({ labels }: Inspected, way: Direction) => labels[way].support >= READ_SUPPORT;
