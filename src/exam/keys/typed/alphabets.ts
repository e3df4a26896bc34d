/** Choices that are lettered in another alphabet, or typed with letters that only look like A, B and C. */
import { InputError } from '../../../base/errors.js';
import { letters } from '../../../layout/layout.js';
import type { Messages } from './typed-question.js';

/** The orders in which exams letter their choices. */
const ORDERS = [
  'АБВГДЕЖЗ',
  'ΑΒΓΔΕΖΗΘ',
  'אבגדהוזח',
  'أبجدهوزح',
  'ابجدهوزح',
  'กขคงจฉ',
  'कखगघङ',
  'अबसद',
  'কখগঘঙ',
  'アイウエオカキク',
  'イロハニホヘト',
  'あいうえお',
  'ㄱㄴㄷㄹㅁ'.normalize('NFKC'),
  '가나다라마',
  '甲乙丙丁戊',
];

/** Cyrillic and Greek capitals, and the Latin ones that they look like. */
const [FOREIGN, LATIN] = ['АВСЕНКТХΑΒϹΕΗΚΤΧ', 'ABCEHKTXABCEHKTX'];

const lookAlike = (letter: string): string | undefined => LATIN[FOREIGN.indexOf(letter)];

/** Whether a letter can stand for a choice in some alphabet other than Latin. */
export function isForeignChoice(letter: string): boolean {
  const capital = letter.toUpperCase();
  return FOREIGN.includes(capital) || ORDERS.some((order) => order.includes(capital));
}

function describe(meanings: Map<string, string>): string {
  const pairs = [...meanings].sort(([, a], [, b]) => (a < b ? -1 : 1));
  return pairs.map(([from, to]) => `${from} as ${to}`).join(', ');
}

/**
 * The Latin letter for each foreign capital among the answers. The key as a whole decides, since the Cyrillic В
 * looks like the second choice and is the third letter of its alphabet.
 */
export function latinLetters(answers: string[], messages: Messages): Map<string, string> {
  const used = new Set(answers.flatMap((answer) => answer.match(/\p{L}/gu) ?? []));
  const foreign = [...used].filter(isForeignChoice);
  if (foreign.length === 0) return new Map();
  const order = ORDERS.find((candidate) => foreign.every((letter) => candidate.includes(letter)));
  const byOrder =
    order && new Map(foreign.map((letter) => [letter, letters(order.length)[order.indexOf(letter)]]));
  const byLook =
    foreign.every(lookAlike) && new Map(foreign.map((letter) => [letter, lookAlike(letter) ?? '']));
  const meanings = byLook || byOrder;
  if (!meanings) {
    throw new InputError(
      `The answers mix alphabets (${foreign.join(', ')}), so it is not clear which choices they mean.`,
      'Type them all as A, B, C and so on.',
    );
  }
  const said = `Letters of another alphabet were read by their ${byLook ? 'looks' : 'order'}: ${describe(meanings)}.`;
  const hasLatin = [...used].some((letter) => /[A-E]/.test(letter));
  if (byLook && byOrder && !hasLatin && describe(byLook) !== describe(byOrder))
    messages.warnings.push(`${said} If you meant ${describe(byOrder)}, type Latin letters.`);
  else messages.notes.push(said);
  return meanings;
}
