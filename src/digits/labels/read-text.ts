/** Reads short lines of print by sliding the network's window along them, so letters that touch need no cutting. */
import { runsOf } from '../../base/collections.js';
import { mean, range } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { classifyWindows, halvesOf, likeliestClass, NOTHING, WINDOW_PX, windowsOf } from './label-network.js';
import { findTextLines } from './text-lines.js';

/** One look at a line. */
export interface Frame {
  /** The middle of the window, in the patch. */
  x: number;
  probabilities: Float32Array;
}

export interface TextLine {
  /** Without accents. */
  text: string;
  bounds: Rect;
  /** From 0 to 1: the mean probability of its characters. */
  confidence: number;
}

/** The narrowest letters are over twice as wide as this. */
const STEP_PX = 2;
/** The halves of a wide letter are seen within this many steps of its middle. */
const HALF_STEPS = 4;

export function scanLines(patch: GreyImage): { bounds: Rect; frames: Frame[] }[] {
  return findTextLines(patch).map(({ bounds, strip, shown }) => {
    const lefts = range(Math.floor((strip.width - WINDOW_PX) / STEP_PX) + 1).map((step) => step * STEP_PX);
    const frames = classifyWindows(windowsOf(strip, lefts, 'line')).map((probabilities, index) => ({
      x: shown.x + ((lefts[index] + WINDOW_PX / 2) * shown.width) / strip.width,
      probabilities,
    }));
    return { bounds, frames };
  });
}

/** Each run of frames that see a character gives one character: the one that any of them is surest of. */
function spell(frames: Frame[]): { character: string; probability: number }[] {
  const seen = frames.map(({ probabilities }, place) => ({
    place,
    character: likeliestClass(probabilities),
    probability: Math.max(...probabilities),
  }));
  const isGap = ({ character }: { character: string }) => character === NOTHING || character === ' ';
  const isSure = ({ probability }: { probability: number }) => probability > 0.6;
  return runsOf(
    seen,
    (a, b) => a.character !== b.character && (isGap(a) || isGap(b) || (isSure(a) && isSure(b))),
  )
    .map((run) => run.reduce((best, next) => (next.probability > best.probability ? next : best)))
    .filter(({ character }) => character !== NOTHING)
    .filter(
      (half, _, all) =>
        !all.some(
          ({ character, place }) =>
            halvesOf(character).includes(half.character) && Math.abs(place - half.place) <= HALF_STEPS,
        ),
    );
}

/** The lines of print in an upright patch, from the top. Their capitals may be 8 to 40 pixels high. */
export function readText(patch: GreyImage): TextLine[] {
  return scanLines(patch).flatMap(({ bounds, frames }) => {
    const characters = spell(frames);
    const text = characters
      .map(({ character }) => character)
      .join('')
      .replace(/ +/g, ' ')
      .trim();
    return text ? { text, bounds, confidence: mean(characters.map(({ probability }) => probability)) } : [];
  });
}
