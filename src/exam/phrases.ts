import { runsOf } from '../base/collections.js';

/** More names than this make a message that nobody reads. */
const MOST_NAMED = 5;

/** `1 sheet`, `3 sheets`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b, c, d, e and 12 more`. */
export function listed(names: (string | number)[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** `7, 16 to 20`. The numbers rise. */
export function spanned(numbers: number[]): string {
  return runsOf(numbers, (last, next) => next !== last + 1)
    .map((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(', ')))
    .join(', ');
}

/** `question 7` or `questions 7, 9`, with the numbers as `format` gives them. */
export function namedQuestions<T>(numbers: T[], format: (numbers: T[]) => string): string {
  return `question${numbers.length === 1 ? '' : 's'} ${format(numbers)}`;
}

/** A clause as a sentence, with a capital and a full stop. */
export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}${clause.endsWith('.') ? '' : '.'}`;
}
