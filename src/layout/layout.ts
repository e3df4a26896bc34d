import { range, roundTo } from '../base/numbers.js';
import type { Rect } from '../vision/geometry.js';

/** An x and a y in the layout's units. */
export type Pair = [x: number, y: number];

export interface BoxShape {
  /** `round` covers ovals too. */
  shape: 'square' | 'round';
  width: number;
  height: number;
  /**
   * How the box is printed, where it has no closed outline of its own: as a pair of brackets such as `[A]`, as a
   * cell between the rules of a table, or with no outline at all.
   */
  outline?: 'brackets' | 'cell' | 'none';
  /** Whether the rules of a table run so close to the outline that there is little bare paper around it. */
  hemmed?: boolean;
}

/** `count` groups, each with one box for every label. They stand in an even grid unless offsets say otherwise. */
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
  /** For uneven boxes: where each stands from its group's first box, one for every label. It overrules `choiceStep`. */
  choiceOffsets?: Pair[];
  /** For uneven groups: where each one's first box stands from `origin`. It overrules `groupStep`. */
  groupOffsets?: Pair[];
  /** For boxes that differ within a group: one shape for every label. It overrules `box`. */
  boxes?: BoxShape[];
}

/** Each group is a question. */
export interface QuestionBlock extends Lattice {
  /** The first group's question number. */
  first: number;
  /** What the number grows by from group to group; 1 if left out. */
  increment?: number;
  /** The number that is printed beside the first question, where it is not `first`, as in a section that starts at 1. */
  printedFirst?: number;
  /** Where a question's number is printed, from the centre of its first box. */
  number?: Rect;
  /** Where a student may write a correction, from the centre of the question's first box. */
  margin?: Rect;
}

/** What a field says: who the student is, which version they sat, or the answer to a number question. */
export type Role = 'id' | 'name' | 'version' | 'number';

/** Each group is one character of a named field. Blocks of one name join in order. A field `qN` is question N. */
export interface FieldBlock extends Lattice {
  field: string;
  /** If left out, it follows from the names `studentId`, `name`, `version` and `qN`. */
  role?: Role;
  /** What an unmarked group adds to the value. If left out, nothing, or a space between marked groups. */
  empty?: string;
}

/**
 * A row of cells, each for one handwritten character of a field. Where blocks have the same field, cell n says what
 * their group n says. Rows of one field join in order.
 */
export interface CellRow {
  field: string;
  /** If left out, it follows from the field's name, as for a block. */
  role?: Role;
  /** `number` is digits, a minus and a decimal point or comma. `letters` is capitals. `any` is digits and capitals. */
  characters: 'digits' | 'number' | 'letters' | 'any';
  count: number;
  /** The centre of the first cell. */
  origin: Pair;
  /** From one cell to the next. */
  step: Pair;
  /** For uneven cells: where each stands from `origin`. It overrules `step`. */
  offsets?: Pair[];
  /** Measured along the middle of the cell's frame, which neighbours may share. */
  cell: { width: number; height: number };
}

/** A framed space for an answer that the teacher scores. */
export interface WrittenAnswer {
  question: number;
  area: Rect;
}

/** Something on the form that looks like boxes and is not read, such as a printed example. */
export interface LeftOut {
  area: Rect;
  reason: string;
}

/** A grey picture inside a layout file. */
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
  /** Format 2 only adds optional members to format 1. */
  format: 1 | 2;
  name: string;
  page: { width: number; height: number };
  /** Empty on a page that has only cells or written answers. */
  blocks: Block[];
  cells?: CellRow[];
  writtenAnswers?: WrittenAnswer[];
  /** For a sheet of several pages: this is page `number` of `of`, counted from 1. */
  part?: { number: number; of: number };
  /** `cross`: a cross selects a box and filling it cancels. `fill`, any mark selects, if left out. */
  marking?: 'fill' | 'cross';
  /** Where students write their names. */
  nameArea?: Rect;
  /** The print on `page`. It settles orientation and row offset where no numbers do, and exposes another form. */
  reference?: EmbeddedPicture;
  /** Another way to find the form. Without a `reference`, the boxes' sizes and places are taken as rough. */
  frame?: Frame;
  /** The whole of `page` with no marks and even lighting, fine enough to show each empty box. */
  blank?: EmbeddedPicture;
  leftOut?: LeftOut[];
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

/** A, B, C and on, or 1, 2, 3 and on where the alphabet is too short. */
export function plainLabels(count: number): string[] {
  return count > 26 ? range(count).map((place) => `${place + 1}`) : letters(count);
}

/** A layout file shows hundredths of a millimetre, and no float's tail. */
export const tidy = (length: number) => roundTo(length, 2);
