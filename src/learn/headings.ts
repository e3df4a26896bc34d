/** Takes off a grid the lines that look like boxes and are not: a table's headings, a row to write in, a sample. */
import { centreAt, type Grid, isTable } from './grid.js';
import { inspect, type Inspected } from './inspect.js';
import type { View } from './view.js';

/** A grid of digits or letters, with a row above for writing them in. */
const HEADED_FIELD_ROWS = [11, 27];

function without(grid: Grid, columns: number, rows: number): Grid {
  return {
    ...grid,
    columns: grid.columns - columns,
    rows: grid.rows - rows,
    origin: centreAt(grid, columns, rows),
    seen: grid.seen
      .map(({ from, to }) => ({ from: { x: from.x - columns, y: from.y - rows }, to }))
      .filter(({ from }) => from.x >= 0 && from.y >= 0),
  };
}

function withoutNumberColumn(view: View, found: Inspected): Inspected {
  if (!isTable(found.grid) || found.grid.columns < 3 || found.numbers.across.sequence) return found;
  const rest = inspect(view, without(found.grid, 1, 0));
  return rest.numbers.across.sequence ? rest : found;
}

function withoutTopRow(view: View, found: Inspected): Inspected {
  const { grid, numbers } = found;
  const { sequence, values } = numbers.across;
  const rest = () => inspect(view, without(grid, 0, 1));
  if (sequence) {
    const isSample = sequence.first === 0 && (grid.rows !== 10 || found.lettersRun === 'across');
    const isHeading = isTable(grid) && values[0] !== sequence.first;
    return isSample || isHeading ? rest() : found;
  }
  if (!HEADED_FIELD_ROWS.includes(grid.rows) || found.lettersRun === 'across') return found;
  const field = rest();
  const isField =
    grid.rows === 11 ? (field.inside.down.sequence ?? field.numbers.across.sequence) : field.lettersRun;
  return isField ? field : found;
}

export function withoutHeadings(view: View, found: Inspected): Inspected {
  return withoutTopRow(view, withoutNumberColumn(view, found));
}
