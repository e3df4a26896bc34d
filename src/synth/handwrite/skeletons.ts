/** Ways to write each character of a cell, for `skeletonStrokes`. */
import type { Random } from '../../base/random.js';
import { jitter, rounded, skeletonStrokes } from '../paint/curves.js';
import type { Stroke } from '../paint/ink.js';

const RING = '5 0 0 1 -1 8 4 11 9 8 9 1 4 0';

// prettier-ignore
const SKELETONS: Record<string, string[]> = {
  0: [RING, '6 0 1 2 0 9 4 11 8 7 8 0 4 1'],
  1: ['4 0 4 5 4 10', '1 4 5 0, 5 0 5 10', '2 2 4 0, 4 0 4 10, 1 10 7 10'],
  2: ['0 2 4 -1 9 2 4 7 0 10, 0 10 9 10', '1 2 5 -1 9 3 3 11 -1 9 2 6 6 9 10 10'],
  3: ['0 1 6 -1 9 3 3 5, 3 5 9 6 7 11 0 9'],
  4: ['2 0 0 6, 0 6 9 6, 7 1 7 10', '6 0 0 7, 0 7 9 7, 6 0 6 10', '1 0 0 6 8 5, 8 0 7 10'],
  5: ['8 0 2 0, 2 0 1 5, 1 5 7 3 9 8 4 11 0 9'],
  6: ['7 0 2 1 -1 8 4 11 9 8 6 4 1 7', '5 0 1 4 0 10 8 10 8 5 3 6 3 9'],
  7: ['0 0 8 0, 8 0 3 10', '0 0 8 0, 8 0 3 10, 2 5 9 5', '0 3 1 0, 1 0 8 0, 8 0 5 10'],
  8: ['8 1 3 -1 -1 3 9 7 5 11 -1 9 3 5 8 1'],
  9: ['8 1 3 -1 -1 4 4 6 8 1, 8 1 7 10', '8 2 4 -1 -1 3 3 6 8 3, 8 2 9 8 5 11 1 9'],
  A: ['0 10 5 0, 5 0 10 10, 2 6 8 6'],
  B: ['1 0 1 10, 0 1 7 -1 10 3 3 5, 3 5 10 5 10 10 0 10'],
  C: ['9 1 6 -1 0 2 0 9 6 11 10 8'],
  D: ['1 0 1 10, 0 0 7 0 11 5 8 10 0 10'],
  E: ['1 0 1 10, 1 0 9 0, 1 5 8 5, 1 10 10 10'],
  F: ['1 0 1 10, 1 0 10 0, 1 5 8 5'],
  G: ['9 1 5 -1 0 3 0 9 7 11 10 6, 5 6 11 6'],
  H: ['1 0 1 10, 9 0 9 10, 1 5 9 5'],
  I: ['5 0 5 5 5 10', '5 0 5 10, 1 0 9 0, 1 10 9 10'],
  J: ['7 0 8 9 4 11 0 7', '6 0 7 9 3 11 0 7, 1 0 10 0'],
  K: ['1 0 1 10, 9 0 1 6, 3 4 10 10'],
  L: ['1 0 1 10, 1 10 9 10'],
  M: ['0 10 1 0, 1 0 5 7, 5 7 10 0, 10 0 11 10'],
  N: ['1 10 1 0, 1 0 9 10, 9 10 9 0'],
  O: ['5 0 0 1 -1 8 5 11 11 8 10 1 4 0'],
  P: ['1 0 1 10, 0 0 9 0 9 5 1 6'],
  Q: [`${RING}, 5 7 11 11`],
  R: ['1 0 1 10, 0 0 9 0 9 5 1 5, 3 5 10 10'],
  S: ['9 1 4 -1 -1 3 10 6 6 11 0 9'],
  T: ['0 0 10 0, 5 0 5 10'],
  U: ['0 0 0 9 5 11 9 9 9 0'],
  V: ['0 0 5 10, 5 10 10 0'],
  W: ['0 0 3 10, 3 10 6 3, 6 3 9 10, 9 10 12 0'],
  X: ['0 0 9 10, 9 0 0 10'],
  Y: ['0 0 5 5, 10 0 5 5, 5 5 5 10'],
  Z: ['0 0 9 0, 9 0 0 10, 0 10 10 10'],
  '-': ['0 5 9 5'],
  '.': ['4 9.3 4.8 9.3 4.8 10 4 10 4 9.3'],
  ',': ['5 8.5 5 10 3 12'],
  '/': ['10 -1 0 11'],
};
/** The width of a character over its height, and how far each point strays. */
const [ASPECT, SHAKINESS] = [0.65, 0.025];

/** The text in capitals without accents, as the skeletons are. */
export const plainCapitals = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();

export const hasSkeleton = (character: string): boolean => Object.hasOwn(SKELETONS, character);

/** A character about 1 high, from the origin. */
export function skeletonOf(character: string, random: Random): Stroke[] {
  return skeletonStrokes(random.pick(SKELETONS[character])).map((stroke) =>
    rounded(jitter(stroke, SHAKINESS, random)).map(({ x, y }) => ({ x: ASPECT * x, y })),
  );
}
