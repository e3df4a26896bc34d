/**
 * Tells writing from other ink. Each inked pixel looks along eight rays, and its word is how many of them
 * stay on its own stroke and how many meet another, with the size of its connected stroke:
 *
 *     dot 0, 0      line 2, 0      blot 8, 0      specks 0, 3      letter 2, 3
 */
import { sum } from '../base/numbers.js';
import { readModel } from '../base/platform.js';
import { findComponents } from '../vision/components.js';
import { withKernels } from '../vision/kernels.js';
import { BOX_PX, type Ink } from './ink.js';
import { classify, type NaiveBayes } from './naive-bayes.js';

/** Naive Bayes gives a class one typical mix of words, so each kind of ink has a class to itself. */
export const WRITING_KINDS = ['writing', 'cramped letter', 'open letter'];
export const BLEMISH_KINDS = ['dot', 'line', 'blot', 'specks'];
export const INK_KINDS = [...WRITING_KINDS, ...BLEMISH_KINDS];

/** A ray that keeps to ink for this many steps runs along a stroke rather than across it. */
const ALONG_STEPS = 4;
/** The classes of size, by the longer side. */
const SIZES_PX = [0.3 * BOX_PX, 0.42 * BOX_PX, 0.6 * BOX_PX];
/** Each of the two counts runs from 0 to 8. */
const WORDS_PER_SIZE = 9 * 9;
/** Neighbouring pixels repeat each other, so any ink counts as this many independent words. */
const WORDS_PER_SAMPLE = 6;

export function inkWords(ink: Ink): Float32Array {
  const { labels, components } = findComponents(ink);
  const firstWords = Int32Array.from(
    components,
    ({ bounds }) =>
      WORDS_PER_SIZE * SIZES_PX.filter((side) => Math.max(bounds.width, bounds.height) > side).length,
  );
  const none = new Float32Array((SIZES_PX.length + 1) * WORDS_PER_SIZE);
  return withKernels((work) => {
    const counts = work.put(none);
    const total = work.run.countInkWords({
      ink: work.put(ink.data),
      width: ink.width,
      height: ink.height,
      labels: work.put(labels),
      firstWords: work.put(firstWords),
      alongSteps: ALONG_STEPS,
      counts,
    });
    return work.view(Float32Array, counts, none.length).map((count) => (count * WORDS_PER_SAMPLE) / total);
  });
}

let packaged: NaiveBayes | undefined;

/** The probability that the ink behind these words is handwriting. */
export function writingProbability(
  words: Float32Array,
  model = (packaged ??= readModel('handwriting', 'detector.json') as NaiveBayes),
): number {
  return Math.min(1, sum(classify(model, words).subarray(0, WRITING_KINDS.length)));
}
