/** How many characters a sheet gives its numbers. */
import { InputError } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import type { KeyEntry } from '../../key/key.js';
import { acceptsNumber, numberValue } from '../../key/number-answer.js';
import { SIZE_LIMITS } from '../../layout/printed/answer-shape.js';

type Accepted = KeyEntry['accepted'][number];

const USUAL_POSITIONS = 6;
const MOST_POSITIONS = SIZE_LIMITS.number[1];
/** Where a rounded answer is accepted too, the key's own spelling gets no more room than this. */
const MOST_FOR_COMFORT = 9;

/** The fewest characters that give an accepted answer, with a zero before the point as students write it. */
function fewestCharacters(accepted: Accepted): number {
  const value = numberValue(accepted.answer) ?? NaN;
  const spellings = [accepted.answer, ...range(MOST_POSITIONS).map((decimals) => value.toFixed(decimals))];
  const right = spellings.filter((text) => /^[-\d./]+$/.test(text) && acceptsNumber(accepted, text));
  return Math.min(...right.map((text) => text.length));
}

function charactersFor({ number, accepted }: KeyEntry): number {
  if (accepted.length === 0) return 0;
  const fewest = accepted.map(fewestCharacters);
  if (Math.min(...fewest) > MOST_POSITIONS) {
    throw new InputError(
      `The answer to question ${number}, ${accepted[0].answer}, cannot be written in the ${MOST_POSITIONS} places that a sheet has for a number.`,
      'Give it a tolerance, or ask for it in other units.',
    );
  }
  const asSpelled = accepted.map(({ answer }) => Math.min(answer.length, MOST_FOR_COMFORT));
  return Math.max(...fewest.filter((count) => count <= MOST_POSITIONS), ...asSpelled);
}

/** Enough for the longest answer and one more, rounded up to an even count, so that it tells no answer's length. */
export function positionsFor(numbers: KeyEntry[]): number {
  const longest = numbers.reduce((most, entry) => Math.max(most, charactersFor(entry)), 0);
  return Math.min(MOST_POSITIONS, Math.max(USUAL_POSITIONS, 2 * Math.ceil((longest + 1) / 2)));
}
