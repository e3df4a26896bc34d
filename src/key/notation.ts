/** How points, answers and lists of questions are written in key files and on the command line. */
import { InputError } from '../base/errors.js';
import { range } from '../base/numbers.js';
import type { KeyEntry, QuestionKind } from './key.js';
import { formatNumberKey, hasAmbiguousComma, parseNumberKey } from './number-answer.js';

/** Far above any form, and low enough that a range such as `1-999999999` is refused at once. */
export const HIGHEST_QUESTION = 10_000;

const DECIMAL = String.raw`(?:\d{1,6}(?:\.\d*)?|\.\d+)(?:[eE][+-]?0?[0-5])?`;
const POINTS = new RegExp(String.raw`^([+-]?)(${DECIMAL})(?:/(${DECIMAL}))?$`);

/** `2`, `0.5`, `0,5` or `-1/3`. */
export function parsePoints(text: string): number {
  const bare = text.normalize('NFKC').replace(/\s/g, '').replace(/^[−–]/, '-');
  if (hasAmbiguousComma(bare)) {
    throw new InputError(`The comma in "${text}" may mark decimals or thousands.`, 'Write 1.5 or 1500.');
  }
  const [, sign, above, below = '1'] = POINTS.exec(bare.replaceAll(',', '.')) ?? [];
  const value = Number(above) / Number(below);
  if (Number.isFinite(value)) return sign === '-' ? 0 - value : value;
  throw new InputError(`"${text}" is not a number of points.`, 'Write it like 2, 0.5 or 1/3.');
}

/** What a question is worth, which cannot be below zero. */
export function parseWorth(text: string): number {
  const points = parsePoints(text);
  if (points >= 0) return points;
  throw new InputError(`A question cannot be worth ${text} points.`, 'Use a penalty for wrong answers.');
}

/** `12`, `q12`, `Question 12` or `12.`; null for anything else. */
export function questionNumber(text: string): number | null {
  const match = /^(?:q(?:uestion)?|item|#)?[\s_.]*(\d+)(?:[.,]0*|[):])?$/i.exec(
    text.normalize('NFKC').trim(),
  );
  return match && Number(match[1]) <= HIGHEST_QUESTION ? Number(match[1]) : null;
}

/** `12`, `5-8` or `q5..8`. */
export function parseQuestionRange(text: string): number[] {
  const ends = text.split(/\.{2,3}|[-–]/).map(questionNumber);
  const [first, last = first] = ends;
  if (first === null || last === null || last < first || ends.length > 2) {
    throw new InputError(`"${text}" is not a question or a range of them.`, 'Write it like 12 or 5-8.');
  }
  return range(last - first + 1).map((place) => first + place);
}

type Accepted = KeyEntry['accepted'][number];

function parseOption(written: string, whole: string, kind?: QuestionKind): Accepted {
  // Digits alone may be the labels of boxes, and `1,2` two of them, unless the question asks for a number.
  const mayBeBoxes = kind === 'choice' || (kind !== 'number' && /^[\d\s,]+$/.test(written));
  const number = mayBeBoxes ? null : parseNumberKey(written);
  if (number) return number;
  if (kind === 'number') {
    throw new InputError(`"${whole}" is not a number.`, 'Write it like -0.5, 1/2, 3.14±0.01 or 3..4.');
  }
  if (/[,;]/.test(written)) {
    throw new InputError(
      `"${whole}" may mean all of these or any one of them.`,
      'Write AC where both are needed, or A|C where either is right.',
    );
  }
  const answer = written.replace(/\band\b|[\s+&]/gi, '').toUpperCase();
  if (/^[\p{L}\p{N}]+$/u.test(answer)) return { answer };
  throw new InputError(`"${whole}" is not an answer.`, 'Write it like B, AC or A|C.');
}

/**
 * `AC` needs both boxes, `A|C` takes either, and `A=2|C=1` gives each its own points. A number may have a
 * tolerance or a range: `3.14±0.01`, `3..4`.
 */
export function parseAccepted(text: string, kind?: QuestionKind): KeyEntry['accepted'] {
  if (text.trim() === '') return [];
  return text.split(/\||\bor\b|\/(?=\s*\p{L})/iu).map((option) => {
    const [written, ...price] = option.split('=');
    const accepted = parseOption(written, text, kind);
    return price.length === 0 ? accepted : { ...accepted, points: parsePoints(price.join('=')) };
  });
}

/** An accepted answer without its points, as `parseAccepted` reads it: `AC`, `0.5`, `3.14±0.01` or `3..4`. */
export function formatAnswer(accepted: Accepted): string {
  return accepted.range ? formatNumberKey(accepted.answer, accepted.range) : accepted.answer;
}

/** All that a question accepts, as it is typed: `A|C`, or `A=2|B=1`. */
export const formatAccepted = ({ accepted }: KeyEntry) =>
  accepted.map((one) => formatAnswer(one) + (one.points === undefined ? '' : `=${one.points}`)).join('|');
