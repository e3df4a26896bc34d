/** Tells an answer from other words, and cuts a run of answers such as `ABCDE BADCE` into single ones. */
import { InputError } from '../../../base/errors.js';
import { truthOf } from '../../../key/true-false.js';
import { counted } from '../../phrases.js';
import { isForeignChoice } from './alphabets.js';
import { LETTER } from './tidy.js';
import { KINDS, meaningOf, ROLES } from './words.js';

/** Forms letter their choices up to K, and leave out I. T is for true. */
const RUN = /^(?:[A-HJKT]+|[a-hjkt]+|[VF]+|[WF]+|[RF]+|[YN]+|[OX]+|[ĐS]+|[○◯〇√✓✔×✕✗✘对對错錯]+)$/;

/** Whether the word is nothing but letters that stand for choices. */
export function isRun(word: string): boolean {
  const isOneCase = word === word.toUpperCase() || word === word.toLowerCase();
  return (
    RUN.test(word) ||
    (isOneCase && [...word].every((letter) => /[A-H]/i.test(letter) || isForeignChoice(letter)))
  );
}

/** Whether the signs rise, as those of one answer of several boxes mostly do: `ACD` or `13`. */
export function isRising(word: string): boolean {
  const signs = [...word.toUpperCase()];
  return signs.every((sign, place) => place === 0 || signs[place - 1] < sign);
}

/** A word that stands in the place of an answer: `true`, `essay` or `dropped`. */
export function isKeyword(word: string): boolean {
  return (
    truthOf(word) !== undefined ||
    meaningOf(word, KINDS) === 'written' ||
    meaningOf(word, ROLES) !== undefined
  );
}

export const isOneLetter = (word: string) => /^.\p{M}*$/u.test(word) && !/\d/.test(word);

/** Whether a whole cell or word looks like the answer to one question with choices. */
export function isChoiceAnswer(text: string): boolean {
  const words = text.match(new RegExp(`[${LETTER}]+`, 'gu')) ?? [];
  const fits = (word: string) => isOneLetter(word) || isKeyword(word) || (isRun(word) && isRising(word));
  return words.length > 0 && words.every(fits) && !/\d/.test(text.replace(/=[^|]*/g, ''));
}

/** The words of a run. `A|C`, `A+C` and `(A C)` stay whole, and a dash on its own is a question with no answer. */
export function wordsOfRun(text: string): string[] {
  // Nobody accepts five answers to one question, so that many slashes only part the answers.
  const sizes = text.split(/[/|]/).map((group) => group.replace(/[\s,]/g, '').length);
  // Groups of five between the slashes are no choices between two answers either.
  const isInFives = sizes.length > 1 && sizes.every((size) => size === 5);
  const parted = isInFives || /^(?:. ?[/|] ?){4}/.test(text) ? text.replace(/[/|]/g, ' ') : text;
  const listed = /^\[[^[\]]{9,}\]$/.test(parted) ? parted.slice(1, -1) : parted;
  const joined = (listed.includes('(') ? listed : listed.replaceAll(')', ' '))
    .replace(/ ?([|/+&]) ?/g, '$1')
    .replace(/(?<=[^\s,;])-(?=[^\s,;])/g, ' ');
  const words = joined.match(/(?:[([][^()[\]]{1,40}[)\]]|[^\s,;.:])+/g) ?? [];
  return dashesPart(words) ? words.filter((word) => word !== '-') : words;
}

/** Dashes between all the words part them, as in `B - D - A` or `BDACE - AACBD`. Nobody leaves out every other question. */
function dashesPart(words: string[]): boolean {
  const alternate = words.every((word, place) => (word === '-') === (place % 2 === 1));
  return alternate && (words.length >= 5 || words[0]?.length >= 5);
}

/** Each letter as an answer, but for those that are bracketed or joined: `AB(CD)E|A` has four. */
export function lettersOfRun(word: string): string[] {
  return isKeyword(word) ? [word] : (word.match(/[([][^()[\]]{1,40}[)\]]|.(?:[|/+&].)*/gu) ?? []);
}

/** The answers to a range of questions: a word for each, a letter for each, or one that they all share. */
export function answersOfRange(text: string, numbers: number[]): string[] {
  const words = wordsOfRun(text);
  const signs = words.flatMap(lettersOfRun);
  const answers = [words, signs].find(({ length }) => length === numbers.length);
  if (answers) return answers;
  if (signs.length <= 1 || isKeyword(text)) return numbers.map(() => text);
  throw new InputError(
    `${numbers[0]} to ${numbers.at(-1)} are ${numbers.length} questions, but ${counted(signs.length, 'answer')} follow.`,
    'Give one for each, and put brackets around an answer of several boxes, as in AB(CD)E.',
  );
}
