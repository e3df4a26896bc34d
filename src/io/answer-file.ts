/** The answer file: one line a question, such as `6 AC x`. It is written one way, and read as people type it. */
import { atLine, InputError } from '../base/errors.js';
import { boxesSpelling } from '../base/spelling.js';
import { questionsOf } from '../layout/groups.js';
import { isQuestionBlock, type Layout, questionNamed } from '../layout/layout.js';
import { readText } from './text.js';

export interface Answer {
  number: number;
  /** The labels of the marked boxes, in the form's order, or a number or words as written; empty for none. */
  marked: string;
  /** Whether there is writing in the margin. */
  margin: boolean;
}

const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const EXAMPLE = 'Write one question a line, such as "6 AC".';

/** `6`, `6.`, `6)`, `(6)`, `Q6:`, `#6` or a spreadsheet's `6.0`, and the rest of the line. `2nd` is no question number. */
const NUMBERED =
  /^(?:q(?:uestion)?\.? ?|[#(])?(\d+)(?!\d|(?:st|nd|rd|th)\b)(?:\.0+(?=[ ,;]))?[ .):=,;|、。\p{Pd}]*(.*)$/iu;
const SEPARATORS = /[ ,;/+&|.()、。]+|\band\b/;

/** An empty line, a rule or a comment. */
const DECORATION = /^(#[^A-Z]|[^\p{L}\p{N}]*$)/u;

const unnumbered = (line: string) => `"${line.slice(0, 40)}" does not start with a question number.`;

/** Without what editors and spreadsheets add: wide and invisible characters, quotes, and empty cells at the ends. */
function tidy(line: string): string {
  const plain = line.normalize('NFKC').replace(/[\p{Cf}"'‘’“”]/gu, '');
  const cells = plain.replace(/[\s\p{Cc}]+/gu, ' ');
  const start = cells.search(/[^ ,;|]/);
  return start < 0 ? '' : cells.slice(start);
}

/** The labels that a word is made of: in the form's order if they can be, else the longest at each place. */
function spell(word: string, labels: readonly string[], number: number): string[] {
  const boxes = labels.map((label) => ({ label }));
  const inOrder = boxesSpelling(boxes, word);
  if (inOrder) return inOrder.map(({ label }) => label);
  const longestFirst = labels.toSorted((a, b) => b.length - a.length);
  const found: string[] = [];
  for (let rest = word.toUpperCase(); rest !== '' && found.length <= labels.length;) {
    const label = longestFirst.find((candidate) => rest.startsWith(candidate.toUpperCase()));
    if (!label) {
      const remedy =
        labels === ALPHABET || /^\d/.test(rest) ? EXAMPLE : `Its choices are ${labels.join(', ')}.`;
      throw new InputError(`Question ${number} has no choice "${[...rest][0]}".`, remedy);
    }
    found.push(label);
    rest = rest.slice(label.length);
  }
  return found;
}

function parseAnswer(number: number, text: string, labels: readonly string[]): Answer {
  const words = text.split(SEPARATORS).filter((word) => word !== '' && !/^\p{Pd}$/u.test(word));
  // Where X is one of the form's own choices, only a small x means the margin.
  const margin =
    words.at(-1) === 'x' || (words.at(-1) === 'X' && (labels === ALPHABET || !labels.includes('X')));
  const chosen = words.slice(0, margin ? -1 : undefined).flatMap((word) => {
    const letters = spell(word, labels, number);
    // With no form to check against, only their order tells letters from a word such as "none".
    if (labels === ALPHABET && letters.length > 3 && letters.join() !== letters.toSorted().join()) {
      throw new InputError(`"${word.slice(0, 20)}" is not a set of choices.`, EXAMPLE);
    }
    return letters;
  });
  const repeated = chosen.find((label, place) => chosen.indexOf(label) !== place);
  if (repeated) throw new InputError(`Question ${number} has ${repeated} twice.`, 'Give each choice once.');
  return { number, marked: labels.filter((label) => chosen.includes(label)).join(''), margin };
}

/** A title may start with a number, as "2026 midterm" does. A line that starts with 1 is always an answer. */
function isTitle([, number, rest]: RegExpExecArray): boolean {
  return (
    Number(number) !== 1 &&
    (/^\d+[-/.]\d/.test(rest) ||
      rest.split(' ').some((word) => word.length > 3 && /[f-z].*[f-z]/i.test(word)))
  );
}

/** The questions that are answered with a number or in writing, and so have no choices. */
function openQuestionsOf({ blocks, cells = [], writtenAnswers = [] }: Layout): Set<number> {
  const fields = [...blocks.flatMap((block) => (isQuestionBlock(block) ? [] : block)), ...cells];
  return new Set([
    ...fields.flatMap(({ field }) => questionNamed(field) ?? []),
    ...writtenAnswers.map(({ question }) => question),
  ]);
}

/** All that follows the question's number, as typed. A minus or a point that touches a digit belongs to the answer. */
function openAnswer(number: number, line: string): Answer {
  const marked = line
    .replace(/^\D*\d+(?:\.0+(?=[ ,;]))?[.):=]?[ ,;|:=]*(?:\p{Pd}(?: |$))?/u, '')
    .replaceAll('−', '-');
  return {
    number,
    marked: marked.slice(0, marked.split('').findLastIndex((one) => !' ,;|'.includes(one)) + 1),
    margin: false,
  };
}

function labelsFor(number: number, choices?: Map<number, string[]>): string[] {
  const labels = choices ? choices.get(number) : number >= 1 && Number.isSafeInteger(number) && ALPHABET;
  if (labels) return labels;
  const numbers = [...(choices?.keys() ?? [])];
  const remedy = choices
    ? `Its questions run from ${numbers[0]} to ${numbers.at(-1)}.`
    : 'Questions count from 1.';
  throw new InputError(`The form has no question ${number}.`, remedy);
}

/** The answers in a text, by rising number. With a layout, each number and letter is checked against it. */
export function parseAnswers(text: string, { file, layout }: { file: string; layout?: Layout }): Answer[] {
  const choices = layout && new Map(questionsOf(layout).map((group) => [group.question, group.block.labels]));
  const open = layout ? openQuestionsOf(layout) : new Set<number>();
  // One file serves all the pages of a sheet.
  const isElsewhere = (number: number) => (layout?.part?.of ?? 1) > 1 && !choices?.has(number);
  const answers: Answer[] = [];
  let lastTitle = { line: '', number: 0 };
  const lineOf = new Map<number, number>();
  for (const [index, typed] of text.split(/\r\n|[\n\r\u0085\u2028\u2029]/).entries()) {
    const line = tidy(typed);
    const match = NUMBERED.exec(line);
    if (!match && DECORATION.test(line)) continue;
    if (lineOf.size === 0 && (!match || (isTitle(match) && !open.has(Number(match[1]))))) {
      lastTitle = { line, number: index + 1 };
      continue;
    }
    const parseLine = () => {
      if (!match) throw new InputError(unnumbered(line), EXAMPLE);
      const number = Number(match[1]);
      if (lineOf.has(number)) {
        throw new InputError(
          `Question ${number} is already on line ${lineOf.get(number)}.`,
          'Keep one of the two.',
        );
      }
      lineOf.set(number, index + 1);
      if (open.has(number)) return [openAnswer(number, line)];
      return isElsewhere(number) ? [] : [parseAnswer(number, match[2], labelsFor(number, choices))];
    };
    answers.push(...atLine(index + 1, parseLine, file));
  }
  if (lineOf.size === 0) throw new InputError('No line starts with a question number.', EXAMPLE, file);
  // "l A" above question 2 is a mistyped first answer, where "Version A" above question 1 is a title.
  if ([...lineOf.keys()][0] === 2 && !lineOf.has(1) && /\b[A-E]+( x)?[ ,;]*$/i.test(lastTitle.line)) {
    throw new InputError(`Line ${lastTitle.number}: ${unnumbered(lastTitle.line)}`, EXAMPLE, file);
  }
  return answers.sort((a, b) => a.number - b.number);
}

export async function readAnswerFile(path: string, layout?: Layout): Promise<Answer[]> {
  let guess: string | undefined;
  const text = await readText(path, { onGuess: (encoding) => (guess = encoding) });
  try {
    return parseAnswers(text, { file: path, layout });
  } catch (error) {
    if (!(error instanceof InputError) || guess === undefined || /^\p{ASCII}*$/u.test(error.problem))
      throw error;
    const remedy = `${error.remedy} Its encoding was taken for ${guess}; if that is wrong, save it as UTF-8.`;
    throw new InputError(error.problem, remedy, path);
  }
}

/** An unanswered question keeps its space: `15 `, or `15 x` with writing. */
export function formatAnswers(answers: readonly Answer[]): string {
  const line = ({ number, marked, margin }: Answer) =>
    `${number} ${[marked, margin && 'x'].filter(Boolean).join(' ')}\n`;
  return answers.map(line).join('');
}
