/** From answers as they were typed to the entries of a key. */
import { definedOnly } from '../../../base/collections.js';
import { atLine, InputError } from '../../../base/errors.js';
import { type KeyEntry, TRUE_FALSE } from '../../../key/key.js';
import { parseAccepted } from '../../../key/notation.js';
import { hasAmbiguousComma, parseNumberKey } from '../../../key/number-answer.js';
import { truthOf } from '../../../key/true-false.js';
import { letters } from '../../../layout/layout.js';
import { isRising, isRun } from './answer-words.js';
import { type Conventions, conventionsOf } from './conventions.js';
import { EXAMPLE, type Messages, questionsNamed, quoted, type TypedQuestion } from './typed-question.js';
import { KINDS, meaningOf, ROLES } from './words.js';

/** A way of reading an answer that the teacher is told of. */
type Reading = 'comma' | 'margin' | 'wording' | 'digits';

export interface TypedEntry extends TypedQuestion {
  entry: KeyEntry;
}

type Parsed = Omit<KeyEntry, 'number'>;
type Tell = (reading: Reading) => void;

/** With no form to check against, only their order tells more letters than this from a word such as "each". */
const MOST_IN_ANY_ORDER = 3;

/** In capitals, and without brackets, a closing point, or the wording of the choice: `(b)`, `B.`, `B) Paris`. */
function bareAnswer(typed: string, tell?: Tell): string {
  const [, letter] = /^(?:option |choice )?\(?(\p{L})(?:[.):]| -) +\S*[\p{L}\p{N}]{2}/iu.exec(typed) ?? [];
  if (letter) tell?.('wording');
  const text = letter ?? typed.replace(/^(?:option|choice) /i, '');
  if (/^\[.*\d.*\]$/.test(text) && parseNumberKey(text)) return text;
  const bare = text.replace(/[()[\]{}]|(?<=\p{L})\.$|^(?:[-?]+|n\/a)$/giu, '').trim();
  return truthOf(bare) === undefined ? bare.replace('الف', 'ا').replace(/[إآ]/g, 'أ').toUpperCase() : bare;
}

function keywordEntry(answer: string): Parsed | null {
  if (meaningOf(answer, KINDS) === 'written') return { kind: 'written', accepted: [] };
  const role = meaningOf(answer, ROLES);
  if (role === 'free' || role === 'dropped') return { role, accepted: [] };
  if (role === undefined) return null;
  throw new InputError(
    `${quoted(answer.toLowerCase())} gives no answer.`,
    'Write "free" to give everyone the points, or "B bonus" for extra credit.',
  );
}

function truthEntry(answer: string, { details }: TypedQuestion, { initials }: Conventions): Parsed | null {
  const isDeclared = details?.labels?.join() === TRUE_FALSE.join();
  if (details?.labels && !isDeclared) return null;
  const pairs = [initials, ...(isDeclared ? [TRUE_FALSE, ['A', 'B'], ['1', '0']] : [])];
  // F is a choice after all where the table gives the question six or more.
  const pair = (details?.choices ?? 0) > 2 ? undefined : pairs.find((signs) => signs.includes(answer));
  const truth = truthOf(answer) ?? (pair && pair[0] === answer);
  return truth === undefined ? null : { labels: TRUE_FALSE, accepted: [{ answer: truth ? 'T' : 'F' }] };
}

