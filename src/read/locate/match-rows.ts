/** Finds the rows by template matching, outwards from the place where a seed is surest. */
import { groupBy } from '../../base/collections.js';
import type { Block } from '../../layout/layout.js';
import type { Match } from '../../vision/fit-homography.js';
import type { Point } from '../../vision/geometry.js';
import type { FloatImage } from '../../vision/image.js';
import { chain, type Homography, project, translation } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestShift, findShift, LINES, matchBoxes, ROW_REACH, widestReach } from './box-template.js';
import type { Grid, Row } from './grid.js';
import type { Surface } from './surface.js';

/** The rows that were found, and the surface through them. The other rows are interpolated by it. */
export interface Fit {
  surface: Surface;
  found: Set<Row>;
}

/** This many rows are summed to find a column's peak. */
const COLUMN_ROWS = 3;
/** Some of a column's rows may be missing, so its peak may be lower than a row's. */
const WEAKEST_COLUMN = 0.25;
/** One side of an outline on its neighbour's gives up to 0.65, so a row that matches less is sought more widely. */
const CLEAR_MATCH = 0.72;
/** A row that lies more than this share of a box from its predicted place may have jumped to a false peak. */
const JUMP_BOXES = 0.15;
const NO_SHIFT = { x: 0, y: 0 };

/** The mean is written over the first. */
function meanOf(surfaces: FloatImage[]): FloatImage {
  const { data } = surfaces[0];
  for (let at = 0; at < data.length; at++) {
    for (let other = 1; other < surfaces.length; other++) data[at] += surfaces[other].data[at];
    data[at] /= surfaces.length;
  }
  return surfaces[0];
}

/** The shift that rows of one block have in common: the peak of their correlations added together. */
function columnPeak(page: FlatPage, surface: Surface, rows: Row[]): Point {
  const { block } = rows[0].group;
  const every = Math.ceil(rows.length / COLUMN_ROWS);
  const surfaces = rows
    .filter((_, index) => index % every === 0)
    .map((row) =>
      matchBoxes(page, {
        mapping: surface.mappingNear(row.centre),
        boxes: row.boxes,
        box: block.box,
        reach: widestReach(block),
      }),
    );
  return bestShift(meanOf(surfaces), block.box, WEAKEST_COLUMN) ?? NO_SHIFT;
}

/** The shift of a row that did not match clearly near where its `column` put it. */
function seekWidely(page: FlatPage, mapping: Homography, row: Row, column: Point): Point | null {
  const box = row.shape;
  const sought = { mapping, boxes: row.boxes, box, reach: widestReach(row.group.block) };
  const shift = findShift(page, sought);
  const isJump =
    shift && Math.hypot((column.x + shift.x) / box.width, (column.y + shift.y) / box.height) > JUMP_BOXES;
  // Marks around the boxes weaken the true peak until a false one wins, with one side of each outline on the next row's.
  return (isJump && !box.outline && findShift(page, sought, undefined, LINES[box.shape]())) || shift;
}

function matchRow(page: FlatPage, surface: Surface, row: Row, column: Point): Match | null {
  const { centre, boxes, shape } = row;
  const near = surface.mappingNear(centre);
  const mapping = column === NO_SHIFT ? near : chain(translation(column.x, column.y), near);
  const shift =
    findShift(page, { mapping, boxes, box: shape, reach: ROW_REACH }, CLEAR_MATCH) ??
    seekWidely(page, mapping, row, column);
  return shift && { from: centre, to: project(mapping, { x: centre.x + shift.x, y: centre.y + shift.y }) };
}

/** The fit extended by those of `rows` that match. */
export function matchRows(page: FlatPage, grid: Grid, { surface, found }: Fit, rows: Row[]): Fit {
  const matches = surface.matches.slice();
  const reached = new Set<Block>();
  for (const row of found) reached.add(row.group.block);
  for (const [block, own] of groupBy(rows, (row) => row.group.block)) {
    // Within a block that is already reached, the rows found so far predict the next ones.
    const column = reached.has(block) ? NO_SHIFT : columnPeak(page, surface, own);
    for (const row of own) {
      const match = matchRow(page, surface, row, column);
      if (match) matches.push(match);
    }
  }
  const extended = surface.through(matches);
  const kept = new Set(extended.matches.map((match) => match.from));
  return { surface: extended, found: new Set(grid.rows.filter((row) => kept.has(row.centre))) };
}

/** Spreads a fit over `rows`, which come nearest first, in waves so that no prediction reaches far. */
export function spreadFit(page: FlatPage, grid: Grid, start: Fit, rows: Row[]): Fit {
  let fit = start;
  const wave = Math.max(12, Math.ceil(rows.length / 5));
  for (let from = 0; from < rows.length; from += wave) {
    fit = matchRows(page, grid, fit, rows.slice(from, from + wave));
  }
  const missed = grid.rows.filter((row) => !fit.found.has(row));
  return missed.length > 0 && missed.length < grid.rows.length / 2 ? matchRows(page, grid, fit, missed) : fit;
}
