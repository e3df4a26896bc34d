/** Lays a sheet's questions out in columns, as large as they fit. Lengths are millimetres. */
import { range } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import { letters, type QuestionBlock, tidy } from '../layout.js';

export interface RowStyle {
  box: number;
  choicePitch: number;
  /** The least: rows spread out where there is room. */
  rowPitch: number;
  /** The width for corrections left of the number; 0 for none. */
  margin: number;
}

interface Style extends RowStyle {
  /** The height left empty under the questions, where `grade inject --sealed` can print a key. */
  foot: number;
}

/** Best first. The gap between two boxes is at least a third of a box, so that marks do not run together. */
const STYLES: Style[] = [
  { box: 4.8, choicePitch: 7, rowPitch: 8, margin: 14, foot: 36 },
  { box: 4.6, choicePitch: 6.8, rowPitch: 7, margin: 14, foot: 36 },
  { box: 4.2, choicePitch: 5.7, rowPitch: 6, margin: 9.5, foot: 36 },
  { box: 4.2, choicePitch: 5.7, rowPitch: 5.8, margin: 9.5, foot: 0 },
  { box: 3.7, choicePitch: 5.1, rowPitch: 5, margin: 10, foot: 0 },
  { box: 3.5, choicePitch: 4.8, rowPitch: 4.7, margin: 8, foot: 0 },
  { box: 3.5, choicePitch: 5.2, rowPitch: 4.7, margin: 0, foot: 0 },
  { box: 3.5, choicePitch: 4.8, rowPitch: 4.7, margin: 0, foot: 0 },
];

const COLUMN_GAP = 2;
/** Rows spread to at most this many boxes apart. */
const WIDEST_ROW_BOXES = 1.8;
/** A short test is not spread over more columns than gives each this many rows. */
const FEWEST_ROWS = 10;
/** No column is as long as the classic form's, so that a sheet without its code cannot be taken for that. */
export const CLASSIC_ROWS = 29;
/** The room for one digit of a question number, and the air around the digits. */
const [DIGIT_WIDTH, NUMBER_PADDING] = [2.1, 0.85];
/** From a question number to the first box. */
export const NUMBER_GAP = 0.9;

export function numberWidthFor(lastQuestion: number): number {
  return Math.max(2, String(lastQuestion).length) * DIGIT_WIDTH + NUMBER_PADDING;
}

/** The number and the margin, from the centre of a question's first box. */
export function besideFirstBox({ box, rowPitch, margin }: RowStyle, numberWidth: number) {
  const strip = (right: number, width: number, height: number): Rect => ({
    x: tidy(right - width),
    y: tidy(-height / 2),
    width: tidy(width),
    height,
  });
  const number = strip(-box / 2 - NUMBER_GAP, numberWidth, Math.max(box, 4));
  return margin > 0 ? { number, margin: strip(number.x, margin, rowPitch) } : { number };
}

function inStyle(style: Style, area: Rect, questions: number, choices: number): QuestionBlock[] | null {
  const { box, choicePitch } = style;
  const numberWidth = numberWidthFor(questions);
  const lead = style.margin + numberWidth + NUMBER_GAP + box / 2;
  const width = lead + (choices - 1) * choicePitch + box / 2;
  const mostColumns = Math.floor((area.width + COLUMN_GAP) / (width + COLUMN_GAP));
  const evenRows = Math.ceil(questions / Math.min(mostColumns, Math.ceil(questions / FEWEST_ROWS)));
  const rows = evenRows === CLASSIC_ROWS ? evenRows + 1 : evenRows;
  const rowPitch = Math.floor(10 * Math.min((area.height - style.foot) / rows, WIDEST_ROW_BOXES * box)) / 10;
  if (rowPitch < style.rowPitch) return null;
  const columns = Math.ceil(questions / rows);
  const slot = (area.width + COLUMN_GAP) / columns;
  const indent = (slot - COLUMN_GAP - width) / 2;
  return range(columns).map((column) => ({
    first: column * rows + 1,
    count: Math.min(rows, questions - column * rows),
    labels: letters(choices),
    origin: [tidy(area.x + column * slot + indent + lead), tidy(area.y + rowPitch / 2)],
    choiceStep: [choicePitch, 0],
    groupStep: [0, rowPitch],
    box: { shape: 'square', width: box, height: box },
    ...besideFirstBox({ ...style, rowPitch }, numberWidth),
  }));
}

/** Null if the questions do not fit the area. */
export function questionGrid(area: Rect, questions: number, choices: number): QuestionBlock[] | null {
  return STYLES.map((style) => inStyle(style, area, questions, choices)).find(Boolean) ?? null;
}
