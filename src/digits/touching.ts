/** Reads a glyph that may be several touching characters. */
import { sum } from '../base/numbers.js';
import { type Character, classify, KNOWN_DISTANCE, misfitOf } from './classify.js';
import { type Glyph, straighten, TALLEST_CHARACTER_PX } from './glyph.js';
import { skippingCost, splitGlyph } from './split.js';

/** A glyph this near a template, or this narrow for its height, is one character. */
const WHOLE_DISTANCE = 4;
const NARROWEST_PAIR = 0.75;
/** Any stem cut from a digit looks like an l, so a letter must fit better by this much. */
const LETTER_HANDICAP = 4;

function judge(part: Glyph, heightPx: number) {
  const skipped = skippingCost(part, heightPx);
  if (skipped !== null) return { glyph: part, cost: skipped, character: null };
  const character = classify(part);
  const cost = Math.min(character.digit.distance, character.other.distance + LETTER_HANDICAP);
  return { glyph: part, cost, character };
}

/** The characters side by side in a glyph that is turned by `angle`, if they fit better than the whole does. */
export function splitTouching(whole: Character, angle = whole.angle): Character[] | null {
  if (misfitOf(whole) < WHOLE_DISTANCE || whole.glyph.bounds.height > TALLEST_CHARACTER_PX) return null;
  const level = straighten(whole.glyph, angle);
  if (!level || level.bounds.width < NARROWEST_PAIR * level.bounds.height) return null;
  const heightPx = level.bounds.height;
  const parts = splitGlyph(level, heightPx, (part) => judge(part, heightPx)) ?? [];
  const characters = parts.flatMap(({ character }) => character ?? []);
  const meanCost = sum(parts.map(({ cost }) => cost)) / characters.length;
  if (!(meanCost < Math.min(misfitOf(whole) - 1, KNOWN_DISTANCE))) return null;
  return characters.map((part) => ({ ...part, glyph: straighten(part.glyph, -angle) ?? whole.glyph, angle }));
}
