/** What one glyph is: by exact templates, then by scale-free ones, then by its shape. */
import type { Rect } from '../vision/geometry.js';
import { type Glyph, straighten } from './glyph.js';
import { matchPixelFont } from './pixel-font.js';
import { UNKNOWN } from './repair.js';
import { digitsByShape } from './shape-rules.js';
import { type Match, matchTemplates } from './templates.js';

/** A glyph with its nearest templates. */
export interface Character extends Match {
  glyph: Glyph;
  /** What it is turned by. */
  angle: number;
}

export type Classifier = (glyph: Glyph) => Character;

/** A character with the box that it has once its line is level. */
export interface PlacedCharacter extends Character {
  level: Rect;
}

/** Beyond the first distance a template is not trusted alone, and beyond the second not even with the shape rules. */
export const KNOWN_DISTANCE = 12;
const FARTHEST_DISTANCE = 22;
/** Up to this height a glyph has too little outline for templates to overrule its shape. */
const COARSE_PX = 7;

const NO_MATCH = { character: UNKNOWN, distance: Infinity };

function matchExactly({ coverage }: Glyph): Match | null {
  const exact = matchPixelFont(coverage);
  if (!exact) return null;
  const found = { character: exact.character, distance: 0 };
  if (!/\d/.test(exact.character)) return { digit: NO_MATCH, other: found };
  return { digit: found, other: exact.twin ? { character: exact.twin, distance: 0 } : NO_MATCH };
}

export function classify(glyph: Glyph, angle = 0): Character {
  const match = (angle === 0 ? matchExactly(glyph) : null) ?? matchTemplates(glyph.coverage, 'all', angle);
  return { ...match, glyph, angle };
}

/** How far the glyph is from being any character. */
export function misfitOf({ digit, other }: Match): number {
  return Math.min(digit.distance, other.distance);
}

/** The digit that a character is if it is no letter, or `UNKNOWN`. */
export function digitOf({ digit, glyph, angle }: Character): string {
  if (digit.distance <= KNOWN_DISTANCE) return digit.character;
  const isCoarse = glyph.bounds.height <= COARSE_PX;
  if (digit.distance > FARTHEST_DISTANCE && !isCoarse) return UNKNOWN;
  const allowed = digitsByShape(straighten(glyph, angle) ?? glyph);
  if (allowed.includes(digit.character)) return digit.character;
  return isCoarse && allowed.length === 1 ? allowed[0] : UNKNOWN;
}
