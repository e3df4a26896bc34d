import { sum } from '../base/numbers.js';
import { findCuts } from './cuts.js';
import { type Glyph, glyphOf } from './glyph.js';
import { BOX_PX } from './ink.js';
import { withNetwork } from './network.js';
import { packagedNetwork } from './network-file.js';
import { partOf, type Piece } from './pieces.js';
import { softmax } from './softmax.js';

/** The network's classes: each letter in either case, circled or not, and then anything else. */
export const LETTERS = 'ABCDEFGH';
export const NO_LETTER = '?';

/** The question that the writing stands beside. */
export interface Beside {
  /** The letters of its boxes, and of those that are marked. */
  choices: string;
  marked: string;
}

/** How likely a spelling's cuts are, its letters' shapes, and the shapes if any of them may be no letter. */
type Spellings = Map<string, { cuts: number; letters: number; anything: number }>;

/** A letter is at least this share of the height of the whole writing, and of a box. */
const SHORTEST_SHARE = 0.45;
const SHORTEST_PX = 0.3 * BOX_PX;
const WIDEST_ASPECT = 2;
/** Less likely spellings are not followed further. */
const NEGLIGIBLE = 3e-4;
/** The prior of a letter. Beside several marks it is nearly always one of them; beside fewer it may be any. */
const LETTER_PRIORS = { marked: 1, unmarked: 0.1, any: 0.4 };
/** The prior of writing that is no choice, which is rarer on sheets than in the training set. */
const OTHER_PRIOR = 0.15;
/** The prior of letters out of the alphabet's order, and of letters that repeat all the marks and so correct nothing. */
const [UNORDERED_PRIOR, REPEATING_PRIOR] = [0.2, 0.2];

/** A letter may stand anywhere in a margin, so the network is not told where. */
export function asLetter({ bounds, ink }: Piece): Piece {
  return { bounds: { ...bounds, x: -bounds.width / 2, y: -bounds.height / 2 }, ink };
}

const isTallEnough = ({ bounds }: Piece, writing: Piece) =>
  bounds.height >= Math.max(SHORTEST_PX, SHORTEST_SHARE * writing.bounds.height);

/** Adds each spelling of `before`, followed by each likely choice, to `after`. */
function extend(
  before: Spellings,
  shapes: Float32Array,
  ease: number,
  choices: string,
  after: Spellings,
): void {
  const possible = [...LETTERS].flatMap((letter, index) =>
    choices.includes(letter) ? [{ letter, shape: shapes[index] }] : [],
  );
  const other = OTHER_PRIOR * Math.max(0, 1 - sum(possible.map(({ shape }) => shape)));
  for (const [text, start] of before) {
    for (const { letter, shape } of possible) {
      const next = {
        cuts: start.cuts * ease,
        letters: start.letters * shape,
        anything: start.anything * (shape + other),
      };
      const rival = after.get(text + letter);
      if (next.letters * next.cuts > (rival ? rival.letters * rival.cuts : NEGLIGIBLE))
        after.set(text + letter, next);
    }
  }
}

/** Every likely way to read all of the ink as choices, by dynamic programming over the cuts. */
function spell(writing: Piece, choices: string, score: (glyph: Glyph) => Float32Array): Spellings {
  const { slant, cuts } = findCuts(writing.ink);
  const reached: Spellings[] = cuts.map(() => new Map());
  reached[0].set('', { cuts: 1, letters: 1, anything: 1 });
  const last = cuts.length - 1;
  const between = (from: number, to: number) => {
    const part = partOf(writing, (x, y) => {
      const column = x - writing.bounds.x + slant * (y - writing.bounds.y);
      return column >= cuts[from].x && column < cuts[to].x;
    });
    return part && isTallEnough(part, writing) ? part : null;
  };
  // A cut that leaves too little for another letter ends no spelling, so the network is spared what leads to it.
  const rests = cuts.map((_, cut) => (cut < last ? between(cut, last) : null));
  for (let from = 0; from < last; from++) {
    for (let to = from + 1; to <= last && reached[from].size > 0; to++) {
      const part = to === last ? rests[from] : rests[to] && between(from, to);
      if (!part || part.bounds.width > WIDEST_ASPECT * part.bounds.height) continue;
      extend(reached[from], softmax(score(glyphOf(asLetter(part)))), cuts[to].ease, choices, reached[to]);
    }
  }
  return reached[last];
}

const inOrder = (text: string) => [...text].sort().join('');

function priorOf(text: string, marked: string): number {
  if (new Set(text).size < text.length) return 0;
  const order = text === inOrder(text) ? 1 : UNORDERED_PRIOR;
  if (marked.length < 2) return order * LETTER_PRIORS.any;
  if (inOrder(text) === inOrder(marked)) return order * REPEATING_PRIOR;
  return (
    order *
    ([...text].every((letter) => marked.includes(letter)) ? LETTER_PRIORS.marked : LETTER_PRIORS.unmarked)
  );
}

/** The likeliest letters, in the order of the alphabet, and the probability that the writing says just that. */
export function readLetters(
  writing: Piece,
  { choices, marked }: Beside,
): { letters: string; probability: number } {
  const readings = [...withNetwork(packagedNetwork('letters'), (score) => spell(writing, choices, score))]
    .map(([text, { cuts, letters, anything }]) => ({
      text,
      weight: letters * cuts * priorOf(text, marked),
      other: (anything - letters) * cuts,
    }))
    .sort((a, b) => b.weight - a.weight);
  if (readings.length === 0) return { letters: '', probability: 0 };
  const [best] = readings;
  const total = best.other + NEGLIGIBLE + sum(readings.map(({ weight }) => weight));
  return { letters: inOrder(best.text), probability: best.weight / total };
}
