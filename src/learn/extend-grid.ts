/** Extends a grid over the lines that matching missed, as where every box of a row is scribbled over. */
import { range } from '../base/numbers.js';
import type { Point } from '../vision/geometry.js';
import { PointIndex } from '../vision/point-index.js';
import {
  type FoundBox,
  CELL_PITCH,
  centreAt,
  contains,
  extentOf,
  fitGrid,
  type Grid,
  rowsOf,
} from './grid.js';
import { outlineTest } from './outlines.js';
import type { View } from './view.js';

/** A match is a box of the grid within this share of a box from its place. */
const PLACE_SHARE = 0.3;

/** The grid with one more line on each side in turn or with lines between its own, and the centres that this adds. */
function widenings(grid: Grid): { wider: Grid; added: Point[] }[] {
  const { columns, rows, across, down, box } = grid;
  const column = (at: number) => range(rows).map((row) => centreAt(grid, at, row));
  const row = (at: number) => range(columns).map((place) => centreAt(grid, place, at));
  const half = ({ x, y }: Point) => ({ x: x / 2, y: y / 2 });
  const between = (count: number) => range(count - 1).map((place) => place + 0.5);
  const option = (change: Partial<Grid>, added: Point[]) => ({ wider: { ...grid, ...change }, added });
  // A single line has no step to go by.
  return [
    columns > 1 && option({ columns: columns + 1 }, column(columns)),
    columns > 1 && option({ columns: columns + 1, origin: centreAt(grid, -1, 0) }, column(-1)),
    rows > 1 && option({ rows: rows + 1 }, row(rows)),
    rows > 1 && option({ rows: rows + 1, origin: centreAt(grid, 0, -1) }, row(-1)),
    across.x > 2 * CELL_PITCH * box.width &&
      option({ columns: 2 * columns - 1, across: half(across) }, between(columns).flatMap(column)),
    down.y > 2 * CELL_PITCH * box.height &&
      option({ rows: 2 * rows - 1, down: half(down) }, between(rows).flatMap(row)),
  ].filter((widening) => widening !== false);
}

/** @param others Grids that it must not run into. */
export function extendGrid(view: View, start: Grid, found: FoundBox[], others: Grid[]): Grid {
  const { box } = start;
  const hasOutline = outlineTest(
    view,
    box,
    start.seen.map(({ to }) => to),
  );
  const taken = others.map(extentOf);
  const isBox = (centre: Point) => !taken.some((extent) => contains(extent, centre)) && hasOutline(centre);
  const index = new PointIndex(found, 2 * box.height);
  const refitted = (grid: Grid) =>
    fitGrid(
      box,
      rowsOf(grid).map((row) => row.map((centre) => index.nearest(centre, PLACE_SHARE * box.height))),
    );
  const extended = (grid: Grid): Grid => {
    const next = widenings(grid).find(({ added }) => added.every(isBox));
    const fitted = next && refitted(next.wider);
    return fitted ? extended(fitted) : grid;
  };
  return extended(start);
}
