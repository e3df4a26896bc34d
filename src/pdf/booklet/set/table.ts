/** A ruled table, as wide as its content needs. A page may end between rows that no cell joins. */
import { range, sum } from '../../../base/numbers.js';
import { Unprintable } from '../../../questions/problems.js';
import { type Cell, inlinesOf, type RichText } from '../../../questions/text/rich-text.js';
import { widestWord } from './paragraph.js';
import { RULE_COLOUR, type Setting } from './setting.js';
import { drawStrips, heightOf, type Strip, widthOf } from './strip.js';

const [PAD_X_PT, PAD_Y_PT] = [5, 2];
/** Room for one character and the padding. */
const NARROWEST_PT = 20;
const SHORTEST_PT = 16;
/** Each table sets its cells twice, so tables in tables double the work. */
const DEEPEST = 3;

type SetText = (text: RichText, setting: Setting) => Strip[];

interface PlacedCell extends Cell {
  row: number;
  column: number;
}

const tooWide = () => new Unprintable('It has a table with more columns than fit across the page.');
const total = (sizes: number[], start: number, count: number) => sum(sizes.slice(start, start + count));

function placeCells(rows: Cell[][], mostColumns: number): PlacedCell[] {
  const freeFromRow: number[] = [];
  return rows.flatMap((cells, row) => {
    let next = 0;
    return cells.map((cell) => {
      while (freeFromRow[next] > row) next++;
      const column = next;
      for (; next < column + cell.columns; next++) freeFromRow[next] = row + cell.rows;
      if (next > mostColumns) throw tooWide();
      return { ...cell, row, column, rows: Math.min(cell.rows, rows.length - row) };
    });
  });
}

/** Sizes for columns or rows that give each cell what it needs. One that spans several widens them alike. */
function sizesFor(
  needs: { start: number; count: number; size: number }[],
  length: number,
  least: number,
): number[] {
  const sizes = range(length).map(() => least);
  for (const { start, count, size } of needs.toSorted((a, b) => a.count - b.count)) {
    const lack = Math.max(0, size - total(sizes, start, count));
    for (let index = start; index < start + count; index++) sizes[index] += lack / count;
  }
  return sizes;
}

/** As a browser does: each column gets its widest word, and what is left goes to those with more text. */
function columnWidths(cells: PlacedCell[], inner: Setting, room: number, setText: SetText): number[] {
  const count = cells.reduce((most, cell) => Math.max(most, cell.column + cell.columns), 0);
  const widthsBy = (measure: (text: RichText) => number) =>
    sizesFor(
      cells.map(({ column, columns, text }) => ({
        start: column,
        count: columns,
        size: measure(text) + 2 * PAD_X_PT,
      })),
      count,
      NARROWEST_PT,
    );
  // Kerning across spaces makes a line differ a little from the sum of its words.
  const widest = widthsBy((text) => widthOf(setText(text, inner)) + 1);
  if (sum(widest) <= room) return widest;
  const words = widthsBy((text) => widestWord(inlinesOf(text), inner));
  const [low, high] = sum(words) <= room ? [words, widest] : [words.map(() => NARROWEST_PT), words];
  const share = (room - sum(low)) / (sum(high) - sum(low));
  return low.map((width, column) => width + share * (high[column] - width));
}

export function setTable(rows: Cell[][], setting: Setting, setText: SetText): Strip[] {
  if (setting.tableDepth >= DEEPEST)
    throw new Unprintable(`It has tables more than ${DEEPEST} deep in each other.`);
  const inner = { ...setting, width: setting.width - 2 * PAD_X_PT, tableDepth: setting.tableDepth + 1 };
  const placed = placeCells(rows, setting.width / NARROWEST_PT);
  const widths = columnWidths(placed, inner, setting.width, setText);
  const cells = placed.map((cell) => {
    const width = total(widths, cell.column, cell.columns);
    const before = total(widths, 0, cell.column);
    const left = setting.rightToLeft ? setting.width - before - width : before;
    return { ...cell, left, width, strips: setText(cell.text, { ...inner, width: width - 2 * PAD_X_PT }) };
  });
  const needs = cells.map(({ row, rows, strips }) => ({
    start: row,
    count: rows,
    size: heightOf(strips) + 2 * PAD_Y_PT,
  }));
  const heights = sizesFor(needs, rows.length, SHORTEST_PT);
  const bands: { first: number; end: number; members: typeof cells }[] = [];
  for (const cell of cells) {
    if (cell.row >= (bands.at(-1)?.end ?? 0)) bands.push({ first: cell.row, end: 0, members: [] });
    const band = bands[bands.length - 1];
    band.end = Math.max(band.end, cell.row + cell.rows);
    band.members.push(cell);
  }
  return bands.map(({ first, end, members }) => ({
    width: sum(widths),
    height: total(heights, first, end - first),
    baseline: PAD_Y_PT + (members[0].strips[0]?.baseline ?? SHORTEST_PT / 2),
    draw(document, x, y) {
      for (const { row, rows, left, width, strips } of members) {
        const [top, height] = [y + total(heights, first, row - first), total(heights, row, rows)];
        document
          .rect(x + left, top, width, height)
          .lineWidth(0.5)
          .stroke(RULE_COLOUR);
        drawStrips(document, strips, x + left + PAD_X_PT, top + (height - heightOf(strips)) / 2);
      }
    },
  }));
}
