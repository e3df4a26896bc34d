/** The parts of an answer that several formats write alike. */
import { hasAmbiguousComma, numberValue, rangeAround } from '../../key/number-answer.js';
import type { AcceptedNumber, ChoiceAnswer } from '../bank.js';
import { excerpt, Mistake } from '../problems.js';
import { textParagraph } from '../text/rich-text.js';

/** `-0.5`, `0,5`, `1_000`, `1e3` or `1/2`. */
export function parseNumber(text: string): number {
  const bare = text.trim().replace(/(?<=\d)[_\s](?=\d{3}(?!\d))/g, '');
  if (hasAmbiguousComma(bare))
    throw new Mistake(`The comma in "${bare}" may mark decimals or thousands. Write 1.5 or 1500.`);
  const value = bare.length > 100 ? null : numberValue(bare);
  if (value !== null) return value;
  throw new Mistake(`"${excerpt(text)}" is not a number.`);
}

export function numberWithin(value: number, tolerance: number, share = 1): AcceptedNumber {
  const range = tolerance === 0 ? { min: value, max: value } : rangeAround(value, Math.abs(tolerance));
  return { value, ...range, share };
}

export function numberBetween(min: number, max: number, share = 1): AcceptedNumber {
  // Fifteen digits drop the rounding error of the sum.
  return { value: Number(((min + max) / 2).toPrecision(15)), min, max, share };
}

export function trueOrFalse(isTrue: boolean): ChoiceAnswer {
  const choices = [
    { text: textParagraph('True'), share: Number(isTrue) },
    { text: textParagraph('False'), share: Number(!isTrue) },
  ];
  return { kind: 'choice', choices, multiple: false, keepOrder: true };
}

/** The last part of a Moodle category such as `$course$/top/Biology/Cells`, unless Moodle made it up. */
export function topicsOfCategory(path: string): string[] {
  // A slash inside a name is written twice.
  const names = path.split(/(?<!\/)\/(?!\/)/).map((name) => name.replaceAll('//', '/').trim());
  return names.filter((name) => !/^(\$\w+\$|top|Default for .*|)$/i.test(name)).slice(-1);
}
