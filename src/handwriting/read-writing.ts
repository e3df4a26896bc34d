import { sum } from '../base/numbers.js';
import type { GreyImage } from '../vision/image.js';
import { inkWords, writingProbability } from './detector.js';
import { BOX_PX, findInk } from './ink.js';
import { findPieces, joinPieces, type Piece } from './pieces.js';
import { type Beside, readLetters } from './read-letters.js';

interface Writing {
  /** The probability that the ink is handwriting. */
  presence: number;
  /** The likeliest letters, or none, and the probability that they are right. */
  letters: string;
  probability: number;
}

/** Below this presence ink is a blemish. */
export const BLEMISH_PRESENCE = 0.05;
/** From this presence on ink counts as writing, so no further look at it is needed. */
export const WRITING_PRESENCE = 0.5;
/** A blemish of this size could be a letter, so it is shown to the letter reader too. */
const LETTER_SIZE_PX = { width: 0.22 * BOX_PX, height: 0.36 * BOX_PX };
/** If that finds letters with this probability, the ink is no longer dismissed as a blemish. */
const LETTER_LIKE = 0.4;
/** From this probability on, letters count as read. */
export const READ_PROBABILITY = 0.95;
/** The darkness of the lightest stroke, where no print is at hand to compare it with. */
const FAINTEST_INK = 28;
/** A piece this short, with this share of the ink of the heaviest, is a comma or a speck beside the letters. */
const CRUMB_PX = 0.42 * BOX_PX;
const CRUMB_SHARE = 0.13;

function isLetterSized({ bounds }: Piece): boolean {
  return bounds.width >= LETTER_SIZE_PX.width && bounds.height >= LETTER_SIZE_PX.height;
}

function withoutCrumbs(pieces: readonly Piece[]): Piece[] {
  const masses = pieces.map(({ ink }) => sum(ink.data));
  return pieces.filter(
    ({ bounds }, index) =>
      Math.max(bounds.width, bounds.height) > CRUMB_PX || masses[index] > CRUMB_SHARE * Math.max(...masses),
  );
}

/** Whether ink is writing, and what it says. */
export function readWriting(found: readonly Piece[], beside: Beside): Writing {
  const pieces = withoutCrumbs(found);
  const unread = { letters: '', probability: 0 };
  if (pieces.length === 0) return { presence: 0, ...unread };
  const whole = joinPieces(pieces);
  // Letters beside a blemish are writing, and so is a letter that is broken into several pieces.
  const views = pieces.length > 1 ? [whole, ...pieces] : pieces;
  let presence = 0;
  for (const { ink } of views) {
    if (presence < WRITING_PRESENCE) presence = Math.max(presence, writingProbability(inkWords(ink)));
  }
  if (presence < BLEMISH_PRESENCE && !pieces.some(isLetterSized)) return { presence, ...unread };
  const reading = readLetters(whole, beside);
  return {
    presence: Math.max(presence, reading.probability >= LETTER_LIKE ? BLEMISH_PRESENCE : 0),
    ...reading,
  };
}

/** The pieces of a picture of a margin alone, at `BOX_PX` pixels to a box. */
export function piecesOfCrop(crop: GreyImage): Piece[] {
  const { ink, noise } = findInk(crop);
  return findPieces(ink, FAINTEST_INK, noise);
}
