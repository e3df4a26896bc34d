import { range } from '../base/numbers.js';
import { type Classifier, misfitOf } from './classify.js';
import { type Glyph, sizeOf } from './glyph.js';
import { SURE_DISTANCE } from './templates.js';

/** Fewer pieces than the first count may all be broken text. Once noise is seen, it is cleared down to the second. */
const SUSPECT_COUNT = 300;
const HARMLESS_COUNT = 20;
const SAMPLES = 60;
/** Even in broken text, more than this share of the larger pieces are good characters. */
const LEAST_TEXT_SHARE = 0.1;

function isText(pieces: Glyph[], classify: Classifier): boolean {
  const sample = range(SAMPLES).map((index) => pieces[Math.floor((index * pieces.length) / SAMPLES)]);
  const good = sample.filter((piece) => misfitOf(classify(piece)) < SURE_DISTANCE / 2);
  return good.length > LEAST_TEXT_SHARE * SAMPLES;
}

/**
 * Drops the smaller half of the pieces for as long as the larger half is not text. Merging would otherwise
 * spend minutes on building digits out of noise.
 */
export function withoutNoise(pieces: Glyph[], classify: Classifier): Glyph[] {
  if (pieces.length < SUSPECT_COUNT) return pieces;
  let kept = pieces.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  while (kept.length > HARMLESS_COUNT) {
    const larger = kept.slice(0, kept.length >> 1);
    if (isText(larger, classify)) break;
    kept = larger;
  }
  return kept;
}
