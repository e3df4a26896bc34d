/** Says which character the ink of a cell is, among those that the cell is meant for. */
import { sum } from '../../base/numbers.js';
import type { CellRow } from '../../layout/layout.js';
import { glyphOf } from '../glyph.js';
import { withNetwork } from '../network.js';
import { packagedNetwork } from '../network-file.js';
import type { Piece } from '../pieces.js';
import { softmax } from '../softmax.js';

export const DIGITS = '0123456789';
export const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
export const [EMPTY, UNREADABLE] = [' ', '?'];
/** The network's classes. */
export const CHARACTERS = `${DIGITS}${CAPITALS}-.,/${EMPTY}${UNREADABLE}`;

/** The probability of each character, of `EMPTY` and of `UNREADABLE`. */
export type Probabilities = Record<string, number>;

/**
 * `expected` are read as themselves, and `ignored` as nothing: a point among letters is a speck or an apostrophe.
 * `priors` say how much more often than in training a cell holds something: students strike out far fewer cells, and
 * their numbers have more signs.
 */
const ALPHABETS: Record<
  CellRow['characters'],
  { expected: string; ignored: string; priors: Record<string, number> }
> = {
  digits: { expected: DIGITS, ignored: '.,', priors: { [UNREADABLE]: 0.3 } },
  number: { expected: `${DIGITS}-.,/`, ignored: '', priors: { [UNREADABLE]: 0.3, '-': 4, '.': 4, ',': 4 } },
  letters: { expected: `${CAPITALS}-`, ignored: '.,', priors: { [UNREADABLE]: 0.1 } },
  any: { expected: `${DIGITS}${CAPITALS}-`, ignored: '.,', priors: { [UNREADABLE]: 0.2 } },
};
/** Any other character makes the cell unreadable, but is this much less likely to be there at all. */
const STRAY_PRIOR = 0.002;
/** These are written just like an expected character, so they tell nothing where they are not expected. */
const LOOKALIKES = '0O1I/2Z5S';
const LEAST_PROBABILITY = 1e-4;

function probabilitiesOf(scores: Float32Array, characters: CellRow['characters']): Probabilities {
  const { expected, ignored, priors } = ALPHABETS[characters];
  const weights = new Map<string, number>();
  softmax(scores).forEach((probability, index) => {
    const character = CHARACTERS[index];
    const isStray = !(expected + ignored + EMPTY + UNREADABLE).includes(character);
    if (isStray && LOOKALIKES.includes(character)) return;
    const meaning = isStray ? UNREADABLE : ignored.includes(character) ? EMPTY : character;
    const prior = isStray ? STRAY_PRIOR : (priors[character] ?? 1);
    weights.set(meaning, (weights.get(meaning) ?? 0) + probability * prior);
  });
  const total = sum([...weights.values()]);
  const likely = [...weights].filter(([, weight]) => weight >= LEAST_PROBABILITY * total);
  return Object.fromEntries(
    likely.map(([meaning, weight]) => [meaning, Number((weight / total).toPrecision(4))]),
  );
}

/** The network is loaded only if a cell holds ink. */
export function readCharacters(
  pieces: readonly (Piece | null)[],
  characters: CellRow['characters'],
): Probabilities[] {
  if (pieces.every((piece) => piece === null)) return pieces.map(() => ({ [EMPTY]: 1 }));
  return withNetwork(packagedNetwork('characters'), (score) =>
    pieces.map((piece) => (piece ? probabilitiesOf(score(glyphOf(piece)), characters) : { [EMPTY]: 1 })),
  );
}