function numberEntry(answer: string, { details }: TypedQuestion, conventions: Conventions): Parsed | null {
  const looksLikeNumber = /^[[+.-]*\d/.test(answer) && !/^\d+[A-DF-Z]|^\d+[+&]\d/.test(answer);
  const mayBeBoxes =
    /^[\d ,|+&]+$/.test(answer.replace(/=[^|]*/g, '')) && !/^0,/.test(answer) && conventions.digitsAreChoices;
  if (details?.kind !== 'number' && (details?.kind || details?.choices || !looksLikeNumber || mayBeBoxes))
    return null;
  if (hasAmbiguousComma(answer))
    throw new InputError(`The comma in "${answer}" may mark decimals or thousands.`, 'Write 1.5 or 1500.');
  return { kind: 'number', accepted: parseAccepted(answer, 'number') };
}

function checkedSet(
  answer: string,
  { number, inCell }: TypedQuestion,
  isLabel: (word: string) => boolean,
): string {
  if (isLabel(answer) || !/^[A-Z]+$/.test(answer) || (inCell && !isRun(answer))) return answer;
  const signs = [...answer];
  const twice = signs.find((sign, place) => signs.indexOf(sign) !== place);
  if (twice && !inCell) {
    throw new InputError(
      `Question ${number} has ${twice} twice.`,
      'Give each choice once. If these are several versions, give their columns the headers Version A, Version B.',
    );
  }
  if (!inCell && signs.length > MOST_IN_ANY_ORDER && !isRising(answer) && !/^[A-E]+$/.test(answer))
    throw new InputError(`${quoted(answer)} is not a set of choices.`, EXAMPLE);
  return twice ? answer : signs.sort().join('');
}

function choiceEntry(
  answer: string,
  question: TypedQuestion,
  isLabel: (word: string) => boolean,
  tell: Tell,
): Parsed {
  let text = answer.replace(/(?<=\d)\.0+$/, '');
  if (!question.inCell && /(?:^|[\s,;])X$/.test(text) && (question.answer.endsWith('x') || !isLabel('X'))) {
    tell('margin');
    text = text.slice(0, -1).replace(/[\s,;]+$/, '');
  }
  if (!question.inCell && /^[^=]*[,;\t]/.test(text)) {
    tell('comma');
    text = text.replace(/[,;]/g, '');
  }
  const accepted = parseAccepted(text, 'choice');
  if (accepted.some((one) => /^\d+$/.test(one.answer))) tell('digits');
  return { accepted: accepted.map((one) => ({ ...one, answer: checkedSet(one.answer, question, isLabel) })) };
}

function checkChoices({ number, accepted, choices, labels, kind }: KeyEntry): void {
  if (choices === undefined || labels || (kind ?? 'choice') !== 'choice') return;
  const allowed = [...letters(choices), ...'123456789'.slice(0, choices)];
  const beyond = accepted.find(({ answer }) => [...answer].some((sign) => !allowed.includes(sign)));
  if (beyond)
    throw new InputError(
      `Question ${number} has ${choices} choices, and the answer ${beyond.answer}.`,
      'Mend one of the two.',
    );
}

const TELLINGS: Record<Reading, (where: string, first: string) => [keyof Messages, string]> = {
  comma: (where, first) => [
    'warnings',
    `At ${where}, ${first} was read as needing all of these boxes. If any one of them is right, write it like A|C.`,
  ],
  margin: (where) => [
    'warnings',
    `The x for writing in the margin is ignored at ${where}; the marked letters are the key.`,
  ],
  wording: (where, first) => ['notes', `Only the first letter is used at ${where}, as of ${first}.`],
  digits: () => [
    'notes',
    'The answers are digits. On a form with letters, 1 stands for A, 2 for B, and so on.',
  ],
};

/** `isLabel` knows the labels of the form's boxes, which are taken as they stand. */
export function entriesOf(
  questions: TypedQuestion[],
  isLabel: (word: string) => boolean,
  messages: Messages,
): TypedEntry[] {
  const answers = questions.map(({ answer }) => bareAnswer(answer));
  const conventions = conventionsOf(
    answers.filter((answer) => /^\p{ASCII}*$/u.test(answer) || !isLabel(answer)),
    messages,
  );
  const told = new Map<Reading, TypedQuestion[]>();
  const entries = questions.map((question) =>
    atLine(question.line, () => {
      const tell: Tell = (reading) => told.get(reading)?.push(question) ?? told.set(reading, [question]);
      const bare = bareAnswer(question.answer, tell);
      const latin = bare.replace(/\p{L}/gu, (letter) => conventions.latin.get(letter) ?? letter);
      const isWritten = question.details?.kind === 'written';
      const parsed = isWritten
        ? { accepted: [] }
        : (keywordEntry(bare) ??
          truthEntry(truthOf(bare) === undefined ? latin : bare, question, conventions) ??
          numberEntry(bare, question, conventions) ??
          choiceEntry(latin, question, isLabel, tell));
      const entry = { number: question.number, ...parsed, ...definedOnly(question.details ?? {}) };
      checkChoices(entry);
      return { ...question, entry };
    }),
  );
  for (const [reading, affected] of told) {
    const [list, sentence] = TELLINGS[reading](questionsNamed(affected), quoted(affected[0].answer));
    messages[list].push(sentence);
  }
  return entries;
}
