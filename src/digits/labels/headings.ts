/** Spots the words that head a form's fields. A known word is found in print too poor to be spelled out. */
import { sum } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { HEADING_WORDS, type HeadingRole } from './heading-words.js';
import { classesLike, halvesOf, NOTHING } from './label-network.js';
import { type Frame, scanLines } from './read-text.js';

export interface Heading {
  role: HeadingRole;
  /** In small letters and without accents. */
  word: string;
  bounds: Rect;
  /** From 0 to 1. It is 1 where every letter is plain. */
  confidence: number;
  /** The share of its line that the word takes up. It is small in a sentence. */
  lineShare: number;
}

/** What may stand before and after a word. */
const BREAKS = ' .,:/()-';
/** What a word may cost for each letter beyond its first. Short words must be plain, or they would be seen anywhere. */
const COST_PER_LETTER = 1.2;
/** One frame cannot cost more than this, so that a speck does not hide a long word. */
const MOST_FRAME_COST = 6;

const allowanceFor = (word: string) => COST_PER_LETTER * (word.replace(/[ .]/g, '').length - 1);

/** For each frame, the negative logarithm of the probability that it shows any of `characters`. */
function costsOf(frames: Frame[], characters: string): number[] {
  const classes = [...new Set([...characters].flatMap(classesLike))];
  return frames.map(({ probabilities }) => {
    const share = sum(classes.map((place) => probabilities[place]));
    return Math.min(MOST_FRAME_COST, Math.max(0, -Math.log(share)));
  });
}

/** The cheapest run of frames that spells the word between two breaks (Viterbi, 1967). Frames count from 1 here. */
function bestMatch(
  word: string,
  costsFor: (characters: string) => number[],
): { cost: number; from: number; to: number } {
  const steps = [BREAKS, ...word.replace(/[ .]+/g, ' '), BREAKS];
  const count = costsFor(NOTHING).length;
  let paths = Array.from({ length: count + 2 }, (_, from) => ({ cost: 0, from }));
  steps.forEach((characters, index) => {
    const own = costsFor(characters === ' ' ? BREAKS + NOTHING : characters);
    const between = NOTHING + halvesOf(characters) + halvesOf(steps[index + 1]);
    const held = costsFor((characters === ' ' ? BREAKS : characters) + between);
    const isBreak = characters === BREAKS;
    const next: typeof paths = [];
    for (let at = 0; at < paths.length; at++) {
      const isBeyond = at === 0 || at > count;
      const cost = isBeyond ? (isBreak ? 0 : Infinity) : own[at - 1];
      const before = index === 0 ? paths[at] : (paths[at - 1] ?? { cost: Infinity, from: 0 });
      const entered = before.cost + cost;
      const stayed = isBeyond ? Infinity : next[at - 1].cost + held[at - 1];
      next.push(
        entered <= stayed ? { cost: entered, from: before.from } : { cost: stayed, from: next[at - 1].from },
      );
    }
    paths = next;
  });
  const cost = Math.min(...paths.map((path) => path.cost));
  const to = paths.findIndex((path) => path.cost === cost);
  return { cost, from: paths[to].from, to };
}

function headingsOnLine(line: Rect, frames: Frame[]): Heading[] {
  const known = new Map<string, number[]>();
  const costsFor = (characters: string) => {
    const costs = known.get(characters) ?? costsOf(frames, characters);
    known.set(characters, costs);
    return costs;
  };
  // Most words have letters that are nowhere on the line, which is far cheaper to see than where they fit.
  const isPossible = (word: string) =>
    sum([...word.replace(/[ .]/g, '')].map((letter) => Math.min(...costsFor(letter)))) < allowanceFor(word);
  const xAt = (frame: number) => frames[Math.min(frames.length, Math.max(1, frame)) - 1].x;
  const matches = HEADING_WORDS.filter(({ word }) => 2 * word.length <= frames.length && isPossible(word))
    .map((entry) => {
      const match = bestMatch(entry.word, costsFor);
      return { ...entry, ...match, spare: allowanceFor(entry.word) - match.cost };
    })
    .filter(({ spare }) => spare > 0)
    .sort((a, b) => b.spare - a.spare);
  const kept: typeof matches = [];
  for (const match of matches) {
    if (kept.every(({ from, to }) => Math.min(to, match.to) - Math.max(from, match.from) < 4))
      kept.push(match);
  }
  return kept.map(({ role, word, from, to, cost, spare }) => ({
    role,
    word,
    bounds: { ...line, x: xAt(from), width: xAt(to) - xAt(from) },
    lineShare: (to - from) / frames.length,
    confidence: spare / (spare + cost),
  }));
}

/** The known headings in an upright patch, from the top. Their capitals may be 8 to 40 pixels high. */
export function findHeadings(patch: GreyImage): Heading[] {
  return scanLines(patch).flatMap(({ bounds, frames }) => headingsOnLine(bounds, frames));
}
