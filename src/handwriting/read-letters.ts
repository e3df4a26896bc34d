import { sum } from '../base/numbers.js';
import { type Cut, findCuts } from './cuts.js';
import { type Glyph, glyphOf } from './glyph.js';
import { BOX_PX } from './ink.js';
import { withNetwork } from './network.js';
import { packagedNetwork } from './network-file.js';
import { partBetween, type Piece } from './pieces.js';
import { softmax } from './softmax.js';

/** The network's classes: each letter in either case, circled or not, and then ink that is no such letter. */
export const LETTERS = 'ABCDEFGH';
export const NO_LETTER = { sign: '?', crossedOut: '#', miscut: '|' };
export const LETTER_CLASSES = LETTERS + Object.values(NO_LETTER).join('');
const MISCUT = LETTER_CLASSES.indexOf(NO_LETTER.miscut);

/** The question that the writing stands beside. */
export interface Beside {
  /** The letters of its boxes, and of those that are marked. */
  choices: string;
  marked: string;
}

/**
 * The likelihoods of each spelling: of its `cuts`, of its shapes being those `letters`, and of their being those letters
 * or `anything` that is no choice.
 */
type Spellings = Map<string, { cuts: number; letters: number; anything: number }>;

/** A letter is at least this share of the height of the whole writing, and of a box. */
const SHORTEST_SHARE = 0.45;
const SHORTEST_PX = 0.3 * BOX_PX;
const WIDEST_ASPECT = 2;
/** Once a spelling is this likely, no other way to cut the ink is tried. */
const PLAIN = 0.95;
/** The two ends of ink that is read as one character. */
const UNCUT: Cut[] = [
  { x: -Infinity, ease: 1 },
  { x: Infinity, ease: 1 },
];
/** Less likely spellings are not followed further. */
const NEGLIGIBLE = 3e-4;
/** The prior of a letter. Beside several marks it is nearly always one of them; beside fewer it may be any. */
const LETTER_PRIORS = { marked: 1, unmarked: 0.02, any: 0.4 };
/** The priors of ink that is no letter, which is rarer on sheets than in the training set, and of a letter that is no choice. */
const OTHER_PRIORS = { [NO_LETTER.sign]: 0.15, [NO_LETTER.crossedOut]: 0.15, [NO_LETTER.miscut]: 0.05 };
const NO_CHOICE_PRIOR = 0.05;
/** The prior of letters out of the alphabet's order, and of letters that repeat all the marks and so correct nothing. */
const [UNORDERED_PRIOR, REPEATING_PRIOR] = [0.2, 0.2];

/** A letter may stand anywhere in a margin, so the network is not told where. */
export function asLetter({ bounds, ink }: Piece): Piece {
  return { bounds: { ...bounds, x: -bounds.width / 2, y: -bounds.height / 2 }, ink };
}

const isTallEnough = ({ bounds }: Piece, writing: Piece) =>
  bounds.height >= Math.max(SHORTEST_PX, SHORTEST_SHARE * writing.bounds.height);

/** The weight of a glyph's being none of the choices, against 1 for a marked letter that is plain to see. */
function otherWeight(shapes: Float32Array, choices: string): number {
  let weight = 0;
  for (let index = 0; index < shapes.length; index++) {
    const label = LETTER_CLASSES[index];
    if (!choices.includes(label) || index >= LETTERS.length)
      weight += shapes[index] * (OTHER_PRIORS[label] ?? NO_CHOICE_PRIOR);
  }
  return weight;
}

/** Adds each spelling of `before`, followed by each likely choice, to `after`. */
function extend(
  before: Spellings,
  shapes: Float32Array,
  ease: number,
  choices: string,
  after: Spellings,
): void {
  const other = otherWeight(shapes, choices);
  for (let index = 0; index < LETTERS.length; index++) {
    const letter = LETTERS[index];
    const shape = shapes[index];
    if (shape < NEGLIGIBLE || !choices.includes(letter)) continue;
    for (const [text, start] of before) {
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

/** Every likely way to read the ink between the first cut and the last as choices, by dynamic programming. */
function spellAlong(
  cuts: Cut[],
  choices: string,
  between: (from: Cut, to: Cut) => Float32Array | null,
): Spellings {
  const reached: Spellings[] = cuts.map(() => new Map());
  reached[0].set('', { cuts: 1, letters: 1, anything: 1 });
  cuts.forEach((start, from) => {
    for (let to = from + 1; to < cuts.length && reached[from].size > 0; to++) {
      const shapes = between(start, cuts[to]);
      if (shapes) extend(reached[from], shapes, cuts[to].ease, choices, reached[to]);
    }
  });
  return reached[cuts.length - 1];
}

/** The likely spellings of all the ink. It is cut no more than it takes to find one that is plain to see. */
function spell(writing: Piece, choices: string, score: (glyph: Glyph) => Float32Array): Spellings {
  const shapesOf = (part: Piece | null) =>
    part && isTallEnough(part, writing) && part.bounds.width <= WIDEST_ASPECT * part.bounds.height
      ? softmax(score(glyphOf(asLetter(part))))
      : null;
  const whole = shapesOf(writing);
  if (whole && whole[MISCUT] < 1 - PLAIN) return spellAlong(UNCUT, choices, () => whole);

  const { slant, cuts } = findCuts(writing.ink);
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const partFrom = (from: Cut, to: Cut) => partBetween(writing, slant, from.x, to.x);
  const scored = new Map([[`${first.x} ${last.x}`, whole]]);
  const between = (from: Cut, to: Cut) => {
    const span = `${from.x} ${to.x}`;
    if (!scored.has(span)) scored.set(span, shapesOf(partFrom(from, to)));
    return scored.get(span) ?? null;
  };
  // A cut that leaves too little for a letter on either side is in no spelling, so the network is spared what leads to it.
  const leavesLetters = (cut: Cut) =>
    [partFrom(first, cut), partFrom(cut, last)].every((part) => part && isTallEnough(part, writing));
  const easiestFirst = cuts.slice(1, -1).sort((a, b) => b.ease - a.ease);
  const tried = [first, last];
  let spellings = spellAlong(tried, choices, between);
  for (const cut of easiestFirst) {
    if ([...spellings.values()].some(({ letters }) => letters >= PLAIN)) break;
    if (!leavesLetters(cut)) continue;
    tried.push(cut);
    spellings = spellAlong(
      tried.sort((a, b) => a.x - b.x),
      choices,
      between,
    );
  }
  return spellings;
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
