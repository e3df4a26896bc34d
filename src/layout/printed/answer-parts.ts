/** The size of each kind of answer on a page of edition 2, and its boxes, cells or frame. Lengths are millimetres. */
import type { Point } from '../../vision/geometry.js';
import { type Block, type CellRow, type QuestionBlock, tidy, type WrittenAnswer } from '../layout.js';
import { type AnswerShape, NUMBER_LABELS, rowLabels, sizeOf } from './answer-shape.js';
import { cellRow, characterGrid, GRID_CELL, gridHeight } from './character-grid.js';
import { besideFirstBox, NUMBER_GAP, type RowStyle } from './question-grid.js';

export interface AnswerStyle extends RowStyle {
  /** The width of the page's longest question number. */
  numberWidth: number;
}

/** The members of a layout that hold answers. */
export interface Parts {
  blocks: Block[];
  cells: CellRow[];
  writtenAnswers: WrittenAnswer[];
}

/** One line of handwriting. */
const LINE_HEIGHT = 8;
/** The air above and below cells, a grid or a frame. */
export const PADDING = 2;

/** From a column's left edge to its answers, past the margin for corrections and the question number. */
export function indentOf({ margin, numberWidth }: AnswerStyle): number {
  return margin + numberWidth + NUMBER_GAP;
}

/** With the indent. A frame for a written answer has none of its own, since it is as wide as the page. */
export function widthOf(shape: AnswerShape, style: AnswerStyle): number {
  const isRow = shape.kind === 'choice' || shape.kind === 'true-false';
  const size = sizeOf(shape);
  return indentOf(style) + (isRow ? (size - 1) * style.choicePitch + style.box : size * GRID_CELL.width);
}

export function heightOf(shape: AnswerShape, style: AnswerStyle): number {
  if (shape.kind === 'written') return shape.lines * LINE_HEIGHT + 2 * PADDING;
  if (shape.kind === 'number') return Math.ceil(gridHeight(NUMBER_LABELS.length)) + 2 * PADDING;
  return shape.kind === 'written-number' ? GRID_CELL.height + 2 * PADDING : style.rowPitch;
}

function rowsOfBoxes(
  labels: string[],
  first: number,
  count: number,
  at: Point,
  style: AnswerStyle,
): QuestionBlock {
  const { box, choicePitch, rowPitch } = style;
  return {
    first,
    count,
    labels,
    origin: [tidy(at.x + box / 2), tidy(at.y + rowPitch / 2)],
    choiceStep: [choicePitch, 0],
    groupStep: [0, rowPitch],
    box: { shape: 'square', width: box, height: box },
    ...besideFirstBox(style, style.numberWidth),
  };
}

/** Adds questions of one shape, one below another, from the number `first` on. `corner` is that of their column. */
export function addRun(
  parts: Parts,
  run: AnswerShape[],
  first: number,
  corner: Point,
  style: AnswerStyle,
): void {
  const x = corner.x + indentOf(style);
  const labels = rowLabels(run[0]);
  if (labels) {
    parts.blocks.push(rowsOfBoxes(labels, first, run.length, { x, y: corner.y }, style));
    return;
  }
  run.forEach((shape, place) => {
    const at = { x, y: corner.y + place * heightOf(shape, style) + PADDING };
    const cells = cellRow(`q${first + place}`, 'number', sizeOf(shape), at, GRID_CELL);
    parts.cells.push(cells);
    if (shape.kind === 'number') parts.blocks.push(characterGrid(cells, NUMBER_LABELS));
  });
}
