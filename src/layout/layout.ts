import type { Rect } from '../vision/geometry.js';

/** An x and a y in the layout's units. */
export type Pair = [x: number, y: number];

export interface BoxShape {
  /** `round` covers ovals too. */
  shape: 'square' | 'round';
  width: number;
  height: number;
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

/** Each group is one character of a named field. Blocks of one name join in order. */
export interface FieldBlock extends Lattice {
  field: string;
}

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
}

export function isQuestionBlock(block: Block): block is QuestionBlock {
  return 'first' in block;
}
