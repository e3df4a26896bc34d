/** Parts grids that touch: at a table's headings, at a rule between two fields, and where the labels begin again. */
import { chunks, runsOf } from '../../base/collections.js';
import { mean, median, quantile, range } from '../../base/numbers.js';
import { readNumber } from '../../digits/read-number.js';
import { rectAround } from '../../vision/geometry.js';
import { bestLabels, READ_SUPPORT, scoresInside } from '../print/labels.js';
import { sequenceOf } from '../print/sequence.js';
import type { View } from '../view.js';
import {
  type Direction,
  DIRECTIONS,
  type Grid,
  gridOfLines,
  isBox,
  linesOf,
  OTHER,
  pitchOf,
  type Place,
} from './grid.js';

/** A cell holds print if its darkest pixels have less than this share of the paper's light. */
const PRINTED_GREY = 0.8;
/** A table's heading has print in this share of its cells. */
const HEADING_SHARE = 0.9;
/** A rule between two fields is this many grey levels darker than the other gaps, and runs this many rows above the boxes. */
const [RULE_CONTRAST, RULE_ROWS] = [25, 1.6];
/** A column of letters has at least the first count of boxes, and one of digits or choices at most the second. */
const [FEWEST_LETTERS, MOST_DIGITS] = [17, 14];

/** The grids between the lines that are `dropped`, and after each that `endsGrid`. Null if that leaves it whole. */
function parted(
  grid: Grid,
  way: Direction,
  endsGrid: (line: number) => boolean,
  dropped: number[] = [],
): Grid[] | null {
  const lines = linesOf(grid, way);
  const kept = range(lines.length).filter((line) => !dropped.includes(line));
  const runs = runsOf(kept, (last, next) => next > last + 1 || endsGrid(last));
  if (runs.length === 1 && dropped.length === 0) return null;
  return runs.map((run) =>
    gridOfLines(
      grid.box,
      run.map((line) => lines[line]),
      way,
    ),
  );
}

function withoutTableHeadings(view: View, grid: Grid): Grid[] | null {
  const { box } = grid;
  if (box.outline !== 'cell') return null;
  const middleOf = (cell: Place, share: number) =>
    view.picture(rectAround(cell, share * box.width, share * box.height), 36 / box.height);
  const cells = grid.rows.flat().filter(isBox);
  const darkest = new Map(cells.map((cell) => [cell, quantile(middleOf(cell, 0.65).data, 0.03)]));
  const paper = median(cells.map((cell) => quantile(middleOf(cell, 0.65).data, 0.8)));
  const isPrinted = (cell: Place) => (darkest.get(cell) ?? paper) < PRINTED_GREY * paper;
  const isLettered = cells.filter(isPrinted).length > HEADING_SHARE * cells.length;
  const counts = (line: Place[]) => {
    const sequence = sequenceOf(line.map((cell) => Number(readNumber(middleOf(cell, 0.85)).text || NaN)));
    return sequence !== null && sequence.first + line.length !== 10;
  };
  for (const way of ['down', 'across'] as const) {
    const lines = linesOf(grid, way).map((line) => line.filter(isBox));
    const isHeading = (line: Place[], at: number) =>
      line.length >= (at === 0 ? 2 : 5) &&
      (isLettered
        ? way === 'down' && counts(line)
        : line.filter(isPrinted).length >= HEADING_SHARE * line.length);
    const headings = range(lines.length).filter((at) => isHeading(lines[at], at));
    if (headings.length > 0 && headings.length < lines.length)
      return parted(grid, way, () => false, headings);
  }
  return null;
}

/** How much darker than its sides a rule is that runs down from above the grid, between column `left` and the next. */
function ruleAfter(view: View, grid: Grid, left: number): number {
  const [first] = grid.rows;
  const [pitch, rowPitch] = [pitchOf(grid, 'across'), pitchOf(grid, 'down')];
  const x = (first[left].x + first[left + 1].x) / 2;
  const heights = range(4).map((step) => first[0].y - (0.7 + (step * (RULE_ROWS - 0.7)) / 3) * rowPitch);
  const between = grid.rows.slice(1, 9).map(([{ y }], row) => (y + grid.rows[row][0].y) / 2);
  const contrastAt = (ys: number[]) => {
    const cuts = ys.map((y) =>
      view.page.patch(view.toImage, rectAround({ x, y }, 0.6 * pitch, 0.1 * rowPitch), 16, 1),
    );
    // Words cross only some of the cuts, and a rule all of them.
    const greys = range(16).map((at) =>
      quantile(
        cuts.map(({ data }) => data[at]),
        0.7,
      ),
    );
    return (
      Math.min(Math.max(...greys.slice(0, 6)), Math.max(...greys.slice(10))) - Math.min(...greys.slice(3, 13))
    );
  };
  return Math.min(contrastAt(heights), contrastAt(between));
}

function partedAtRules(view: View, grid: Grid): Grid[] | null {
  const columns = grid.rows[0].length;
  if (columns < 4 || grid.rows.length < 3 || grid.box.outline === 'cell') return null;
  const rules = range(columns - 1).map((left) => ruleAfter(view, grid, left));
  const usual = median(rules);
  return usual > RULE_CONTRAST
    ? null
    : parted(grid, 'down', (left) => rules[left] > 2 * usual + RULE_CONTRAST);
}

function partedByLength(grid: Grid, way: Direction): Grid[] | null {
  const lengths = linesOf(grid, way).map((line) => line.filter(isBox).length);
  const differ = (a: number, b: number) =>
    Math.max(a, b) >= FEWEST_LETTERS && Math.min(a, b) <= Math.min(MOST_DIGITS, 0.6 * Math.max(a, b));
  // Columns of other lengths are those of questions with more choices and with fewer.
  const isLettered = way === 'across' || (Math.max(...lengths) >= 26 && Math.max(...lengths) <= 32);
  return isLettered ? parted(grid, way, (line) => differ(lengths[line], lengths[line + 1])) : null;
}

function partedAtRestarts(view: View, grid: Grid, way: Direction): Grid[] | null {
  const lines = linesOf(grid, way);
  const { length } = lines[0];
  const periods = range(11).filter((period) => period > 1 && period < length && length % period === 0);
  if (periods.length === 0 || (way === 'down' && length < 8)) return null;
  const scores = scoresInside(view, grid, lines);
  const whole = Math.max(READ_SUPPORT, bestLabels(scores).support);
  const period = periods.find((size) => {
    const reads = chunks(scores, size).map((chunk) => bestLabels(chunk));
    const isRepeated = reads.every(({ labels }) => `${labels}` === `${reads[0].labels}`);
    // Rows that alternate between two sets of letters show two letters down each column.
    return isRepeated && mean(reads.map(({ support }) => support)) > whole && (way === 'across' || size > 2);
  });
  return period ? parted(grid, OTHER[way], (place) => (place + 1) % period === 0) : null;
}

/** @param view Upright. */
export function splitGrid(view: View, grid: Grid): Grid[] {
  const cuts = [
    () => withoutTableHeadings(view, grid),
    ...DIRECTIONS.map((way) => () => partedByLength(grid, way)),
    ...DIRECTIONS.map((way) => () => partedAtRestarts(view, grid, way)),
    () => partedAtRules(view, grid),
  ];
  for (const cut of cuts) {
    const parts = cut();
    if (parts) return parts.flatMap((part) => splitGrid(view, part));
  }
  return [grid];
}
