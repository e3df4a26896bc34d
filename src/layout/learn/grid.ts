import { range } from '../../base/numbers.js';
import { boundsOf, grow, type Point, type Rect } from '../../vision/geometry.js';
import type { BoxShape } from '../layout.js';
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
  /** The sum of their likenesses. */
  weight: number;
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

/** How far two rectangles overlap along each axis. Negative where they are apart. */
export function overlapOf(a: Rect, b: Rect): Point {
  return {
    x: Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x),
    y: Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y),
  };
}
