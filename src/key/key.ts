import type { Framing } from '../layout/framing.js';

/**
 * How a question enters the score.
 * - `scored`: adds to the score and to the maximum.
 * - `bonus`: extra credit, which adds to the score only and never costs anything.
 * - `free`: everyone gets its points, whatever they answered.
 * - `dropped`: adds to neither.
 */
export type QuestionRole = 'scored' | 'bonus' | 'free' | 'dropped';

/**
 * What the student gives as an answer.
 * - `choice`: one or more marked boxes.
 * - `number`: a number, such as `-0.5`.
 * - `written`: free writing, for which the teacher gives points. It has no accepted answer.
 */
export type QuestionKind = 'choice' | 'number' | 'written';

/** Both ends are included. */
export interface NumberRange {
  min: number;
  max: number;
}

export interface AcceptedAnswer {
  /** The labels to be marked, such as `AC`, in any order. For a number question, a number that is right. */
  answer: string;
  points: number;
  /** For a number question, all the numbers that are accepted. Without it, only `answer` itself is. */
  range?: NumberRange;
}

/** Says which question this is, whatever its number and its order of choices in this version. */
export interface Item {
  /** The question's number in the source that all versions were shuffled from. */
  number: number;
  /** The source's label for each printed label: `{ A: 'C', … }`. Left out where the choices are not shuffled. */
  labels?: Record<string, string>;
  /** The start of its wording, by which a teacher knows it in a table. */
  text?: string;
}

export interface QuestionKey {
  number: number;
  /** `choice` if left out. */
  kind?: QuestionKind;
  /** How many boxes the question has, where the key says so. */
  choices?: number;
  /** The labels of its boxes, where they are not A, B, C and so on: `['T', 'F']` for true or false. */
  labels?: string[];
  topics?: string[];
  item?: Item;
  accepted: AcceptedAnswer[];
  /** What the question is worth. */
  points: number;
  /** The points for an answer that is not accepted: 0, or negative under negative marking. */
  wrong: number;
  /** The points for no answer. */
  blank: number;
  /** Whether part of an answer of several boxes earns part of its points. */
  partial: boolean;
  role: QuestionRole;
  /** What the reader doubted here, where the key is a scan and nobody has confirmed the answer. */
  doubt: string | null;
}

export interface Key {
  /** The value of `fields.version` that the key is for, or null where it is for every sheet. */
  version: string | null;
  /** By rising number. A question that is not here is not scored. */
  questions: QuestionKey[];
}

/** A question's row on the scan of a key. */
export interface RowPicture extends Framing {
  /** In base64. */
  jpeg: string;
}

/** What a key file says of one question. The exam's rules fill in what it leaves out. */
export interface KeyEntry extends Partial<Omit<QuestionKey, 'number' | 'accepted'>> {
  number: number;
  accepted: { answer: string; points?: number; range?: NumberRange }[];
  /** For a written question, how many lines of writing its space on the sheet holds. */
  lines?: number;
  /** What settles its doubt. */
  picture?: RowPicture;
}

/** A key as its file gives it. */
export interface KeyDraft {
  version: string | null;
  entries: KeyEntry[];
}

/** What a key file holds, and what the teacher should know about how it was read. */
export interface KeyFile {
  drafts: KeyDraft[];
  warnings: string[];
  /** How each file was taken, as sentences. Unlike a warning, a note asks for nothing. */
  notes?: string[];
}

export const TRUE_FALSE = ['T', 'F'];

/** `b`, `Version B` and `B` name the same version. */
export function versionName(text: string): string | null {
  return (
    text
      .trim()
      .toUpperCase()
      .replace(/^(VERSION|FORM|KEY)[\s_-]+/, '') || null
  );
}
