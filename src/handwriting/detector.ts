/**
 * Tells writing from other ink. Each inked pixel looks along eight rays, and its word is how many of them
 * stay on its own stroke and how many meet another, with the size of its connected stroke:
 *
 *     dot 0, 0      line 2, 0      blot 8, 0      specks 0, 3      letter 2, 3
 */
import { sum } from '../base/numbers.js';
import { readModel } from '../base/package-files.js';
import { findComponents } from '../vision/components.js';
import { BOX_PX, type Ink } from './ink.js';
import { classify, type NaiveBayes } from './naive-bayes.js';

/** Naive Bayes gives a class one typical mix of words, so each kind of ink has a class to itself. */
export const WRITING_KINDS = ['writing', 'cramped letter', 'open letter'];
export const BLEMISH_KINDS = ['dot', 'line', 'blot', 'specks'];
export const INK_KINDS = [...WRITING_KINDS, ...BLEMISH_KINDS];

const RAYS = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]]; // prettier-ignore
/** A ray that keeps to ink for this many steps runs along a stroke rather than across it. */
const ALONG_STEPS = 4;
/** The classes of size, by the longer side. */
const SIZES_PX = [0.3 * BOX_PX, 0.42 * BOX_PX, 0.6 * BOX_PX];
const COUNTS = RAYS.length + 1;
/** Neighbouring pixels repeat each other, so any ink counts as this many independent words. */
const WORDS_PER_SAMPLE = 6;

function wordAt({ width, height, data }: Ink, startX: number, startY: number): number {
  let [along, meeting] = [0, 0];
  for (const [stepX, stepY] of RAYS) {
    let [x, y, run, gap] = [startX + stepX, startY + stepY, 0, 0];
    for (; x >= 0 && x < width && y >= 0 && y < height; x += stepX, y += stepY) {
      if (data[y * width + x] === 0) gap++;
      else if (gap === 0) run++;
      else if (gap > 1) {
        meeting++;
        break;
      }
    }
    if (run >= ALONG_STEPS) along++;
  }
  return along * COUNTS + meeting;
}

export function inkWords(ink: Ink): Float32Array {
  const { width, data } = ink;
  const { labels, components } = findComponents(ink);
  const sizes = components.map(
    ({ bounds }) => SIZES_PX.filter((side) => Math.max(bounds.width, bounds.height) > side).length,
  );
  const counts = new Float32Array((SIZES_PX.length + 1) * COUNTS ** 2);
  let total = 0;
  for (let at = 0; at < data.length; at++) {
    if (data[at] === 0) continue;
    counts[sizes[labels[at] - 1] * COUNTS ** 2 + wordAt(ink, at % width, Math.floor(at / width))]++;
    total++;
  }
  return counts.map((count) => (count * WORDS_PER_SAMPLE) / total);
}

let packaged: NaiveBayes | undefined;

/** The probability that the ink behind these words is handwriting. */
export function writingProbability(
  words: Float32Array,
  model = (packaged ??= readModel('handwriting', 'detector.json') as NaiveBayes),
): number {
  return Math.min(1, sum(classify(model, words).subarray(0, WRITING_KINDS.length)));
}
