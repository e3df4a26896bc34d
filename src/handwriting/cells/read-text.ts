/** What a run of cells says as a whole. It knows the rules of a number, and nothing of the key or the roster. */
import { sum } from '../../base/numbers.js';
import { hasAmbiguousComma } from '../../key/number-answer.js';
import type { CellRow } from '../../layout/layout.js';
import { likeliest, likelyTexts } from './likely-texts.js';
import { EMPTY, type Probabilities, UNREADABLE } from './read-characters.js';

export interface TextReading {
  value: string;
  /** That the value is right. */
  probability: number;
  doubt: string | null;
}

/** From this probability on, a text counts as read. At 0.9, a third fewer numbers have a doubt, and half as many again are wrong. */
const READ_PROBABILITY = 0.95;
/** Against 1 for a text that keeps the rules: the prior of a fraction, and of any text that breaks them. */
const [FRACTION_PRIOR, MALFORMED_PRIOR] = [0.1, 0.01];

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;
const FRACTION = /^-?\d+\/\d+$/;

/** Points after a number, and dashes that an empty cell parts from it: specks, a crease, or a line through unused cells. */
const TRAILING_SIGNS = /[ .]*( [ .-]*)?$/;

/** A comma counts as a point. */
function valueOf(text: string, characters: CellRow['characters']): string {
  const trimmed = text.trim().replace(/ +/g, EMPTY);
  return characters === 'number' ? trimmed.replaceAll(',', '.').replace(TRAILING_SIGNS, '') : trimmed;
}

function priorOf(value: string, characters: CellRow['characters']): number {
  // A struck-out character must not lose to the digit under it, so an unreadable cell breaks no rule.
  if (characters === 'letters' || value === '' || value.includes(UNREADABLE)) return 1;
  if (characters !== 'number') return value.includes(EMPTY) ? MALFORMED_PRIOR : 1;
  return DECIMAL.test(value) ? 1 : FRACTION.test(value) ? FRACTION_PRIOR : MALFORMED_PRIOR;
}

/** A name runs over several rows, so its letters are easier to count than its cells. */
function leastClear(cells: readonly Probabilities[], characters: CellRow['characters']): string {
  const clarity = cells.map((cell) => (likeliest(cell) === UNREADABLE ? 0 : cell[likeliest(cell)]));
  const place = clarity.indexOf(Math.min(...clarity));
  if (characters !== 'letters') return `the writing in cell ${place + 1} is unclear`;
  return `letter ${cells.slice(0, place).filter((cell) => likeliest(cell) !== EMPTY).length + 1} is unclear`;
}

export function readText(cells: readonly Probabilities[], characters: CellRow['characters']): TextReading {
  const texts = likelyTexts(cells);
  const weights = new Map<string, number>();
  for (const { text, probability } of texts) {
    const value = valueOf(text, characters);
    weights.set(value, (weights.get(value) ?? 0) + probability * priorOf(value, characters));
  }
  const [[value, weight]] = [...weights].sort((a, b) => b[1] - a[1]);
  const unlisted = Math.max(0, 1 - sum(texts.map(({ probability }) => probability)));
  const probability = weight / (sum([...weights.values()]) + unlisted);
  const doubted = (doubt: string) => ({ value, probability, doubt });
  if (probability < READ_PROBABILITY || value.includes(UNREADABLE))
    return doubted(leastClear(cells, characters));
  if (priorOf(value, characters) === MALFORMED_PRIOR) {
    return doubted(
      value.includes(EMPTY)
        ? 'a cell between the written characters is empty'
        : 'the writing is not a number',
    );
  }
  if (hasAmbiguousComma(texts[0].text.trim()))
    return doubted('the comma may be a decimal point, or may part thousands');
  return { value, probability, doubt: null };
}
