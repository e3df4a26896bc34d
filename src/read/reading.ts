export interface QuestionReading {
  number: number;
  /** The labels of the marked boxes, in order; empty for none. */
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

export interface FieldReading {
  value: string;
  doubt: string | null;
}

/** What one sheet says. */
export interface Reading {
  format: 1;
  layout: string;
  fields: Record<string, FieldReading>;
  questions: QuestionReading[];
}
