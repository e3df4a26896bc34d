/** From a roughly drawn area to the grid of boxes that is printed in it. */
import { runsOf } from '../../../base/collections.js';
import { mean, median, range, sum } from '../../../base/numbers.js';
import type { BoxShape, Pair } from '../../../layout/layout.js';
import type { Rect } from '../../../vision/geometry.js';
import type { PrintedGrid } from '../edit/direction.js';
import { meanStep, medianPair, minus, plus, times } from '../edit/places.js';
import { type BoxKind, findShape } from './find-shape.js';
import { type Match, matchesIn, type Print } from './matches.js';

/** Weaker matches say nothing, even in line with others. */
const WEAKEST_MATCH = 0.35;
/** An area whose better matches are weaker than this holds no boxes. */
const WEAKEST_BOX = 0.5;
/** A match is clear if it has this share of the correlation of the area's better matches. */
const CLEAR_SHARE = 0.7;
/** Matches are in one line unless there is a gap of this share of a box between them. */
const LINE_GAP = 0.3;
/** A line with less than this share of the strongest line's evidence is text between the boxes. */
const WEAKEST_LINE = 0.3;
/** Headings and numbers stand at the edge, so a line there needs this share of a typical line's evidence. */
const WEAKEST_EDGE_LINE = 0.5;
/** Lines that stray from even steps by less than this share of a box are evenly spaced. */
const EVEN_SHARE = 0.13;
/** Neighbours in a line are level to within this slope, on a picture that is about straight. */
const STEEPEST_SLOPE = 0.15;
/** A cell that cannot be seen is part of a table if this share of it lies in the area. */
const MOST_OF_CELL = 0.7;

const pairOf = ({ x, y }: Match): Pair => [x, y];

/** How far the lines of matches lean: the typical change along `axis` for one unit along the other axis. */
function leanOf(matches: Match[], axis: 0 | 1): number {
  const slopes = matches.flatMap((match) => {
    const steps = matches
      .map((other) => minus(pairOf(other), pairOf(match)))
      .filter((step) => Math.abs(step[axis]) < STEEPEST_SLOPE * step[1 - axis]);
    const [nearest] = steps.sort((a, b) => a[1 - axis] - b[1 - axis]);
    return nearest ? nearest[axis] / nearest[1 - axis] : [];
  });
  // The mean of the middle half ignores strays as the median does, and is finer where places are rounded to pixels.
  const quarter = Math.floor(slopes.length / 4);
  return slopes.length > 2 ? mean(slopes.sort((a, b) => a - b).slice(quarter, slopes.length - quarter)) : 0;
}

/** The matches in columns (axis 0) or rows (axis 1), in order. The clear ones say where lines are, and the others join. */
function linesOf(matches: Match[], clear: Match[], box: BoxShape, axis: 0 | 1): Match[][] {
  const lean = leanOf(clear, axis);
  const placeOf = (match: Match) => pairOf(match)[axis] - lean * pairOf(match)[1 - axis];
  const side = axis === 0 ? box.width : box.height;
  const strength = (line: Match[]) => sum(line.map(({ value }) => value - WEAKEST_MATCH));
  const runs = runsOf(
    clear.map(placeOf).sort((a, b) => a - b),
    (last, next) => next - last > LINE_GAP * side,
  );
  const lines = runs.map((run) => {
    const place = median(run);
    return { place, members: matches.filter((match) => Math.abs(placeOf(match) - place) < LINE_GAP * side) };
  });
  const strongest = Math.max(...lines.map(({ members }) => strength(members)));
  const isOutdone = ({ place, members }: (typeof lines)[number]) =>
    lines.some(
      (other) => Math.abs(other.place - place) < 0.8 * side && strength(other.members) > strength(members),
    );
  const strong = lines.filter(
    (line) =>
      line.members.length > 0 && strength(line.members) >= WEAKEST_LINE * strongest && !isOutdone(line),
  );
  const typical = median(strong.map(({ members }) => strength(members)));
  const isEdge = (index: number) => index === 0 || index === strong.length - 1;
  return strong
    .map(({ members }) => members)
    .filter((members, index) => !isEdge(index) || strength(members) >= WEAKEST_EDGE_LINE * typical);
}

