/** Extends a grid over the lines that matching missed, as where every box of a row is scribbled over. */
import { range } from '../../base/numbers.js';
import type { Point } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import type { FoundBox } from './find-boxes.js';
import { centreAt, contains, extentOf, fitGrid, type Grid, rowsOf } from './grid.js';
import { outlineTest } from './outlines.js';
import type { View } from './view.js';

/** A match is a box of the grid within this share of a box from its place. */
const PLACE_SHARE = 0.3;

/** The grid with one more line on each side in turn, and the centres of that line. */
function widenings(grid: Grid): { wider: Grid; added: Point[] }[] {
  const { columns, rows } = grid;
  const column = (at: number) => range(rows).map((row) => centreAt(grid, at, row));
  const row = (at: number) => range(columns).map((place) => centreAt(grid, place, at));
  // A single line has no step to go by.
  const sideways = [
    { wider: { ...grid, columns: columns + 1 }, added: column(columns) },
    { wider: { ...grid, columns: columns + 1, origin: centreAt(grid, -1, 0) }, added: column(-1) },
  ];
  const lengthways = [
    { wider: { ...grid, rows: rows + 1 }, added: row(rows) },
    { wider: { ...grid, rows: rows + 1, origin: centreAt(grid, 0, -1) }, added: row(-1) },
  ];
  return [...(columns > 1 ? sideways : []), ...(rows > 1 ? lengthways : [])];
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
