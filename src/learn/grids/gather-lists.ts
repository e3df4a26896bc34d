/** Gathers the choices of a question that stand among text, each with a caption, and far apart. */
import { mean } from '../../base/numbers.js';
import { areSameSize } from '../boxes/shapes.js';
import { roomBeside } from '../boxes/surroundings.js';
import type { View } from '../view.js';
import { connected } from './clusters.js';
import { boxesOf, type Grid, isBox, isClear, pitchOf, type Place } from './grid.js';
import { ALIGNED_SHARE, linesAlong } from './neighbours.js';

/** Words fit between two boxes that are this many box widths apart. */
const CAPTION_PITCH = 2.4;
/** Two choices of one question are never this many box widths apart. */
const FARTHEST_CHOICE = 30;
/** Choices that are set in several columns take up to this many rows. Longer lists side by side are questions of their own. */
const MOST_ROWS = 3;
/** The columns of one table of choices differ in width by up to this ratio. */
const UNEVEN_COLUMNS = 1.7;
/** A lone box this many rows above a grid's column, such as a minus sign, belongs to it. */
const SIGN_ROWS = 1.7;

/** Whether words stand between most neighbours of a row. A rule between them leaves most of the gap bare. */
export function isCaptioned(view: View, grid: Grid): boolean {
  const { box, rows } = grid;
  if (rows[0].length === 1) return true;
  const pitch = pitchOf(grid, 'across');
  if (pitch < CAPTION_PITCH * box.width) return false;
  const gap = (pitch - box.width) / box.height;
  const printed = rows.flatMap((row) =>
    row.slice(1).flatMap((next, at) => {
      if (!isBox(next) || !isBox(row[at])) return [];
      const bare =
        roomBeside(view, row[at], box, 'x', gap - 0.3)[1] + roomBeside(view, next, box, 'x', gap - 0.3)[0];
      return Number(gap - bare > 0.45);
    }),
  );
  return mean(printed) > 0.6;
}

/** One grid of all the boxes, each at its own place. */
function joined(grids: Grid[]): Grid {
  const [{ box }] = grids;
  const boxes = grids.flatMap(boxesOf);
  const columns = linesAlong(boxes, 'x', box);
  const rows = linesAlong(boxes, 'y', box).map((row) =>
    columns.map(
      (column): Place =>
        row.find((one) => column.includes(one)) ?? { x: column[0].x, y: row[0].y, seen: 'none' },
    ),
  );
  return { box, rows };
}

function areOneList(a: Grid, b: Grid): boolean {
  const { width, height } = a.box;
  const isLevel = a.rows.every(
    ([{ y }], row) => row >= b.rows.length || Math.abs(b.rows[row][0].y - y) < ALIGNED_SHARE * height,
  );
  const gap = b.rows[0][0].x - a.rows[0][a.rows[0].length - 1].x;
  return (
    isLevel &&
    gap > CAPTION_PITCH * width &&
    gap < FARTHEST_CHOICE * width &&
    areSameSize(a.box, b.box, 0.2) &&
    b.rows.length <= a.rows.length
  );
}

/** Whether two grids are the columns of one table of choices, which are as far apart as their headings are wide. */
function areOneMatrix(view: View, a: Grid, b: Grid): boolean {
  const { box } = a;
  const lasts = a.rows.map((row) => row[row.length - 1]);
  const gap = b.rows[0][0].x - lasts[0].x;
  const pitches = [a, b].filter(({ rows }) => rows[0].length > 1).map((grid) => pitchOf(grid, 'across'));
  const isNear =
    pitches.length > 0
      ? gap < UNEVEN_COLUMNS * Math.max(...pitches)
      : gap < (FARTHEST_CHOICE / 2) * box.width;
  const isWide = pitches.every((pitch) => pitch > CAPTION_PITCH * box.width);
  if (a.rows.length !== b.rows.length || a.rows.length < 2 || !isNear || !isWide || !areOneList(a, b))
    return false;
  const room = (gap - box.width) / box.height - 0.4;
  return lasts.every((last) => roomBeside(view, last, box, 'x', room)[1] >= room);
}

function isSignOf(lone: Grid, grid: Grid): boolean {
  const [[box]] = lone.rows;
  const rise = grid.rows[0][0].y - box.y;
  return (
    boxesOf(lone).length === 1 &&
    grid.rows.length >= 10 &&
    grid.rows.length <= 12 &&
    grid.rows[0].some((place) => !isBox(place)) &&
    rise > 0 &&
    rise < SIGN_ROWS * pitchOf(grid, 'down') &&
    grid.rows[0].some(({ x }) => Math.abs(x - box.x) < ALIGNED_SHARE * grid.box.width)
  );
}

export function gatherLists(view: View, grids: Grid[]): Grid[] {
  const pieces = grids.filter((grid) => grid.rows.length <= MOST_ROWS && isCaptioned(view, grid));
  const choices = pieces.filter((piece) => !grids.some((grid) => isSignOf(piece, grid)));
  const links = [
    ...grids.flatMap((a) => grids.filter((b) => areOneMatrix(view, a, b)).map((b): [Grid, Grid] => [a, b])),
    ...choices.flatMap((a) => choices.filter((b) => areOneList(a, b)).map((b): [Grid, Grid] => [a, b])),
    ...pieces.flatMap((a) => grids.filter((b) => isSignOf(a, b)).map((b): [Grid, Grid] => [b, a])),
  ];
  return connected(grids, links)
    .map((set) => (set.length > 1 ? joined(set) : set[0]))
    .filter((grid) => boxesOf(grid).some(isClear));
}
