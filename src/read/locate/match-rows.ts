/** Finds the rows by template matching, outwards from the place where a seed is surest. */
import type { Template } from '../../vision/correlation.js';
import type { Match } from '../../vision/fit-homography.js';
import type { Point } from '../../vision/geometry.js';
import { chain, project, translation } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestShift, LINES, matchBoxes, ROW_REACH, widestReach } from './box-template.js';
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

/** The shift that rows of one block have in common: the peak of their correlations added together. */
function columnPeak(page: FlatPage, surface: Surface, rows: Row[]): Point {
  const { block } = rows[0].group;
  const every = Math.ceil(rows.length / COLUMN_ROWS);
  const [total, ...others] = rows
    .filter((_, index) => index % every === 0)
    .map((row) =>
      matchBoxes(page, surface.mappingNear(row.centre), row.boxes, block.box, widestReach(block)),
    );
  for (let i = 0; i < total.data.length; i++) {
    for (const other of others) total.data[i] += other.data[i];
    total.data[i] /= others.length + 1;
  }
  return bestShift(total, block.box, WEAKEST_COLUMN) ?? NO_SHIFT;
}

function matchRow(page: FlatPage, surface: Surface, row: Row, column: Point): Match | null {
  const box = row.shape;
  const mapping = chain(translation(column.x, column.y), surface.mappingNear(row.centre));
  const seek = (reach: Point, weakest?: number, template?: Template) =>
    bestShift(matchBoxes(page, mapping, row.boxes, box, reach, template), box, weakest);
  const seekWidely = () => {
    const reach = widestReach(row.group.block);
    const shift = seek(reach);
    const isJump =
      shift && Math.hypot((column.x + shift.x) / box.width, (column.y + shift.y) / box.height) > JUMP_BOXES;
    // Marks around the boxes weaken the true peak until a false one wins, with one side of each outline on the next row's.
    return (isJump && !box.outline && seek(reach, undefined, LINES[box.shape])) || shift;
  };
  const shift = seek(ROW_REACH, CLEAR_MATCH) ?? seekWidely();
  return (
    shift && { from: row.centre, to: project(chain(translation(shift.x, shift.y), mapping), row.centre) }
  );
}

/** The fit extended by those of `rows` that match. */
export function matchRows(page: FlatPage, grid: Grid, { surface, found }: Fit, rows: Row[]): Fit {
  const matches = [...surface.matches];
  const reached = new Set([...found].map((row) => row.group.block));
  for (const block of new Set(rows.map((row) => row.group.block))) {
    const own = rows.filter((row) => row.group.block === block);
    // Within a block that is already reached, the rows found so far predict the next ones.
    const column = reached.has(block) ? NO_SHIFT : columnPeak(page, surface, own);
    matches.push(...own.flatMap((row) => matchRow(page, surface, row, column) ?? []));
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
