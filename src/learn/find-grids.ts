/** Groups boxes into grids. A grid ends where the spacing changes or the boxes give out. */
import { groupBy, splitWhere } from '../base/collections.js';
import { median, quantile } from '../base/numbers.js';
import { type Point, rectAround } from '../vision/geometry.js';
import type { BoxShape } from '../layout/layout.js';
import { ALIGNED_SHARE, clustersOf } from './clusters.js';
import { extendGrid } from './extend-grid.js';
import { type FoundBox, extentOf, fitGrid, type Grid, intersectionOf } from './grid.js';
import { outlineTest } from './outlines.js';
import type { View } from './view.js';

/** The boxes of one row or column, and where it lies across its length. */
interface Line {
  at: number;
  boxes: FoundBox[];
}

export interface Sighting {
  box: BoxShape;
  found: FoundBox[];
}

/** A line of boxes has some that are this like the usual box, unless all are marked. A line of numbers has none. */
const REAL_CORRELATION = 0.86;
/** The boxes of a grid have this correlation on average, marked ones included. */
const GRID_CORRELATION = 0.8;
/** A step that differs by more than this share from the one before it begins another grid. */
const UNEVEN_SHARE = 0.14;
/** A place with less than this share of a box's ink is bare paper, not a box that was missed. */
const BARE_SHARE = 0.3;

function linesOf(boxes: FoundBox[], axis: 'x' | 'y', side: number): Line[] {
  const sorted = boxes.toSorted((a, b) => a[axis] - b[axis]);
  const groups = splitWhere(
    sorted,
    (box, run) => box[axis] - run[run.length - 1][axis] > ALIGNED_SHARE * side,
  );
  return groups.map((group) => ({ at: median(group.map((box) => box[axis])), boxes: group }));
}

/** The lines in runs of even spacing. */
function evenRuns(lines: Line[]): Line[][] {
  const steps = lines.slice(1).map((line, index) => line.at - lines[index].at);
  return splitWhere(lines, (line, run) => {
    const step = line.at - run[run.length - 1].at;
    const usual =
      run.length > 1
        ? (run[run.length - 1].at - run[0].at) / (run.length - 1)
        : Math.min(step, steps[lines.indexOf(line)] ?? step);
    return Math.abs(step / usual - 1) > UNEVEN_SHARE;
  });
}

/** The grids where the lines cross: one, or several where some rows are shorter than others. */
function gridsAt(view: View, box: BoxShape, columns: Line[], rows: Line[]): Grid[] {
  const columnOf = new Map(columns.flatMap((column, index) => column.boxes.map((found) => [found, index])));
  const inkAt = (centre: Point) => {
    const { data } = view.picture(rectAround(centre, 1.2 * box.width, 1.2 * box.height), 16 / box.height);
    return quantile(data, 0.9) - quantile(data, 0.1);
  };
  const spans = rows.map((row) => {
    const byColumn = groupBy(row.boxes, (found) => columnOf.get(found) ?? null);
    const cells = columns.map((_, index) => byColumn.get(index)?.[0]);
    const palest = cells.includes(undefined) ? Math.min(...row.boxes.map(inkAt)) : 0;
    const boxed = cells.map(
      (cell, index) => !!cell || inkAt({ x: columns[index].at, y: row.at }) > BARE_SHARE * palest,
    );
    const [from, to] = [boxed.indexOf(true), boxed.lastIndexOf(true) + 1];
    return { from, to, cells: cells.slice(from, to) };
  });
  return splitWhere(spans, (span, [first]) => span.from !== first.from || span.to !== first.to).flatMap(
    (band) =>
      fitGrid(
        box,
        band.map((span) => span.cells),
      ) ?? [],
  );
}

function gridsOfKind(view: View, { box, found }: Sighting): Grid[] {
  const isClear = ({ correlation }: FoundBox) => correlation > REAL_CORRELATION;
  const hasOutline = outlineTest(view, box, found.filter(isClear));
  const isReal = ({ boxes }: Line) =>
    boxes.filter(isClear).length > boxes.length / 4 || boxes.every(hasOutline);
  return clustersOf(found, box).flatMap((cluster) => {
    const columnRuns = evenRuns(linesOf(cluster, 'x', box.width).filter(isReal));
    const rowRuns = evenRuns(linesOf(cluster, 'y', box.height).filter(isReal));
    return columnRuns.flatMap((columns) => rowRuns.flatMap((rows) => gridsAt(view, box, columns, rows)));
  });
}

/** The grids of all kinds of box. Where two kinds match the same boxes, the better match stays. */
export function findGrids(view: View, sightings: Sighting[]): Grid[] {
  const kept: Grid[] = [];
  const all = sightings.flatMap((sighting) =>
    gridsOfKind(view, sighting).map((grid) => ({ ...sighting, grid })),
  );
  for (const { grid, found } of all.sort((a, b) => b.grid.weight - a.grid.weight)) {
    const overlaps = kept.map((other) => intersectionOf(extentOf(grid), extentOf(other)));
    const isApart = overlaps.every(
      ({ width, height }) => width < grid.box.width / 2 || height < grid.box.height / 2,
    );
    if (isApart && grid.weight > GRID_CORRELATION * grid.seen.length)
      kept.push(extendGrid(view, grid, found, kept));
  }
  return kept.sort((a, b) => b.weight - a.weight);
}
