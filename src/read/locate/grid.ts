import { median } from '../../base/numbers.js';
import { type Group, groupsOf, type ShapedBox } from '../../layout/groups.js';
import type { Block, BoxShape, Layout } from '../../layout/layout.js';
import { centreOf, distance, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { type Homography, translation } from '../../vision/homography.js';

/** Neighbouring boxes of one group that are sought together: a whole question, or part of a long group. */
export interface Row {
  group: Group;
  boxes: ShapedBox[];
  /** The shape that all of its boxes have. */
  shape: BoxShape;
  centre: Point;
}

/** A layout as the locator sees it. */
export interface Grid {
  rows: Row[];
  boxes: ShapedBox[];
  bounds: Rect;
  /** The typical side of a box: the yardstick for all tolerances. */
  boxSize: number;
}

/** Paper is as good as flat over this many boxes. */
const LONGEST_ROW = 6;
/** Uneven boxes that are more than this many of their widths apart have text between them, and are sought apart. */
const WIDEST_GAP = 4;
/** A page with no boxes takes this share of its long side for its yardstick, which is what boxes usually measure. */
const USUAL_BOX_SHARE = 1 / 65;

/** Grids are plain if there are this many rows, and this share of them are. */
const [FEWEST_PLAIN_ROWS, PLAIN_SHARE] = [20, 0.95];

const grids = new WeakMap<Layout, Grid>();

/** A group's boxes, parted where their shape changes or an uneven group has a wide gap. */
function runsOf({ block, boxes }: Group): ShapedBox[][] {
  const runs: ShapedBox[][] = [];
  for (const [at, box] of boxes.entries()) {
    const before = boxes[at - 1];
    const isAlike = at > 0 && JSON.stringify(before.shape) === JSON.stringify(box.shape);
    const isApart =
      isAlike && block.choiceOffsets && distance(before.centre, box.centre) > WIDEST_GAP * box.rect.width;
    if (isAlike && !isApart) runs[runs.length - 1].push(box);
    else runs.push([box]);
  }
  return runs;
}

function rowsOf(group: Group): Row[] {
  return runsOf(group).flatMap((run) => {
    const count = Math.ceil(run.length / LONGEST_ROW);
    const border = (part: number) => Math.round((part * run.length) / count);
    return Array.from({ length: count }, (_, part) => {
      const boxes = run.slice(border(part), border(part + 1));
      return { group, boxes, shape: boxes[0].shape, centre: centreOf(unionOf(boxes.map((box) => box.rect))) };
    });
  });
}

export function pageRectOf({ page }: Layout): Rect {
  return { x: 0, y: 0, ...page };
}

export function gridOf(layout: Layout): Grid {
  let grid = grids.get(layout);
  if (!grid) {
    const groups = groupsOf(layout);
    const boxes = groups.flatMap((group) => group.boxes);
    grid = {
      rows: groups.flatMap(rowsOf),
      boxes,
      bounds: boxes.length > 0 ? unionOf(groups.map((group) => group.bounds)) : pageRectOf(layout),
      boxSize:
        boxes.length > 0
          ? median(boxes.map(({ rect }) => Math.sqrt(rect.width * rect.height)))
          : USUAL_BOX_SHARE * Math.max(layout.page.width, layout.page.height),
    };
    grids.set(layout, grid);
  }
  return grid;
}

export function hasBoxNear({ boxes }: Grid, at: Point, within: number): boolean {
  return boxes.some(({ centre }) => Math.abs(centre.y - at.y) < within && distance(centre, at) < within);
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
export function isTemplate({ frame, reference, blank }: Layout): boolean {
  return frame !== undefined && reference === undefined && blank === undefined;
}

/** Half the way to a block's next box along x and along y, and at least half a box: boxes never lie nearer than that. */
export function halfPitchOf({ choiceStep, groupStep, box }: Block): Point {
  const [x, y] = [box.width, box.height].map(
    (side, axis) => Math.max(side, Math.abs(choiceStep[axis]), Math.abs(groupStep[axis])) / 2,
  );
  return { x, y };
}

/** Whether the boxes alone are a sure way to find the form: there are many, with closed outlines, in even grids. */
export function hasPlainGrids(layout: Layout): boolean {
  const { rows } = gridOf(layout);
  const isPlain = ({ group: { block }, shape }: Row) =>
    !shape.outline && !block.choiceOffsets && !block.groupOffsets && block.count > 2;
  return rows.length >= FEWEST_PLAIN_ROWS && rows.filter(isPlain).length >= PLAIN_SHARE * rows.length;
}

export function isNumbered(layout: Layout): boolean {
  return gridOf(layout).rows.some((row) => row.group.numberArea);
}
