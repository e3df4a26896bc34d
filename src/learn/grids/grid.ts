import { range } from '../../base/numbers.js';
import type { BoxShape } from '../../layout/layout.js';
import { boundsOf, grow, type Point, type Rect } from '../../vision/geometry.js';
import type { Box } from '../boxes/find-boxes.js';

/** A place where a row and a column cross. `none` is bare paper, as at the end of a short row. */
export interface Place extends Point {
  seen: Box['seen'] | 'none';
}

/** Boxes in rows and columns, before anything is known of their meaning. It may be ragged and unevenly spaced. */
export interface Grid {
  box: BoxShape;
  /** All of one length. */
  rows: Place[][];
}

/** The way in which a line of boxes runs. */
export type Direction = 'across' | 'down';
export const DIRECTIONS = ['across', 'down'] as const;
export const OTHER = { across: 'down', down: 'across' } as const;
const AXIS_OF = { across: 'x', down: 'y' } as const;

export const isBox = ({ seen }: Place) => seen !== 'none';
export const isClear = ({ seen }: { seen: Place['seen'] }) => seen === 'clear';
export const isCell = ({ outline }: BoxShape) => outline === 'cell';
export const isBlock = ({ rows }: Grid) => rows.length > 1 && rows[0].length > 1;
export const boxesOf = ({ rows }: Grid): Place[] => rows.flat().filter(isBox);
export const transposed = <T>(lines: T[][]): T[][] =>
  range(lines[0].length).map((place) => lines.map((line) => line[place]));

/** The rows for `across`, and the columns for `down`. */
export const linesOf = ({ rows }: Grid, way: Direction): Place[][] =>
  way === 'across' ? rows : transposed(rows);
export const lengthOf = ({ rows }: Grid, way: Direction) => (way === 'across' ? rows[0].length : rows.length);

/** The grid of some of the lines that run `way`, without the lines that have no box. */
export function gridOfLines(box: BoxShape, lines: Place[][], way: Direction): Grid {
  const crossing = transposed(lines.filter((line) => line.some(isBox))).filter((line) => line.some(isBox));
  return { box, rows: way === 'across' ? transposed(crossing) : crossing };
}

/** From one box to the next along `way`. A single line has no pitch, and counts as loosely spaced. */
export function pitchOf(grid: Grid, way: Direction): number {
  const [line] = linesOf(grid, way);
  const steps = line.slice(1).map((place, at) => place[AXIS_OF[way]] - line[at][AXIS_OF[way]]);
  return steps.length > 0 ? Math.min(...steps) : 1.8 * (way === 'across' ? grid.box.width : grid.box.height);
}

export function extentOf(grid: Grid): Rect {
  return grow(boundsOf(boxesOf(grid)), grid.box.width / 2, grid.box.height / 2);
}

/** The grid after the view has been turned clockwise by a quarter. */
export function quarterTurned({ box, rows }: Grid): Grid {
  return {
    box: { ...box, width: box.height, height: box.width },
    rows: transposed(rows).map((line) => line.map(({ x, y, seen }) => ({ x: -y, y: x, seen })).reverse()),
  };
}

/** An area that is measured from a box's centre, placed at one. */
export function placedAt(area: Rect, centre: Point): Rect {
  return { ...area, x: centre.x + area.x, y: centre.y + area.y };
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x > rect.x && y > rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}
