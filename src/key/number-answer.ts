/** Numbers as answers: what a student's number is worth, and how a key says which numbers are right. */
import type { AcceptedAnswer, NumberRange } from './key.js';

type NumberKey = Pick<AcceptedAnswer, 'answer' | 'range'>;

/** A double holds 15 decimal digits for certain. What differs beyond them is rounding, as in 0.1 + 0.2. */
const SURE_DIGITS = 15;
/** A difference of two numbers loses some of those digits. */
const SURE_DIGITS_OF_DIFFERENCE = 9;

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?`;
const NUMBER = new RegExp(String.raw`^([+-]?${UNSIGNED})(?: ?/ ?(${UNSIGNED}))?$`, 'i');
/** Longer than any number on a sheet. It keeps the patterns below quick on a long line. */
const LONGEST_NUMBER_KEY = 100;

const rounded = (value: number, digits = SURE_DIGITS) => Number(value.toPrecision(digits));

function inAscii(text: string): string {
  return text
    .replace(/(?<=\d)(?=[¼-¾⅐-⅞])/g, ' ')
    .normalize('NFKC')
    .replace(/[−–—]/g, '-')
    .replaceAll('⁄', '/')
    .replace(/\s+/g, ' ')
    .trim();
}

/** 1,250 is a thousand and more in some countries, and one and a quarter in others. */
export const hasAmbiguousComma = (text: string): boolean => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text);

/** The value of `-0.5`, `.50`, `0,5` or `1/2`. Null for anything else, such as `1.2.3` or `1/0`. */
export function numberValue(text: string): number | null {
  const bare = inAscii(text)
    .replaceAll(',', '.')
    .replace(/^([+-]) /, '$1');
  const [, above, below = '1'] = NUMBER.exec(bare) ?? [];
  const value = Number(above) / Number(below);
  // Adding 0 turns -0 into 0.
  return Number.isFinite(value) ? rounded(value) + 0 : null;
}

/** Whether the student's number is the accepted one, or lies in its range. `0.5`, `.50` and `1/2` are equal. */
export function acceptsNumber({ answer, range }: NumberKey, given: string): boolean {
  const value = numberValue(given);
  if (value === null) return false;
  return range ? rounded(range.min) <= value && value <= rounded(range.max) : value === numberValue(answer);
}

/** The numbers within `tolerance` of `value`. */
export function rangeAround(value: number, tolerance: number): NumberRange {
  // The ends are rounded on the scale of the larger term: 1.1 - 1 is 0.1, and not 0.10000000000000009.
  const magnitude = Math.ceil(Math.log10(Math.max(Math.abs(value), tolerance)));
  const decimals = Math.min(100, Math.max(0, SURE_DIGITS - 1 - magnitude));
  const [min, max] = [value - tolerance, value + tolerance].map((end) => Number(end.toFixed(decimals)) + 0);
  return { min, max };
}

const tidy = (number: string) => number.replaceAll(',', '.').replace(/^\+| /g, '');

function withTolerance(text: string): NumberKey | null {
  const [, middle = '', size = '', percent] = /^(.+?) ?\(?(?:±|\+\/?-) ?(.+?) ?(%)?\)?$/.exec(text) ?? [];
  const [value, tolerance] = [middle, size].map(numberValue);
  if (value === null || tolerance === null || tolerance < 0) return null;
  const range = rangeAround(value, percent ? (Math.abs(value) * tolerance) / 100 : tolerance);
  return { answer: tidy(middle), range };
}

function asRange(text: string): NumberKey | null {
  const ends = /^\[(.+?)(?:;|, )(.+)\]$/.exec(text) ?? /^(.+?)(?:\.{2,3}| to |~)(.+)$/i.exec(text) ?? [];
  const [min, max] = [ends[1] ?? '', ends[2] ?? ''].map(numberValue);
  if (min === null || max === null || max < min) return null;
  return { answer: String(rounded((min + max) / 2)), range: { min, max } };
}

/** `0.5`, `1/2`, `3.14±0.01`, `3.14 +- 1%`, `3..4`, `3 to 4` or `[3; 4]`. Null for anything else. */
export function parseNumberKey(written: string): NumberKey | null {
  const text = inAscii(written);
  if (text.length > LONGEST_NUMBER_KEY) return null;
  return numberValue(text) === null ? (withTolerance(text) ?? asRange(text)) : { answer: tidy(text) };
}

/** `3.14±0.01` where the answer is the middle of its range, else `3..4`. */
export function formatNumberKey(answer: string, { min, max }: NumberRange): string {
  const tolerance = rounded((max - min) / 2, SURE_DIGITS_OF_DIFFERENCE);
  const around = rangeAround(numberValue(answer) ?? NaN, tolerance);
  return around.min === min && around.max === max ? `${answer}±${tolerance}` : `${min}..${max}`;
}
