/** Makes grids of the boxes that were found: drops lines that are only print, and fills the places that were missed. */
import { groupBy, runsOf } from '../../base/collections.js';
import { median, quantile } from '../../base/numbers.js';
import type { Point } from '../../vision/geometry.js';
import { type Box, type BoxFinder, LEAST_SPACING } from '../boxes/find-boxes.js';
import { clustersOf, GAP_RATIO } from './clusters.js';
import { type Grid, isClear, type Place, transposed } from './grid.js';
import { withInferred } from './infer-boxes.js';
import { ALIGNED_SHARE, type Axis, SIDE_ALONG } from './neighbours.js';

type Table = (Box | undefined)[][];

/** A line with no empty box is real if marks fill this share of it, as the zeros of an ID do. Numbers match less often. */
const ALL_MARKED_SHARE = 0.75;
/** A shorter line in the middle of a grid is real however it looks, as all its boxes may be scribbled over. */
const LONG_LINE = 8;
/** This share of a grid's empty boxes match as badly as print may. */
const WEAK_SHARE = 0.04;
/** Nothing but a filled box matches this well. */
const SURE_MARK_MATCH = 0.88;
/** Of the boxes of a real grid, at least this share look empty. */
const LEAST_CLEAR_SHARE = 0.25;
/** A place among boxes with less than this share of a box's ink is bare paper, not a box that was missed. */
const BARE_SHARE = 0.35;

/** Under ticks and scribbles an outline is whole, and about as dark as ever. Bold print has gaps, or far more ink. */
function hasWholeOutline(box: Box): boolean {
  const { palest, usual } = box.finder.outlineAt(box);
  return usual > 0.75 && usual < 1.5 && palest > usual / 2;
}

function mainFinder(boxes: Box[]): BoxFinder {
  const byFinder = groupBy(boxes.some(isClear) ? boxes.filter(isClear) : boxes, ({ finder }) => finder);
  return [...byFinder].sort((a, b) => b[1].length - a[1].length)[0][0];
}

function tableOf(boxes: Box[]): Table {
  const { kind } = mainFinder(boxes);
  const linesAlong = (axis: Axis) =>
    runsOf(
      boxes.toSorted((a, b) => a[axis] - b[axis]),
      (a, b) => b[axis] - a[axis] > ALIGNED_SHARE * kind[SIDE_ALONG[axis]],
    );
  const columns = linesAlong('x').map((column) => new Set(column));
  return linesAlong('y').map((row) => columns.map((column) => row.find((box) => column.has(box))));
}

/**
 * The boxes of the lines that are only print: sparse ones with hardly an empty box, such as a column of bold
 * numbers, and those in which nothing was matched at all, such as a dark band with a heading.
 */
function falseBoxes(table: Table): Box[] {
  const boxesIn = (line: Table[number]) => line.filter((box) => box !== undefined);
  const weakMatch = quantile(
    [
      0,
      ...boxesIn(table.flat())
        .filter(isClear)
        .map(({ match }) => match),
    ],
    WEAK_SHARE,
  );
  const isFalse = (line: Table[number]) => {
    const boxes = boxesIn(line);
    // A few boxes that stick out of a long grid are real only if they match as well as the others do.
    if (boxes.length <= line.length / LONG_LINE && boxes.every(({ match }) => match < weakMatch)) return true;
    if (line.length === 1 || boxes.filter(isClear).length > boxes.length / 5) return false;
    if (boxes.every(({ seen }) => seen === 'inferred'))
      return boxes.length < line.length || !boxes.every(hasWholeOutline);
    if (line.length < 3) return false;
    return (
      boxes.length < ALL_MARKED_SHARE * line.length && boxes.some(({ match }) => match < SURE_MARK_MATCH)
    );
  };
  const outer = (lines: Table) => {
    const [first, last] = [
      lines.findIndex((line) => !isFalse(line)),
      lines.findLastIndex((line) => !isFalse(line)),
    ];
    return lines.filter(
      (line, place) => place < first || place > last || (line.length >= LONG_LINE && isFalse(line)),
    );
  };
  return [...outer(table), ...outer(transposed(table))].flatMap(boxesIn);
}

