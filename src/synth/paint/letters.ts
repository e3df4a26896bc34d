import type { Random } from '../../base/random.js';
import { jitter, rounded, skeletonStrokes } from './curves.js';
import type { Stroke } from './ink.js';

/** Ways to write each capital, for `skeletonStrokes`. */
// prettier-ignore
const SKELETONS: Record<string, string[]> = {
  A: ['0 10 2 5 5 0, 5 0 8 5 10 10, 1 6 9 6', '0 10 2 3 5 -1 7 2 9 10, 0 6 10 5', '0 10 5 0, 5 0 7 5 8 10, 2 7 10 6'],
  B: ['1 0 1 5 1 10, 0 1 7 -1 10 3 3 5, 3 5 10 5 10 10 0 10', '1 1 1 10, 1 0 9 0 8 4 2 5, 2 5 11 6 8 10 1 10'],
  C: ['9 1 6 -1 0 2 0 9 6 11 10 8', '8 0 3 0 -1 6 3 11 10 9', '8 3 8 0 3 0 0 5 2 11 10 9'],
  D: ['1 0 1 5 1 10, 0 0 7 0 11 5 8 10 0 10', '2 1 1 10, 0 0 9 1 10 8 1 11'],
  E: ['1 0 1 5 1 10, 1 0 9 0, 1 5 8 5, 1 10 10 10', '1 0 0 9 1 10 10 10, 1 0 9 0, 1 5 8 4', '9 0 1 0 1 0 0 10 1 10 9 10, 1 5 8 5'],
  F: ['1 0 1 5 1 10, 1 0 10 0, 1 5 8 5'],
  G: ['9 1 5 -1 0 3 0 9 7 11 10 6, 5 6 10 6'],
  H: ['1 0 1 10, 9 0 9 10, 1 5 9 5'],
  T: ['0 0 10 0, 5 0 5 5 5 10'],
};

/** A question mark, for labels that have no skeleton. */
const UNKNOWN = ['1 2 4 -1 10 1 5 5 5 7, 5 10 5 10'];

export const canWrite = (label: string): boolean => Object.hasOwn(SKELETONS, label);

function letterStrokes(letter: string, random: Random): Stroke[] {
  const skeleton = random.pick(canWrite(letter) ? SKELETONS[letter] : UNKNOWN);
  const shakiness = random.between(0.02, 0.05);
  return skeletonStrokes(skeleton).map((stroke) => rounded(jitter(stroke, shakiness, random)));
}

/** Letters side by side as a hand writes them, about 1 high, starting near the origin. */
export function wordStrokes(letters: readonly string[], random: Random): Stroke[] {
  const slant = random.normal(0.1, 0.12);
  let left = 0;
  return letters.flatMap((letter) => {
    const [width, height, drop] = [
      random.between(0.55, 0.8),
      random.between(0.88, 1.05),
      random.normal(0, 0.04),
    ];
    const start = left;
    left += width + random.between(0.1, 0.3);
    return letterStrokes(letter, random).map((stroke) =>
      stroke.map(({ x, y }) => ({ x: start + x * width + slant * (1 - y), y: drop + y * height })),
    );
  });
}
