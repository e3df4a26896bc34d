/** What the readers of a typed key's shape hand on: each question with its answer still as it was typed. */
import { InputError } from '../../../base/errors.js';
import type { KeyEntry } from '../../../key/key.js';
import { listed, namedQuestions } from '../../phrases.js';

export interface TypedQuestion {
  line: number;
  version: string | null;
  number: number;
  answer: string;
  /** Whether the answer filled a cell under a header. A comma there is refused, where elsewhere it is warned of. */
  inCell?: boolean;
  details?: Omit<KeyEntry, 'number' | 'accepted'>;
}

export interface Line {
  line: number;
  text: string;
}

/** What the teacher is told about a file. A warning asks them to check something, and a note does not. */
export interface Messages {
  notes: string[];
  warnings: string[];
}

export interface TypedKey extends Messages {
  questions: TypedQuestion[];
  /** How the answers were laid out, to follow the words "read as". */
  shape: string;
}

export const EXAMPLE = 'Write one question a line, such as "6 AC".';

const LONGEST_QUOTE = 40;

export function quoted(text: string): string {
  const shown = text
    .slice(0, 4 * LONGEST_QUOTE)
    .replace(/\s+/g, ' ')
    .trim();
  return `"${shown.length > LONGEST_QUOTE ? `${shown.slice(0, LONGEST_QUOTE)}…` : shown}"`;
}

export function lineError({ line }: { line: number }, problem: string, remedy = EXAMPLE): InputError {
  return new InputError(`Line ${line}: ${problem}`, remedy);
}

/** A note that names the titles, headings and comments that were passed over, if there are any. */
export function skippedNotes(lines: Line[]): string[] {
  const named = lines.map(({ line, text }) => `line ${line} (${quoted(text)})`);
  return named.length > 0 ? [`No answer was taken from ${listed(named)}.`] : [];
}

/** `question 5` or `questions 5, 9`. */
export function questionsNamed(questions: { number: number }[]): string {
  const numbers = [...new Set(questions.map(({ number }) => number))];
  return namedQuestions(numbers, listed);
}
