/** What only the key as a whole can tell: whether F is a choice or false, and whether 3 is a choice or a number. */
import { TRUTH_INITIALS, truthOf } from '../../../key/true-false.js';
import { latinLetters } from './alphabets.js';
import { isKeyword, isRising } from './answer-words.js';
import type { Messages } from './typed-question.js';

export interface Conventions {
  /** The Latin letter for each letter of another alphabet. */
  latin: Map<string, string>;
  /** The letters that stand for true and for false, if any do. */
  initials: string[];
  /** Whether whole numbers stand for choices. */
  digitsAreChoices: boolean;
}

/** Letters beyond E say true or false if there are no others than such a pair. T says so even without F. */
function initialsOf(answers: string[]): string[] {
  const late = new Set(answers.filter((answer) => /^[F-ZĐ]$/.test(answer)));
  const hasWords = answers.some((answer) => truthOf(answer) !== undefined);
  const pair = TRUTH_INITIALS.find((candidate) => {
    const others = [...late].filter((letter) => !candidate.includes(letter) && letter !== 'X');
    const isPresent = [...candidate].every((letter) => late.has(letter));
    return others.length === 0 && (isPresent || (candidate === 'TF' && (late.has('T') || hasWords)));
  });
  return [...(pair ?? '')];
}

/** Digits stand for choices if no answer is a letter, most are one digit, and all could be a set of boxes. */
function areChoices(answers: string[]): boolean {
  const whole = answers.flatMap((answer) => answer.split('|')).filter((answer) => /^[\d ,+&]+$/.test(answer));
  const sets = whole.map((answer) => answer.replace(/\D/g, ''));
  const hasLetters = answers.some((answer) => /^\p{L}/u.test(answer) && !isKeyword(answer));
  return (
    !hasLetters && sets.every(isRising) && 2 * sets.filter(({ length }) => length === 1).length >= sets.length
  );
}

/** `answers` are in capitals. */
export function conventionsOf(answers: string[], messages: Messages): Conventions {
  const latin = latinLetters(
    answers.filter((answer) => !isKeyword(answer)),
    messages,
  );
  const inLatin = answers.map((answer) => latin.get(answer) ?? answer);
  return { latin, initials: initialsOf(inLatin), digitsAreChoices: areChoices(answers) };
}
