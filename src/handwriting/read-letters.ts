import { sum } from '../base/numbers.js';
import { readModel } from '../base/platform.js';
import { findCuts } from './cuts.js';
import { BOX_PX } from './ink.js';
import { letterFeatures } from './letter-features.js';
import { type Network, type PackedLayer, runNetwork, unpackLayer } from './network.js';
import { partOf, type Piece } from './pieces.js';

/** The network's classes. After them comes one for anything else. */
export const LETTERS = 'ABCDE';

/** A spelling, and how likely the shapes of its letters and the cuts between them are. */
type Spellings = Map<string, { shapes: number; cuts: number }>;

/** A letter is at least this share of the height of the whole writing, and of a box. */
const SHORTEST_SHARE = 0.45;
const SHORTEST_PX = 0.3 * BOX_PX;
const WIDEST_ASPECT = 2;
/** Less likely spellings are not followed further. */
const NEGLIGIBLE = 1e-3;
/** Against 1 for marked letters in the order of the alphabet: the prior of an unmarked one, and of another order. */
const UNMARKED_PRIOR = 0.03;
const UNORDERED_PRIOR = 0.2;
/** The prior of writing that is no answer at all, which is rarer on sheets than in the training set. */
const OTHER_PRIOR = 0.35;

let packaged: Network | undefined;

function loadNetwork(): Network {
  const { hidden, output } = readModel('handwriting', 'letters.json') as Record<keyof Network, PackedLayer>;
  return { hidden: unpackLayer(hidden), output: unpackLayer(output) };
}

function couldBeLetter({ bounds: { width, height } }: Piece, writing: Piece): boolean {
  return (
    height >= Math.max(SHORTEST_PX, SHORTEST_SHARE * writing.bounds.height) && width <= WIDEST_ASPECT * height
  );
}

/** Adds each spelling of `before`, followed by each likely letter, to `after`. */
function extend(before: Spellings, probabilities: Float32Array, ease: number, after: Spellings): void {
  for (const [text, start] of before) {
    [...LETTERS].forEach((letter, index) => {
      const [shapes, cuts] = [start.shapes * probabilities[index], start.cuts * ease];
      const rival = after.get(text + letter);
      if (shapes * cuts > (rival ? rival.shapes * rival.cuts : NEGLIGIBLE))
        after.set(text + letter, { shapes, cuts });
    });
  }
}

/** Every likely way to read all of the ink as letters, by dynamic programming over the cuts. */
function spell(writing: Piece, network: Network): Spellings {
  const { slant, cuts } = findCuts(writing.ink);
  const reached: Spellings[] = cuts.map(() => new Map());
  reached[0].set('', { shapes: 1, cuts: 1 });
  for (let from = 0; from < cuts.length; from++) {
    for (let to = from + 1; to < cuts.length && reached[from].size > 0; to++) {
      const part = partOf(writing, (x, y) => {
        const column = x - writing.bounds.x + slant * (y - writing.bounds.y);
        return column >= cuts[from].x && column < cuts[to].x;
      });
      if (!part || !couldBeLetter(part, writing)) continue;
      const { probabilities } = runNetwork(network, letterFeatures(part.ink));
      extend(reached[from], probabilities, cuts[to].ease, reached[to]);
    }
  }
  return reached[cuts.length - 1];
}

const inOrder = (text: string) => [...text].sort().join('');

function priorOf(text: string, marked: string): number {
  if (new Set(text).size < text.length) return 0;
  const unmarked = marked !== '' && [...text].some((letter) => !marked.includes(letter));
  return (unmarked ? UNMARKED_PRIOR : 1) * (text === inOrder(text) ? 1 : UNORDERED_PRIOR);
}

/** The likeliest letters, in the order of the alphabet, and the probability that the writing says just that. */
export function readLetters(
  writing: Piece,
  marked = '',
  network = (packaged ??= loadNetwork()),
): { letters: string; probability: number } {
  const readings = [...spell(writing, network)]
    .map(([text, { shapes, cuts }]) => ({
      text,
      shapes,
      cuts,
      weight: shapes * cuts * priorOf(text, marked),
    }))
    .sort((a, b) => b.weight - a.weight);
  if (readings.length === 0) return { letters: '', probability: 0 };
  const [best] = readings;
  const other = OTHER_PRIOR * (1 - best.shapes) * best.cuts + NEGLIGIBLE;
  return {
    letters: inOrder(best.text),
    probability: best.weight / (other + sum(readings.map(({ weight }) => weight))),
  };
}
