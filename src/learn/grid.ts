import { splitWhere } from '../base/collections.js';
import { fitAffine } from '../vision/fit-homography.js';
import { range, sum } from '../base/numbers.js';
import { boundsOf, grow, type Point, type Rect } from '../vision/geometry.js';
import type { BoxShape } from '../layout/layout.js';

export interface FoundBox extends Point {
  /** How well it matches, where 1 is as well as the kind's usual box. */
  correlation: number;
}
import type { Places } from './rectify.js';

/** A rectangle of evenly spaced boxes, before anything is known of its meaning. */
export interface Grid {
  box: BoxShape;
  columns: number;
  rows: number;
  /** The centre of its top left box. */
  origin: Point;
  across: Point;
  down: Point;
  /** The boxes that were seen, from column and row to centre. The others are inferred. */
  seen: Places;
  /** The sum of their correlations. */
  weight: number;
}

/** Boxes whose pitch is less than this many times their size are the cells of a table. */
export const CELL_PITCH = 1.12;

export const isTable = ({ box, across, down }: Grid): boolean =>
  across.x < CELL_PITCH * box.width && down.y < CELL_PITCH * box.height;

/** The grid through the boxes that were seen, given row by row. Null if they are too few. */
export function fitGrid(box: BoxShape, cells: (FoundBox | undefined)[][]): Grid | null {
  const seen = cells.flatMap((row, y) => row.flatMap((to, x) => (to ? [{ from: { x, y }, to }] : [])));
  const [rows, columns] = [cells.length, cells[0].length];
  if (rows * columns < 2 || seen.length < Math.max(2, 0.5 * rows * columns)) return null;
  // A single line fixes only one step, so it is fitted with a copy of itself beside it.
  const beside = { x: Number(columns === 1), y: Number(rows === 1) };
  const copies = seen.map(({ from, to }) => ({
    from: { x: from.x + beside.x, y: from.y + beside.y },
    to: { x: to.x + 1.5 * beside.x * box.width, y: to.y + 1.5 * beside.y * box.height },
  }));
  const fit = fitAffine([...seen, ...copies]);
  if (!fit) return null;
  const [across, down, origin] = [0, 1, 2].map((part) => ({
    x: fit[part] / fit[8],
    y: fit[3 + part] / fit[8],
  }));
  return {
    box,
    columns,
    rows,
    origin,
    across,
    down,
    seen,
    weight: sum(seen.map(({ to }) => to.correlation)),
  };
}

export function centreAt({ origin, across, down }: Grid, column: number, row: number): Point {
  return { x: origin.x + column * across.x + row * down.x, y: origin.y + column * across.y + row * down.y };
}

/** The centres of the boxes, row by row. */
export function rowsOf(grid: Grid): Point[][] {
  return range(grid.rows).map((row) => range(grid.columns).map((column) => centreAt(grid, column, row)));
}

export function columnsOf(grid: Grid): Point[][] {
  return range(grid.columns).map((column) => range(grid.rows).map((row) => centreAt(grid, column, row)));
}

export function extentOf(grid: Grid): Rect {
  return grow(boundsOf(rowsOf(grid).flat()), grid.box.width / 2, grid.box.height / 2);
}

/** Its width or height is negative where the two are apart that way. */
export function intersectionOf(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  };
}

/** An area that is measured from a box's centre, placed at one. */
export function placedAt(area: Rect, centre: Point): Rect {
  return { ...area, x: centre.x + area.x, y: centre.y + area.y };
}

/** Down each column of grids, then to the next column. */
export function inColumnOrder<T extends { grid: Grid }>(items: T[]): T[] {
  return ordered(items, 'x', 'y');
}

/** Along each row of grids, then to the next row. */
export function inRowOrder<T extends { grid: Grid }>(items: T[]): T[] {
  return ordered(items, 'y', 'x');
}

function ordered<T extends { grid: Grid }>(items: T[], major: 'x' | 'y', minor: 'x' | 'y'): T[] {
  const along = (axis: 'x' | 'y') => (a: T, b: T) => a.grid.origin[axis] - b.grid.origin[axis];
  const beginsLane = ({ grid }: T, [first]: T[]) =>
    grid.origin[major] - first.grid.origin[major] > 2 * grid.box.height;
  return splitWhere(items.toSorted(along(major)), beginsLane).flatMap((lane) => lane.sort(along(minor)));
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x > rect.x && y > rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}
