/** Ways to decide whether two nearby pieces of ink are one character. */
import { readModel } from '../base/platform.js';
import type { Rect } from '../vision/geometry.js';
import { type Character, KNOWN_DISTANCE, misfitOf } from './classify.js';
import { sizeOf } from './glyph.js';
import { type MergeModel, runMergeModel } from './merge-model.js';
import { SURE_DISTANCE } from './templates.js';

export interface Pair {
  /** By area. */
  larger: Character;
  smaller: Character;
  /** The two as one. It is classified when it is first asked for. */
  joined(): Character;
  /** The box around both. */
  bounds: Rect;
  /** Between the two boxes; negative where they overlap. */
  gapX: number;
  gapY: number;
}

/** Pairs that score above 0 are merged, the highest first. */
export type MergeRule = (pair: Pair) => number;

/** Of the pair's height: the gap that a faded hairline leaves, and the width of a stroke with its serifs. */
const CLOSE = 0.12;
const NARROW = 0.45;

function closeness({ gapX, gapY, bounds }: Pair): number {
  return 1 / (2 + Math.max(gapX, gapY) / bounds.height);
}

function isClose({ gapX, gapY, bounds }: Pair): boolean {
  return Math.max(gapX, gapY) <= Math.max(2, CLOSE * bounds.height);
}

/** Close, narrow pieces that are not two different characters. */
function conservative(pair: Pair): number {
  const pieces = [pair.larger, pair.smaller];
  const isNarrow = pieces.every(
    ({ glyph }) => glyph.bounds.width <= Math.max(3, NARROW * pair.bounds.height),
  );
  const digits = pieces
    .filter(({ digit }) => digit.distance < SURE_DISTANCE)
    .map(({ digit }) => digit.character);
  return isClose(pair) && isNarrow && new Set(digits).size < 2 ? closeness(pair) : 0;
}

/** Close pieces that share over half of the shorter one's rows, or of the narrower one's columns. */
function aligned(pair: Pair): number {
  const [a, b] = [pair.larger.glyph.bounds, pair.smaller.glyph.bounds];
  const shared = Math.max(-pair.gapX / Math.min(a.width, b.width), -pair.gapY / Math.min(a.height, b.height));
  return isClose(pair) && shared > 0.5 ? shared : 0;
}

/** Whether merging would lose a whole digit, or two whole letters, in something that is no character. */
function spoilsCharacters({ larger, smaller, bounds, joined }: Pair): boolean {
  const large = [larger, smaller].filter(({ glyph }) => sizeOf(glyph) > 0.3 * bounds.height);
  const letters = large.filter((piece) => misfitOf(piece) < SURE_DISTANCE);
  if (letters.length === 2) return misfitOf(joined()) > KNOWN_DISTANCE;
  return (
    large.some(({ digit }) => digit.distance < SURE_DISTANCE) && misfitOf(joined()) > 1.5 * KNOWN_DISTANCE
  );
}

/** Pieces that look more like a character together than apart, or like none either way. */
function shape(pair: Pair): number {
  if (spoilsCharacters(pair)) return 0;
  const { larger, smaller } = pair;
  const share = smaller.glyph.area / (larger.glyph.area + smaller.glyph.area);
  const gain = (1 - share) * misfitOf(larger) + share * misfitOf(smaller) - misfitOf(pair.joined());
  if (misfitOf(pair.joined()) < KNOWN_DISTANCE) return gain;
  return Math.min(misfitOf(larger), misfitOf(smaller)) > KNOWN_DISTANCE ? closeness(pair) / 10 : gain / 100;
}

/** What the learned rule knows of a pair. None of it depends on scale. */
export function pairFeatures(pair: Pair): number[] {
  const { larger, smaller, bounds, gapX, gapY } = pair;
  const { height } = bounds;
  const fits = [larger, smaller, pair.joined()].flatMap((match) =>
    [misfitOf(match), Math.min(match.digit.distance, 50)].map((distance) => Math.log1p(distance) - 2),
  );
  const sizes = [larger, smaller].flatMap(({ glyph }) => [
    glyph.bounds.width / height,
    glyph.bounds.height / height,
  ]);
  const gaps = [gapX, gapY].flatMap((gap) => [gap / height, (5 * Math.max(0, gap)) / height]);
  return [...fits, ...sizes, ...gaps, bounds.width / height, smaller.glyph.area / larger.glyph.area];
}

let model: MergeModel | undefined;

function learned(pair: Pair): number {
  model ??= readModel('digits', 'merge.json') as MergeModel;
  // An exact template leaves no doubt, and the network has seen no pixel font.
  if (misfitOf(pair.joined()) === 0) return Infinity;
  return spoilsCharacters(pair) ? 0 : runMergeModel(model, pairFeatures(pair)).logOdds;
}

export const MERGE_RULES = { conservative, aggressive: closeness, shape, aligned, learned };

export type MergeStrategy = keyof typeof MERGE_RULES;
