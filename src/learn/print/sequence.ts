import { range } from '../../base/numbers.js';

/** Numbers that rise evenly. */
interface Sequence {
  first: number;
  increment: number;
  /** How many of the numbers that were read agree with it. */
  agreeing: number;
}

/** What was read along a line of boxes. A value that could not be read is NaN. */
export interface Counting {
  values: number[];
  sequence: Sequence | null;
}

/** Questions that run across the page rise by the number of its columns. */
const LARGEST_INCREMENT = 12;
/** So many lines, such as a key or a version row, may stand in a block before its question 1. */
const MOST_LEADING = 6;
/** Misread print does not give this many numbers in sequence, or this share of them. */
const [FEWEST_AGREEING, LEAST_SHARE] = [3, 0.35];

export function agreeingWith(values: number[], first: number, increment: number): number {
  return values.filter((value, place) => value === first + place * increment).length;
}

/** The sequence that enough of the values follow, or null. */
export function sequenceOf(values: number[]): Sequence | null {
  const candidates = range(LARGEST_INCREMENT).flatMap((less) => {
    const increment = less + 1;
    const firsts = new Set(
      values
        .map((value, place) => value - place * increment)
        .filter((first) => first >= -MOST_LEADING * increment),
    );
    return [...firsts].map((first) => ({
      first,
      increment,
      agreeing: agreeingWith(values, first, increment),
    }));
  });
  const [best] = candidates.sort((a, b) => b.agreeing - a.agreeing);
  // Any two numbers rise by something, so two count only if they are all there is and rise by one.
  const fewest = values.length === 2 && best?.increment === 1 ? 2 : FEWEST_AGREEING;
  return best && best.agreeing >= Math.max(fewest, LEAST_SHARE * values.length) ? best : null;
}
