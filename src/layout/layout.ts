import { range, roundTo } from '../base/numbers.js';
import type { Rect } from '../vision/geometry.js';

/** An x and a y in the layout's units. */
export type Pair = [x: number, y: number];

export interface BoxShape {
  /** `round` covers ovals too. */
  shape: 'square' | 'round';
  width: number;
  height: number;
  /** Whether the rules of a table run so close to the outline that there is little bare paper around it. */
  hemmed?: boolean;
}

/** A regular lattice of boxes: `count` groups, each with one box for every label. */
interface Lattice {
  count: number;
  /** What each box of a group stands for, in order. */
  labels: string[];
  /** The centre of the first group's first box. */
  origin: Pair;
  /** From one box of a group to the next. */
  choiceStep: Pair;
  /** From one group to the next. */
  groupStep: Pair;
  box: BoxShape;
}

/** Each group is a question. */
export interface QuestionBlock extends Lattice {
  /** The first group's question number. */
  first: number;
  /** What the number grows by from group to group; 1 if left out. */
  increment?: number;
  /** Where a question's number is printed, from the centre of its first box. */
  number?: Rect;
  /** Where a student may write a correction, from the centre of the question's first box. */
  margin?: Rect;
}

/** Each group is one character of a named field. Blocks of one name join in order. A field `qN` is question N. */
export interface FieldBlock extends Lattice {
  field: string;
  /** What an unmarked group adds to the value. If left out, nothing, or a space between marked groups. */
  empty?: string;
}

/** A small grey picture inside a layout file. */
export interface EmbeddedPicture {
  width: number;
  height: number;
  /** One byte a pixel, row after row, deflated, in base64. */
  pixels: string;
}

/** What the corners of `page` are on a scan: those of the image, those of the paper, or the centres of four markers. */
export type Frame =
  | { corners: 'image' | 'paper' }
  /** `markerShare` is the marker's largest width over the paper's. */
  | { corners: 'markers'; marker: EmbeddedPicture; markerShare: number };

export type Block = QuestionBlock | FieldBlock;

/** What a form is. Lengths share one unit of any size: millimetres in the layouts that we make. */
export interface Layout {
  format: 1;
  name: string;
  page: { width: number; height: number };
  blocks: Block[];
  /** `cross`: a cross selects a box and filling it cancels. `fill`, any mark selects, if left out. */
  marking?: 'fill' | 'cross';
  /** Where students write their names. */
  nameArea?: Rect;
  /** The print on `page`. It settles orientation and row offset where no numbers do, and exposes another form. */
  reference?: EmbeddedPicture;
  /** Another way to find the form. Without a `reference`, the boxes' sizes and places are taken as rough. */
  frame?: Frame;
}

export function isQuestionBlock(block: Block): block is QuestionBlock {
  return 'first' in block;
}

/** The question that a field's name stands for, or null. */
export function questionNamed(field: string): number | null {
  return /^q[1-9]\d{0,5}$/.test(field) ? Number(field.slice(1)) : null;
}

/** The labels A, B, C and on. */
export function letters(count: number): string[] {
  return range(count).map((index) => String.fromCharCode(65 + index));
}

/** A layout file shows hundredths of a millimetre, and no float's tail. */
export const tidy = (length: number) => roundTo(length, 2);
