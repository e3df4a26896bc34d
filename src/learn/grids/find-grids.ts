/** Makes grids of the boxes that were found: drops lines that are only print, and fills the places that were missed. */
import { median } from '../../base/numbers.js';
import type { Point } from '../../vision/geometry.js';
import type { Box } from '../boxes/find-boxes.js';
import { clustersOf, GAP_RATIO } from './clusters.js';
import { crowdedBoxes, falseBoxes } from './false-boxes.js';
import { type Grid, isClear, type Place, transposed } from './grid.js';
import { withInferred } from './infer-boxes.js';
import { AXES } from './neighbours.js';
import { linesOfTable, mainFinder, type Table, tableOf } from './table.js';

/** Of the boxes of a real grid, at least this share look empty. */
const LEAST_CLEAR_SHARE = 0.25;
/** A place among boxes with less than this share of a box's ink is bare paper, not a box that was missed. */
const BARE_SHARE = 0.35;

/** One stray link can join two grids, so a cluster is parted again wherever its whole rows or columns have a gap. */
function partedAtGaps(boxes: Box[]): Box[][] {
  const table = tableOf(boxes);
  for (const axis of AXES) {
    const { lines, places } = linesOfTable(table, axis);
    const steps = places.slice(1).map((place, at) => place - places[at]);
    const isGap = (step: number, at: number) =>
      step >
      GAP_RATIO * Math.max(median(steps), Math.min(steps[at - 1] ?? Infinity, steps[at + 1] ?? Infinity));
    const gap = steps.findIndex(isGap);
    if (gap >= 0)
      return [lines.slice(0, gap + 1), lines.slice(gap + 1)].flatMap((part) => partedAtGaps(part.flat()));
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