/** The best even steps through the offsets if they all lie near those, and else the offsets as they are. */
function evened(offsets: Pair[], box: BoxShape): Pair[] {
  if (offsets.length < 3) return offsets;
  const middle = (offsets.length - 1) / 2;
  const centre = times(offsets.reduce(plus), 1 / offsets.length);
  const moment = offsets.map((offset, index) => times(offset, index - middle)).reduce(plus);
  const step = times(moment, 1 / sum(offsets.map((_, index) => (index - middle) ** 2)));
  const even = offsets.map((_, index) => plus(centre, times(step, index - middle)));
  const isNear = ([x, y]: Pair) => Math.hypot(x / box.width, y / box.height) < EVEN_SHARE;
  return offsets.every((offset, index) => isNear(minus(offset, even[index]))) ? even : offsets;
}

/** Gives each column and each row an offset, so that every match lies near the sum of its two (median polish). */
function fitLines(allColumns: Match[][], allRows: Match[][], box: BoxShape): PrintedGrid | null {
  const crossing = (lines: Match[][], others: Match[][]) => {
    const inOthers = new Set(others.flat());
    return lines.map((line) => line.filter((match) => inOthers.has(match))).filter((line) => line.length > 0);
  };
  const [inColumns, inRows] = [crossing(allColumns, allRows), crossing(allRows, allColumns)];
  if (inColumns.length === 0) return null;
  const offsetsOf = (lines: Match[][], others: Match[][], ofOthers: Pair[]) => {
    const known = new Map(others.flatMap((line, index) => line.map((match) => [match, ofOthers[index]])));
    return lines.map((line) =>
      medianPair(line.map((match) => minus(pairOf(match), known.get(match) ?? [0, 0]))),
    );
  };
  let columns = inColumns.map((line): Pair => [median(line.map(({ x }) => x)), 0]);
  let rows = offsetsOf(inRows, inColumns, columns);
  columns = offsetsOf(inColumns, inRows, rows);
  rows = offsetsOf(inRows, inColumns, columns);
  return { origin: [0, 0], columns: evened(columns, box), rows: evened(rows, box), box };
}

/** The cells of a table touch, so those that marks or shading hide are known from the others, up to the area's edges. */
function wholeTable(grid: PrintedGrid, area: Rect): PrintedGrid {
  const filled = (lines: Pair[], others: Pair[], axis: 0 | 1) => {
    const [start, length, side] =
      axis === 0 ? [area.x, area.width, grid.box.width] : [area.y, area.height, grid.box.height];
    const cellsIn = (span: number) => Math.max(1, Math.round(span / side));
    const inner = lines.flatMap((line, index) => {
      const gap = minus(lines[index + 1] ?? line, line);
      const count = cellsIn(gap[axis]);
      return range(count).map((cell) => plus(line, times(gap, cell / count)));
    });
    const step = meanStep(inner, axis === 0 ? [side, 0] : [0, side]);
    const [first, last] = [inner[0], inner[inner.length - 1]];
    const across = others[others.length >> 1][axis];

    const fitting = (room: number) => range(room / step[axis] - MOST_OF_CELL + 0.5).map((cell) => cell + 1);
    return [
      ...fitting(first[axis] + across - start)
        .map((cell) => plus(first, times(step, -cell)))
        .reverse(),
      ...inner,
      ...fitting(start + length - last[axis] - across).map((cell) => plus(last, times(step, cell))),
    ];
  };
  return { ...grid, columns: filled(grid.columns, grid.rows, 0), rows: filled(grid.rows, grid.columns, 1) };
}

/**
 * The grid that is printed in an area, or null if no boxes are found there. Its rows and columns need not be evenly
 * spaced. `like` is the box to look for, or just its kind; without it, every kind is tried.
 */
export function snapGrid(print: Print, area: Rect, like?: BoxShape | BoxKind): PrintedGrid | null {
  const box = like && 'width' in like ? like : findShape(print, area, like);
  const matches = box ? matchesIn(print, area, box, WEAKEST_MATCH) : [];
  const better = matches[Math.floor(matches.length / 5)]?.value ?? 0;
  if (!box || better < WEAKEST_BOX) return null;
  const clear = matches.filter(({ value }) => value >= CLEAR_SHARE * better);
  const grid = fitLines(linesOf(matches, clear, box, 0), linesOf(matches, clear, box, 1), box);
  return grid && box.outline === 'cell' ? wholeTable(grid, area) : grid;
}
