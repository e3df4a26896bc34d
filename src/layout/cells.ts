import { range } from '../base/numbers.js';
import { type Rect, rectAround } from '../vision/geometry.js';
import { offsetAt } from './groups.js';
import type { CellRow, Layout } from './layout.js';

/** The place for one handwritten character, in the layout's units. */
export interface Cell {
  row: CellRow;
  field: string;
  rect: Rect;
}

export function cellsOfRow(row: CellRow): Cell[] {
  return range(row.count).map((place) => {
    const [dx, dy] = offsetAt(place, row.step, row.offsets);
    const centre = { x: row.origin[0] + dx, y: row.origin[1] + dy };
    return { row, field: row.field, rect: rectAround(centre, row.cell.width, row.cell.height) };
  });
}

/** Every cell of the layout, row by row, so that those of a field are in the order of its characters. */
export function cellsOf(layout: Layout): Cell[] {
  return (layout.cells ?? []).flatMap(cellsOfRow);
}
