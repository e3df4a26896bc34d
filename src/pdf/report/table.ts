import { sum } from '../../base/numbers.js';
import type { PlacedTextStyle } from '../document.js';
import type { Fonts } from '../fonts.js';
import { type Flow, type Piece, sideBySide, stacked, textPiece } from './flow.js';
import { box, HAIRLINE, INK, rule } from './page.js';

const CELL_PADDING_PT = 3;
const PANEL_GAP_PT = 12;
/** A cell that needs more lines than this is shrunk and then cut, so that a row always fits on a page. */
const MOST_CELL_LINES = 6;
/** A header with fewer rows under it at the foot of a page looks like the whole table. */
const FEWEST_ROWS_ON_PAGE = 3;
/** Sums of equal heights differ by rounding, which must not give a panel one row more. */
const ROUNDING_PT = 0.01;

export interface Column {
  title: string;
  width: number;
  /** Whether it takes a share of the width that the columns leave over. */
  grows?: boolean;
  align?: PlacedTextStyle['align'];
}

/** Text, styled text, or a drawing for the cell's width. */
export type Cell = string | ({ text: string } & Partial<PlacedTextStyle>) | ((width: number) => Piece);

export interface Row {
  cells: Cell[];
  shaded?: boolean;
}

export interface Table {
  columns: Column[];
  rows: Row[];
  /** How many panels stand side by side, filled one after another; 1 if left out. */
  panels?: number;
  sizePt?: number;
  /** Above and below each row's text. */
  paddingPt?: number;
}

/** The width of a column that holds each of `texts` on one line. */
export function widthFor(fonts: Fonts, texts: string[], style: PlacedTextStyle): number {
  const widest = texts.reduce((most, content) => Math.max(most, fonts.widthPt(content, style)), 0);
  return Math.ceil(widest) + 2 * CELL_PADDING_PT + 1;
}

/** How many panels of at least `width` fit across the page. */
export function panelsThatFit(flow: Flow, width: number): number {
  return Math.max(1, Math.floor((flow.area.width + PANEL_GAP_PT) / (width + PANEL_GAP_PT)));
}

function rowPiece(fonts: Fonts, table: Table, row: Row, width: number): Piece {
  const { columns, sizePt = 8, paddingPt = 2 } = table;
  const spare = width - sum(columns.map((column) => column.width));
  const growth = spare / columns.filter((column) => column.grows).length;
  const widths = columns.map((column) => column.width + (column.grows ? growth : 0));
  const pieces = row.cells.map((cell, index) => {
    const inner = widths[index] - 2 * CELL_PADDING_PT;
    if (typeof cell === 'function') return cell(inner);
    const { text, ...style } = typeof cell === 'string' ? { text: cell } : cell;
    return textPiece(fonts, text, { sizePt, align: columns[index].align, ...style }, inner, MOST_CELL_LINES);
  });
  const height = Math.max(...pieces.map((piece) => piece.height)) + 2 * paddingPt;
  return {
    height,
    at(x, y) {
      const drawings = row.shaded ? [box({ x, y: y + HAIRLINE.widthPt / 2, width, height }, INK.shade)] : [];
      for (let index = 0, left = x; index < pieces.length; left += widths[index++])
        drawings.push(...pieces[index].at(left + CELL_PADDING_PT, y + paddingPt));
      drawings.push(rule(x, y + height, width));
      return drawings;
    },
  };
}

/** From `start`, one row, and more until they reach `wanted` in height or another would pass `most`. */
function rowsFrom(rows: Piece[], start: number, wanted: number, most: number): Piece[] {
  let [end, height] = [start + 1, rows.at(start)?.height ?? 0];
  while (end < rows.length && height < wanted - ROUNDING_PT && height + rows[end].height <= most) {
    height += rows[end++].height;
  }
  return rows.slice(start, end);
}

/** Adds a table, whose header is repeated on each panel and page. */
export function addTable(flow: Flow, table: Table): void {
  const { panels = 1 } = table;
  const step = (flow.area.width + PANEL_GAP_PT) / panels;
  const width = step - PANEL_GAP_PT;
  const titles = table.columns.map(({ title }) => ({ text: title, sizePt: 7, colour: INK.muted }));
  const header = stacked(rowPiece(flow.fonts, table, { cells: titles }, width), {
    height: 0.4,
    at: (x, y) => [rule(x, y, width, { colour: INK.text, widthPt: 0.7 })],
  });
  const rows = table.rows.map((row) => rowPiece(flow.fonts, table, row, width));
  const heightOf = (pieces: Piece[]) => sum(pieces.map((piece) => piece.height));
  let [next, heightLeft] = [0, heightOf(rows)];
  while (next < rows.length) {
    if (header.height + heightOf(rows.slice(next, next + FEWEST_ROWS_ON_PAGE)) > flow.room) flow.newPage();
    const share = heightLeft / panels;
    const filled: Piece[] = [];
    while (filled.length < panels && next < rows.length) {
      const panel = rowsFrom(rows, next, share, flow.room - header.height);
      filled.push(stacked(header, ...panel));
      next += panel.length;
      heightLeft -= heightOf(panel);
    }
    flow.add(sideBySide(filled, step));
  }
}
