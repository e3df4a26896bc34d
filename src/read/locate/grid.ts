import { median } from '../../base/numbers.js';
import { type Box, type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { centreOf, distance, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { type Homography, translation } from '../../vision/homography.js';

/** Neighbouring boxes of one group that are sought together: a whole question, or part of a long group. */
export interface Row {
  group: Group;
  boxes: Box[];
  centre: Point;
}

/** A layout as the locator sees it. */
export interface Grid {
  rows: Row[];
  boxes: Box[];
  bounds: Rect;
  /** The typical side of a box: the yardstick for all tolerances. */
  boxSize: number;
}

/** Paper is as good as flat over this many boxes. */
const LONGEST_ROW = 6;

const grids = new WeakMap<Layout, Grid>();

function rowsOf(group: Group): Row[] {
  const count = Math.ceil(group.boxes.length / LONGEST_ROW);
  const border = (part: number) => Math.round((part * group.boxes.length) / count);
  return Array.from({ length: count }, (_, part) => {
    const boxes = group.boxes.slice(border(part), border(part + 1));
    return { group, boxes, centre: centreOf(unionOf(boxes.map((box) => box.rect))) };
  });
}

export function gridOf(layout: Layout): Grid {
  let grid = grids.get(layout);
  if (!grid) {
    const groups = groupsOf(layout);
    const boxes = groups.flatMap((group) => group.boxes);
    grid = {
      rows: groups.flatMap(rowsOf),
      boxes,
      bounds: unionOf(groups.map((group) => group.bounds)),
      boxSize: median(boxes.map(({ rect }) => Math.sqrt(rect.width * rect.height))),
    };
    grids.set(layout, grid);
  }
  return grid;
}

export function hasBoxNear(grid: Grid, at: Point, within: number): boolean {
  return grid.boxes.some(({ centre }) => distance(centre, at) < within);
}

export function rowsByDistance(grid: Grid, anchor: Point): Row[] {
  const placed = grid.rows.map((row) => ({ row, away: distance(row.centre, anchor) }));
  return placed.sort((a, b) => a.away - b.away).map(({ row }) => row);
}

/** The moves by one box and by one row, both ways, of the block nearest to `at`. */
export function latticeSteps(grid: Grid, at: Point): Homography[] {
  const { choiceStep, groupStep } = rowsByDistance(grid, at)[0].group.block;
  return [choiceStep, groupStep].flatMap(([x, y]) => [translation(x, y), translation(-x, -y)]);
}

/** Whether the layout is a hand-drawn template, whose boxes' sizes and places are only rough. */
export function isTemplate({ frame, reference }: Layout): boolean {
  return frame !== undefined && reference === undefined;
}
