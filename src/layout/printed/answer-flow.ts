/**
 * Lays the answers of a page of edition 2 out in their order, as large as they fit. Lengths are millimetres.
 * A written answer takes the page's whole width, and the questions between two of them are a band of columns.
 *
 *   1 ABCD    4 ABCDE    7 [ number ]
 *   2 ABCD    5 TF
 *   3 AB      6 TF
 *   8 [ written answer              ]
 *   9 ABCD   10 ABCD
 */
import { runsOf } from '../../base/collections.js';
import { sum } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import { tidy } from '../layout.js';
import {
  addRun,
  type AnswerStyle,
  heightOf,
  indentOf,
  PADDING,
  type Parts,
  widthOf,
} from './answer-parts.js';
import type { AnswerShape } from './answer-shape.js';
import { runsOfLikeAnswers } from './page-spec.js';
import { CLASSIC_ROWS, numberWidthFor } from './question-grid.js';

const ROOMY = { box: 4.6, choicePitch: 6.8, rowPitch: 7.5, margin: 12 };
const COMPACT = { box: 4.2, choicePitch: 5.6, rowPitch: 6, margin: 9 };
/** Best first. A band is not spread over more columns than gives each `fewestRows`. */
const STYLES = [
  { ...ROOMY, fewestRows: 10 },
  { ...ROOMY, fewestRows: 1 },
  { ...COMPACT, fewestRows: 1 },
];
const [LEAST_COLUMN_GAP, MOST_COLUMN_GAP] = [1.5, 12];
/** Both pitches of rows are multiples of this. */
const HEIGHT_STEP = 1.5;
/** Frames share the page's spare height, until they are this many times as tall as they were asked to be. */
const MOST_FRAME_GROWTH = 2;

interface Band {
  /** A written answer is one column of one answer. */
  columns: AnswerShape[][];
  height: number;
}

const isWritten = (shape: AnswerShape) => shape.kind === 'written';
const isFrame = ({ columns }: Band) => isWritten(columns[0][0]);
const columnHeight = (column: AnswerShape[], style: AnswerStyle) =>
  sum(column.map((shape) => heightOf(shape, style)));
const columnWidth = (column: AnswerShape[], style: AnswerStyle) =>
  Math.max(...column.map((shape) => widthOf(shape, style)));

function spareWidth(columns: AnswerShape[][], area: Rect, style: AnswerStyle): number {
  return area.width - sum(columns.map((column) => columnWidth(column, style)));
}

/** Where each column begins if none is taller than `most`. Null if the columns do not fit side by side. */
function columnStarts(sizes: Pick<Rect, 'width' | 'height'>[], most: number, area: Rect): number[] | null {
  const starts = [0];
  let [left, widest, filled] = [0, 0, 0];
  for (let place = 0; place < sizes.length; place++) {
    const { width, height } = sizes[place];
    if (filled + height > most) {
      starts.push(place);
      [left, widest, filled] = [left + widest + LEAST_COLUMN_GAP, 0, 0];
    }
    filled += height;
    widest = Math.max(widest, width);
    if (left + widest > area.width) return null;
  }
  return starts;
}

/** The lowest band whose columns fit side by side. */
function bandOf(answers: AnswerShape[], area: Rect, style: AnswerStyle, fewestRows: number): Band | null {
  if (isWritten(answers[0])) return { columns: [answers], height: heightOf(answers[0], style) };
  const sizes = answers.map((shape) => ({ width: widthOf(shape, style), height: heightOf(shape, style) }));
  const lowest = Math.max(fewestRows * style.rowPitch, ...sizes.map((size) => size.height));
  for (let height = lowest; height <= area.height; height += HEIGHT_STEP) {
    const starts = columnStarts(sizes, height, area);
    if (!starts || starts[1] === CLASSIC_ROWS) continue;
    const columns = starts.map((start, column) => answers.slice(start, starts[column + 1]));
    return { columns, height: Math.max(...columns.map((column) => columnHeight(column, style))) };
  }
  return null;
}

function addColumns(parts: Parts, { columns }: Band, first: number, area: Rect, style: AnswerStyle): void {
  const gap = Math.min(MOST_COLUMN_GAP, spareWidth(columns, area, style) / Math.max(1, columns.length - 1));
  let [number, x] = [first, area.x];
  for (const column of columns) {
    let { y } = area;
    for (const run of runsOfLikeAnswers(column)) {
      addRun(parts, run, number, { x, y }, style);
      number += run.length;
      y += columnHeight(run, style);
    }
    x += columnWidth(column, style) + gap;
  }
}

function partsOf(bands: Band[], first: number, area: Rect, style: AnswerStyle): Parts {
  const parts: Parts = { blocks: [], cells: [], writtenAnswers: [] };
  const spare = area.height - sum(bands.map((band) => band.height));
  const growth = Math.min(
    MOST_FRAME_GROWTH,
    1 + spare / sum(bands.filter(isFrame).map((band) => band.height)),
  );
  let [question, y] = [first, area.y];
  for (const band of bands) {
    const height = isFrame(band) ? Math.floor(band.height * growth) : band.height;
    if (isFrame(band)) {
      const [x, width] = [area.x + indentOf(style), area.width - indentOf(style)].map(tidy);
      parts.writtenAnswers.push({
        question,
        area: { x, y: y + PADDING, width, height: height - 2 * PADDING },
      });
    } else addColumns(parts, band, question, { ...area, y }, style);
    question += band.columns.flat().length;
    y += height;
  }
  return parts;
}

/** Null if the answers do not fit the area. `first` is the first one's question number. */
export function flowAnswers(area: Rect, first: number, answers: AnswerShape[]): Parts | null {
  const numberWidth = numberWidthFor(first + answers.length - 1);
  const stretches = runsOf(answers, (last, next) => isWritten(last) || isWritten(next));
  for (const { fewestRows, ...rows } of STYLES) {
    const style = { ...rows, numberWidth };
    const bands = stretches.map((stretch) => bandOf(stretch, area, style, fewestRows));
    if (bands.every((band) => band !== null) && sum(bands.map((band) => band.height)) <= area.height)
      return partsOf(bands, first, area, style);
  }
  return null;
}
