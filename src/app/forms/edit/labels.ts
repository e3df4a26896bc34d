/** What the boxes of a group stand for. */
import { range } from '../../../base/numbers.js';

const ALPHABET = 26;

export const digitsFrom = (first: number, count: number) => range(count).map((index) => `${first + index}`);

/** The labels of a column of a number answer: the ten digits, after a decimal point and a minus if there is room. */
export function numberLabels(count: number): string[] {
  const signs = count > 10 ? ['-', '.'].slice(-Math.min(2, count - 10)) : [];
  return [...signs, ...digitsFrom(0, count - signs.length)];
}

function labelAfter(label: string): string {
  if (/^\d+$/.test(label)) return `${Number(label) + 1}`;
  return /^[A-Ya-y]$/.test(label) ? String.fromCharCode(label.charCodeAt(0) + 1) : '1';
}

/** The first `count` labels. If there are too few, their sequence goes on, and no label stands twice. */
export function fitLabels(labels: string[], count: number): string[] {
  const fitted = labels.slice(0, count);
  while (fitted.length < count) {
    let next = labelAfter(fitted[fitted.length - 1]);
    while (fitted.includes(next)) next = labelAfter(next);
    fitted.push(next);
  }
  return fitted;
}

/** Labels as a person types them: with spaces between them, with commas and spaces, or as a range such as `A-E`. */
export function parseLabels(text: string): string[] {
  return text
    .split(/(?<=[\p{L}\d]),\s*|\s+/u)
    .filter((word) => word !== '')
    .flatMap((word) => {
      const [, first, last] = /^(\d\d?|[A-Za-z])[-–](\d\d?|[A-Za-z])$/.exec(word) ?? [];
      if (first === undefined) return word;
      const run = fitLabels([first], /\d/.test(first) ? 100 : ALPHABET);
      return run.includes(last) ? run.slice(0, run.indexOf(last) + 1) : word;
    });
}
