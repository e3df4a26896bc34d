import { InputError } from '../base/errors.js';
import { mean } from '../base/numbers.js';
import type { ColourImage } from '../vision/image.js';
import { type Classifier, misfitOf } from './classify.js';
import { partsByColour } from './colours.js';
import { type Coverage, findGlyphs, type Glyph, piecesWithin, TALLEST_CHARACTER_PX } from './glyph.js';
import { eraseLevelRules } from './ruled-lines.js';
import { SURE_DISTANCE } from './templates.js';

/** A dense page of small print has about 7,000. */
const MOST_PIECES = 20_000;
/** In an image with room for strokes, a piece is a speck below this share of the shorter side, squared. */
const SPECK_SHARE = 1 / 40;
const LARGEST_SPECK_PX = 3;
/** The boxes of the pieces may cover the image this many times; nested rings would cover it without end. */
const MOST_OVERLAP = 12;
/** Width over height. No character is this wide, so a row that is inked right across is an underline. */
const UNDERLINED = 2.5;

function withoutUnderline(piece: Glyph): Glyph[] {
  if (piece.bounds.width < UNDERLINED * piece.bounds.height) return [piece];
  const coverage = { ...piece.coverage, data: piece.coverage.data.slice() };
  eraseLevelRules(coverage);
  const parts = piecesWithin(coverage, piece.bounds);
  // A serif or a bar that has come off its digit is all rule, and is kept to be merged.
  return parts.some(({ bounds }) => bounds.height > piece.bounds.height / 2) ? parts : [piece];
}

/** Replaces each piece that is no character by its parts of one colour each, if those fit better. */
export function separateColours(pieces: Glyph[], image: ColourImage, classify: Classifier): Glyph[] {
  return pieces.flatMap((piece) => {
    const parts = piece.bounds.height > TALLEST_CHARACTER_PX ? [] : partsByColour(piece, image);
    if (parts.length < 2) return piece;
    const whole = misfitOf(classify(piece));
    const apart = mean(parts.map((part) => misfitOf(classify(part))));
    return whole > SURE_DISTANCE && apart < whole ? parts : piece;
  });
}

/** The connected pieces of ink, without specks and underlines. */
export function findPieces(ink: Coverage, connectivity: 4 | 8): Glyph[] {
  const speckArea = Math.min(LARGEST_SPECK_PX, (SPECK_SHARE * Math.min(ink.width, ink.height)) ** 2);
  let count = 0;
  let boxArea = 0;
  const pieces = findGlyphs(ink, connectivity, ({ bounds, area }) => {
    if (area <= speckArea) return false;
    boxArea += bounds.width * bounds.height;
    if (++count <= MOST_PIECES && boxArea <= MOST_OVERLAP * ink.data.length) return true;
    throw new InputError(
      `It holds noise or a pattern, not text: its pieces of ink are over ${MOST_PIECES}, or lie deep inside each other.`,
      'Crop it to the digits, or set a fixed threshold.',
    );
  });
  return pieces.flatMap(withoutUnderline);
}
