/** The parts of an answer that several formats write alike. */
import type { AcceptedNumber, ChoiceAnswer } from '../bank.js';
import { excerpt, Mistake } from '../problems.js';
import { textParagraph } from '../text/rich-text.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** `-0.5`, `0,5`, `1_000`, `1e3` or `1/2`. */
export function parseNumber(text: string): number {
  const bare = text.normalize('NFKC').replace(/[\s_]/g, '').replace(/[−–]/g, '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(bare))
    throw new Mistake(`The comma in "${bare}" may mark decimals or thousands. Write 1.5 or 1500.`);
  const parts = bare.replace(',', '.').split('/');
  const isWellFormed = parts.length <= 2 && parts.every((part) => NUMBER.test(part));
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  if (isWellFormed && Number.isFinite(value)) return value;
  throw new Mistake(`"${excerpt(text)}" is not a number.`);
}

/** Rounds off the binary dust of a sum, so that 3.1415 - 0.0005 is 3.141. */
const tidy = (value: number) => Number(value.toPrecision(15));

export function numberWithin(value: number, tolerance: number, share = 1): AcceptedNumber {
  return { value, min: tidy(value - Math.abs(tolerance)), max: tidy(value + Math.abs(tolerance)), share };
}

export function numberBetween(min: number, max: number, share = 1): AcceptedNumber {
  const middle = tidy((min + max) / 2);
  return { value: middle, min, max, share };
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
