/** What a sheet prints for one question. */
import { letters } from '../layout.js';

export type AnswerShape =
  /** Boxes A, B, C and on. */
  | { kind: 'choice'; choices: number }
  /** Boxes T and F. */
  | { kind: 'true-false' }
  /** A column of boxes for each character of a number. */
  | { kind: 'number'; positions: number }
  /** A cell for each handwritten character of a number. */
  | { kind: 'written-number'; positions: number }
  /** A frame for an answer that the teacher scores. It grows where the page has room to spare. */
  | { kind: 'written'; lines: number };

export type AnswerKind = AnswerShape['kind'];

/** The least and the most of each kind's size: its choices, positions or lines. */
export const SIZE_LIMITS = {
  choice: [2, 26],
  'true-false': [2, 2],
  number: [1, 16],
  'written-number': [1, 16],
  written: [1, 20],
} as const;

/** The boxes of each column of a number. The slash is for fractions. */
export const NUMBER_LABELS = [...'-./0123456789'];

export function sizeOf(shape: AnswerShape): number {
  if (shape.kind === 'true-false') return 2;
  if (shape.kind === 'choice') return shape.choices;
  return shape.kind === 'written' ? shape.lines : shape.positions;
}

export function shapeOf(kind: AnswerKind, size: number): AnswerShape {
  if (kind === 'true-false') return { kind };
  if (kind === 'choice') return { kind, choices: size };
  return kind === 'written' ? { kind, lines: size } : { kind, positions: size };
}

export function isWithinLimits(shape: AnswerShape): boolean {
  const [[least, most], size] = [SIZE_LIMITS[shape.kind], sizeOf(shape)];
  return Number.isInteger(size) && size >= least && size <= most;
}

export function isSameShape(a: AnswerShape, b: AnswerShape): boolean {
  return a.kind === b.kind && sizeOf(a) === sizeOf(b);
}

/** The labels of a question that is one row of boxes. Null for any other. */
export function rowLabels(shape: AnswerShape): string[] | null {
  if (shape.kind === 'true-false') return ['T', 'F'];
  return shape.kind === 'choice' ? letters(shape.choices) : null;
}
