/** Cells to write an ID, a name or a number in, and the columns of boxes under them. Lengths are millimetres. */
import type { Point } from '../../vision/geometry.js';
import { type CellRow, type FieldBlock, tidy } from '../layout.js';

/** The least in which people write a character clearly. It also sets the pitch of a grid's columns. */
export const GRID_CELL = { width: 6, height: 8 };
const [BOX, ROW_PITCH] = [3.6, 4.9];
/** From the cells down to the first boxes, so that writing does not run into them. */
const CELL_GAP = 2.5;

/** From the top of the cells to the bottom of the last boxes. */
export function gridHeight(labels: number): number {
  return GRID_CELL.height + CELL_GAP + (labels - 1) * ROW_PITCH + BOX;
}

export function cellRow(
  field: string,
  characters: CellRow['characters'],
  count: number,
  corner: Point,
  cell: CellRow['cell'],
): CellRow {
  const origin: CellRow['origin'] = [tidy(corner.x + cell.width / 2), tidy(corner.y + cell.height / 2)];
  return { field, characters, count, origin, step: [cell.width, 0], cell };
}

/** A column of boxes under each of the cells. */
export function characterGrid({ field, count, origin, step, cell }: CellRow, labels: string[]): FieldBlock {
  return {
    field,
    count,
    labels,
    origin: [origin[0], tidy(origin[1] + cell.height / 2 + CELL_GAP + BOX / 2)],
    choiceStep: [0, ROW_PITCH],
    groupStep: step,
    box: { shape: 'square', width: BOX, height: BOX },
  };
}
