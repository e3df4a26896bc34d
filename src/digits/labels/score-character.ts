/** Scores the one printed character in a box, or beside it. */
import { sum } from '../../base/numbers.js';
import { centreOf, distance, type Rect, rectAround } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import {
  CLASSES,
  classesLike,
  classifyWindows,
  likeliestClass,
  NOTHING,
  WINDOW_PX,
  windowsOf,
} from './label-network.js';
import { findPrintedPieces, stripOf } from './text-lines.js';

export interface CharacterScores {
  /** The likeliest character, or an empty text where none is printed. */
  best: string;
  /**
   * The probability of a label, in either case, with its look-alikes such as O and 0. An empty label stands for
   * no character, and one of several characters has no probability.
   */
  of(label: string): number;
}

/** A character that stands alone is shown to the network at this share of its window's height. */
const CHARACTER_SHARE = 0.55;
/** Of the tallest piece of print. Lower ones are points and specks. */
const LOWEST_LABEL = 0.55;

function scoresOf(probabilities: Float32Array): CharacterScores {
  return {
    best: likeliestClass(probabilities).replace(NOTHING, '').trim(),
    of: (label) =>
      label.length > 1 ? 0 : sum(classesLike(label || NOTHING).map((place) => probabilities[place])),
  };
}

function scoreSquare(patch: GreyImage, square: Rect): CharacterScores {
  const [probabilities] = classifyWindows(windowsOf(stripOf(patch, square, WINDOW_PX), [0], 'box'));
  return scoresOf(probabilities);
}

/** @param patch Upright and centred on a box, with its outline. The character is 30% to 80% as high as the patch. */
export function scoreCharacter(patch: GreyImage): CharacterScores {
  const { width, height } = patch;
  return scoreSquare(patch, rectAround({ x: width / 2, y: height / 2 }, height, height));
}

/** Scores the character that stands nearest to the middle of an upright patch, whatever its size. */
export function scoreCharacterBeside(patch: GreyImage): CharacterScores {
  const middle = { x: patch.width / 2, y: patch.height / 2 };
  const pieces = findPrintedPieces(patch);
  const tallest = Math.max(...pieces.map(({ height }) => height));
  const [nearest] = pieces
    .filter(({ height }) => height >= LOWEST_LABEL * tallest)
    .sort((a, b) => distance(centreOf(a), middle) - distance(centreOf(b), middle));
  if (!nearest) return scoresOf(Float32Array.from(CLASSES, (one) => Number(one === NOTHING)));
  const side = nearest.height / CHARACTER_SHARE;
  return scoreSquare(patch, rectAround(centreOf(nearest), side, side));
}
