/** The highest confidence of an answer that is in doubt. */
export const DOUBT_CONFIDENCE = 0.49;

export interface QuestionReading {
  number: number;
  /** The labels of the marked boxes, in order, or a number as it is written, such as `-0.5`. Empty for none. */
  marked: string;
  /** Whether the student wrote in the margin. */
  margin: boolean;
  /** The letters written there, or null where none were read with confidence. */
  written: string | null;
  /** From 0 to 1. Below 0.5 there is a doubt. */
  confidence: number;
  /** Why a person should look at this question, or null. */
  doubt: string | null;
}

/**
 * The probability of each thing that one cell may hold: a character, `' '` for nothing, or `'?'` for ink that is no
 * character. Those under 1 in 10,000 are left out.
 */
export type CellReading = Record<string, number>;

/** What is written by hand in a field's cells, taken alone. */
export interface WrittenField {
  /** The likeliest text. */
  value: string;
  /** Why that text is not sure, or null. */
  doubt: string | null;
  /** In the layout's order. An empty one is added between two rows of letters. */
  cells: CellReading[];
}

/** What a field's boxes say, taken alone. */
export interface MarkedField {
  value: string;
  doubt: string | null;
  /** The marked labels of each group in turn: `''` for none, `'37'` for two. */
  groups: string[];
}

export interface FieldReading {
  /** From the boxes and the handwriting together, with no roster at hand. */
  value: string;
  doubt: string | null;
  /** Present if the field has cells and something is written in them. */
  written?: WrittenField;
  /** Present beside `written` if the field has boxes too and any is marked. */
  marked?: MarkedField;
}

/** What one sheet says. */
export interface Reading {
  format: 1;
  layout: string;
  fields: Record<string, FieldReading>;
  questions: QuestionReading[];
}