/** The boxes of each line that stands too near a fuller one for both to be real. */
function crowdedBoxes(table: Table): Box[] {
  return (
    [
      ['x', transposed(table)],
      ['y', table],
    ] as const
  ).flatMap(([axis, all]) => {
    const lines = all.map((line) => line.filter((box) => box !== undefined));
    const places = lines.map((line) => median(line.map((box) => box[axis])));
    const worth = lines.map(
      (line, at) => line.length + line.filter(isClear).length + at / (2 * lines.length),
    );
    const least = LEAST_SPACING * mainFinder(lines.flat()).kind[SIDE_ALONG[axis]];
    const isCrowded = (at: number) =>
      places.some((place, other) => Math.abs(place - places[at]) < least && worth[other] > worth[at]);
    return lines.filter((_, at) => isCrowded(at)).flat();
  });
}

/** One stray link can join two grids, so a cluster is parted again wherever its whole rows or columns have a gap. */
function partedAtGaps(boxes: Box[]): Box[][] {
  const table = tableOf(boxes);
  for (const [axis, lines] of [
    ['x', transposed(table)],
    ['y', table],
  ] as const) {
    const members = lines.map((line) => line.filter((box) => box !== undefined));
    const places = members.map((line) => median(line.map((box) => box[axis])));
    const steps = places.slice(1).map((place, at) => place - places[at]);
    const isGap = (step: number, at: number) =>
      step >
      GAP_RATIO * Math.max(median(steps), Math.min(steps[at - 1] ?? Infinity, steps[at + 1] ?? Infinity));
    const gap = steps.findIndex(isGap);
    if (gap >= 0)
      return [members.slice(0, gap + 1), members.slice(gap + 1)].flatMap((part) => partedAtGaps(part.flat()));
  }
  return [boxes];
}

/** Each place is its row's position plus its column's, by median polish (Tukey, 1977). Marks pull a match aside, so empty boxes count first. */
function fitPlaces(table: Table): Point[][] {
  const centre = (line: (Box | undefined)[], less: Point[]): Point => {
    const all = line.flatMap((box, at) =>
      box ? [{ ...box, x: box.x - less[at].x, y: box.y - less[at].y }] : [],
    );
    const best = all.some(isClear) ? all.filter(isClear) : all;
    return { x: median(best.map(({ x }) => x)), y: median(best.map(({ y }) => y)) };
  };
  const byColumn = transposed(table);
  let rows = table.map((row) => ({ x: 0, y: median(row.flatMap((box) => box?.y ?? [])) }));
  let columns: Point[] = [];
  for (let round = 0; round < 3; round++) {
    columns = byColumn.map((column) => centre(column, rows));
    rows = table.map((row) => centre(row, columns));
  }
  return rows.map((row) => columns.map((column) => ({ x: row.x + column.x, y: row.y + column.y })));
}

function gridOf(boxes: Box[]): Grid {
  const [table, finder] = [tableOf(boxes), mainFinder(boxes)];
  const places = fitPlaces(table);
  const shareFound = (line: (Box | undefined)[]) => line.filter(Boolean).length / line.length;
  const columnShares = transposed(table).map(shareFound);
  const ink = Math.min(1, median(boxes.map((box) => finder.outlineAt(box).usual)));
  const isMissed = (row: number, column: number) => {
    const { palest, usual } = finder.outlineAt(places[row][column]);
    const isAmongBoxes =
      Math.max(columnShares[column], shareFound(table[row])) >= 0.7 && columnShares[column] >= 0.5;
    return palest > finder.leastOutline * ink || (isAmongBoxes && usual > BARE_SHARE * ink);
  };
  const { shape, width, height, outline } = finder.kind;
  return {
    box: { shape, width, height, ...(outline && { outline }) },
    rows: places.map((row, y) =>
      row.map((at, x): Place => ({
        ...at,
        seen: table[y][x]?.seen ?? (isMissed(y, x) ? 'inferred' : 'none'),
      })),
    ),
  };
}

/** The largest first. A box that stands alone is a grid of one. */
export function findGrids(found: Box[]): Grid[] {
  let clusters = clustersOf(withInferred(found)).flatMap(partedAtGaps);
  // Print that was taken for boxes may have joined two grids or parted one, so they are clustered afresh without it.
  for (let round = 0; round < 2; round++) {
    const real = clusters.flatMap((cluster) => {
      if (cluster.length > 1 && cluster.filter(isClear).length < LEAST_CLEAR_SHARE * cluster.length)
        return [];
      const table = tableOf(cluster);
      const wrong = new Set([...falseBoxes(table), ...crowdedBoxes(table)]);
      return cluster.filter((box) => !wrong.has(box) && (cluster.length > 1 || box.seen !== 'inferred'));
    });
    clusters = clustersOf(real).flatMap(partedAtGaps);
  }
  return clusters.sort((a, b) => b.length - a.length).map(gridOf);
}
