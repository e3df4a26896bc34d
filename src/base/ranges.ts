import { runsOf } from './collections.js';
import { range } from './numbers.js';

/** Whole numbers in rising order, with each run as a range: `1-5, 8`. */
export function formatRanges(numbers: number[]): string {
  const rising = [...new Set(numbers)].sort((a, b) => a - b);
  return runsOf(rising, (last, next) => next !== last + 1)
    .map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0]))
    .join(', ');
}

/** The numbers from 1 to the highest that are missing. */
export function skippedBy(numbers: number[]): number[] {
  const all = new Set(numbers);
  return range(Math.max(0, ...all)).flatMap((less) => (all.has(less + 1) ? [] : [less + 1]));
}
