/** Trains the learned merge rule on text whose every piece of ink is known to belong to a certain character. */
import type { Font } from 'fontkit';
import { range, roundTo } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { type Character, classify } from '../../src/digits/classify.js';
import { findInk } from '../../src/digits/ink.js';
import { type MergeModel, runMergeModel } from '../../src/digits/merge-model.js';
import { type MergeRule, pairFeatures } from '../../src/digits/merge-strategies.js';
import { mergePieces } from '../../src/digits/merge.js';
import { findPieces } from '../../src/digits/pieces.js';
import { centreOf, distance } from '../../src/vision/geometry.js';
import { crack, fade, randomText } from './spoil.js';
import { stack, typeset } from './typeset.js';

const TEXTS_PER_FONT = 16;
const HIDDEN_UNITS = 12;
const EPOCHS = 60;
const MIXED = '01234567891111.,:-ABEHILTabcdefhiijlllnorstu';

/** The features of two pieces of ink, and whether they belong to one character. */
interface PairExample {
  features: number[];
  isOne: boolean;
}

/** Closely set lines, now and then skewed, with letters, or with turned characters. */
async function setText(font: Font, heightPx: number, random: Random) {
  const skew = random.chance(0.2) ? random.between(-0.4, 0.4) : 0;
  const setLine = () => {
    const text = randomText(random, 9, random.chance(0.3) ? MIXED : '01234567891');
    const turns = random.chance(0.12) ? range(text.length).map(() => random.between(-Math.PI, Math.PI)) : [];
    const spacing = random.between(-0.12, 0.05) + (turns.length > 0 ? 0.3 : 0);
    return typeset(font, text, heightPx, { spacing, skew, turns });
  };
  return stack(await setLine(), await setLine(), Math.round(random.between(1.15, 1.7) * heightPx));
}

/** The pairs that merging meets when it always decides rightly. */
async function examplesOf(font: Font, random: Random) {
  const heightPx = random.between(14, 48);
  const line = await setText(font, heightPx, random);
  const cracked = () => crack(line, heightPx, random);
  const spoil = random.pick([() => line.image, cracked, cracked, () => fade(line.image, heightPx, 0.7)]);
  const ownerOf = ({ glyph }: Character) => {
    const distances = line.centres.map((centre) => distance(centre, centreOf(glyph.bounds)));
    return distances.indexOf(Math.min(...distances));
  };
  const examples: PairExample[] = [];
  const truthfully: MergeRule = (pair) => {
    const isOne = ownerOf(pair.larger) === ownerOf(pair.smaller);
    examples.push({ features: pairFeatures(pair), isOne });
    return isOne ? 1 + random.next() : 0;
  };
  mergePieces(findPieces(findInk(spoil(), 'local'), 8), truthfully, classify);
  return examples;
}

function nudge(weights: number[], inputs: number[], step: number) {
  for (let i = 0; i < weights.length; i++) weights[i] += step * (inputs[i] ?? 1);
}

/** Stochastic gradient descent on the log loss. */
function fit(examples: PairExample[], random: Random) {
  const weights = (inputs: number) => range(inputs + 1).map(() => random.normal(0, 0.3));
  const hidden = range(HIDDEN_UNITS).map(() => weights(examples[0].features.length));
  const model: MergeModel = { format: 1, hidden, output: weights(HIDDEN_UNITS) };
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const rate = 0.02 * (1 - epoch / EPOCHS);
    for (const { features, isOne } of random.shuffled(examples)) {
      const { units, logOdds } = runMergeModel(model, features);
      const step = rate * (Number(isOne) - 1 / (1 + Math.exp(-logOdds)));
      units.forEach((unit, index) =>
        nudge(hidden[index], features, step * model.output[index] * (1 - unit ** 2)),
      );
      nudge(model.output, units, step);
    }
  }
  return model;
}

export async function trainMerge(fonts: Font[], random: Random) {
  const examples: PairExample[] = [];
  for (const font of fonts) {
    for (let text = 0; text < TEXTS_PER_FONT; text++) examples.push(...(await examplesOf(font, random)));
  }
  const { format, hidden, output } = fit(examples, random);
  const shorten = (weights: number[]) => weights.map((weight) => roundTo(weight, 4));
  return { format, hidden: hidden.map(shorten), output: shorten(output) };
}
