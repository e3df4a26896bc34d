/** The number that starts a question: `6`, `(6)`, `Q6`, `Frage 6` or `第6题`. */
import { HIGHEST_QUESTION, parseQuestionRange } from '../../../key/notation.js';
import { QUESTION } from './words.js';

const LABEL =
  /(?:[(#[] ?|((?:[\p{L}\p{M}]{1,20}[.°]? ?){1,2}?)[#:]? ?)?(\d{1,9})(?!\d|(?:st|nd|rd|th)\b)(?:[题題번問]|\.0+(?![\d.]))?/iuy;

/** The question number that stands at `start`, and where its label ends. */
export function labelAt(text: string, start: number): { number: number; end: number } | null {
  LABEL.lastIndex = start;
  const [label, word, digits] = LABEL.exec(text) ?? [];
  if (label === undefined || Number(digits) > HIGHEST_QUESTION) return null;
  return word === undefined || QUESTION.has(word)
    ? { number: Number(digits), end: start + label.length }
    : null;
}

/** The question that a whole cell names, or null. */
export function questionIn(cell: string): number | null {
  const label = labelAt(cell, 0);
  return label && /^(?:[.):\]-]?|,0+)$/.test(cell.slice(label.end)) ? label.number : null;
}

/** The same for a cell that may hold a range, such as `5-8`. */
export function questionsIn(cell: string): number[] {
  const single = questionIn(cell);
  if (single !== null) return [single];
  const [first, last, more] = cell.split(/ ?(?:-|~|\.\.+) ?/).map(questionIn);
  return first && last && first < last && more === undefined ? parseQuestionRange(`${first}-${last}`) : [];
}
