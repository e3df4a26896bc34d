import type { GreyImage } from '../vision/image.js';
import { inkWords, writingProbability } from './detector.js';
import { findInk } from './ink.js';
import { findPieces, joinPieces, type Piece } from './pieces.js';
import { readLetters } from './read-letters.js';

export interface Writing {
  /** The probability that the ink is handwriting. */
  presence: number;
  /** The likeliest letters, or none, and the probability that they are right. */
  letters: string;
  probability: number;
}

/** Below this presence ink is a blemish, and the letter reader is not asked. */
export const BLEMISH_PRESENCE = 0.05;
/** From this probability on, letters count as read. */
export const READ_PROBABILITY = 0.9;
/** The darkness of the lightest stroke, where no print is at hand to compare it with. */
const FAINTEST_INK = 28;

/** Whether ink is writing, and what it says. `marked` holds the letters that it is expected to be among. */
export function readWriting(pieces: readonly Piece[], marked = ''): Writing {
  const unread = { letters: '', probability: 0 };
  if (pieces.length === 0) return { presence: 0, ...unread };
  const whole = joinPieces(pieces);
  // Letters beside a blemish are writing, and so is a letter that is broken into several pieces.
  const views = pieces.length > 1 ? [whole, ...pieces] : pieces;
  const presence = Math.max(...views.map(({ ink }) => writingProbability(inkWords(ink))));
  return { presence, ...(presence < BLEMISH_PRESENCE ? unread : readLetters(whole, marked)) };
}

/** The pieces of a picture of a margin alone, at `BOX_PX` pixels to a box. */
export function piecesOfCrop(crop: GreyImage): Piece[] {
  const { ink, noise } = findInk(crop);
  return findPieces(ink, Math.max(noise, FAINTEST_INK));
}
