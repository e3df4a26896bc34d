/** A key whose answers follow their question numbers, one or several to a line. */
import { InputError } from '../../../base/errors.js';
import { HIGHEST_QUESTION, parseWorth } from '../../../key/notation.js';
import { atLine } from '../../../base/errors.js';
import { isRun } from './answer-words.js';
import { labelAt } from './question-label.js';
import { LineScanner, type Scanned } from './scan-line.js';
import {
  type Line,
  lineError,
  questionsNamed,
  quoted,
  skippedNotes,
  type TypedKey,
} from './typed-question.js';

interface ScannedLine extends Line {
  /** None on a line that holds no answer, or that could not be read. */
  questions: Scanned[];
  error?: InputError;
}

type Placed = Scanned & { line: number };

const COMMENT = /^(?:#(?!\d+[\s.):=-]+\p{L}{1,3}(?!\p{L}))|\/\/)/u;
const DATE = /^\d{1,4}([./-])\d{1,2}\1\d{2,4}\b/;
const LONE_CAPITAL = /(?<![\p{L}\p{N}])\d*[A-H](?![\p{L}\p{N}])/u;

function scanLine({ line, text }: Line, isLabel: (word: string) => boolean, isFirst: boolean): ScannedLine {
  if (COMMENT.test(text) || (isFirst && DATE.test(text))) return { line, text, questions: [] };
  try {
    const questions = atLine(line, () => new LineScanner(text, isLabel).scan()) ?? [];
    // "7B Biology" and "2026" are titles, where "1 B Paris" and "7 B" are answers.
    const [{ number = 1, answer = '', remark = '' } = {}] = questions;
    const isTitle =
      isFirst && number !== 1 && questions.length === 1 && (remark !== '' || (answer === '' && number > 999));
    return { line, text, questions: isTitle && !/^\S+[.)] /.test(text) ? [] : questions };
  } catch (error) {
    if (error instanceof InputError) return { line, text, questions: [], error };
    throw error;
  }
}

/**
 * A line that gave no answer is a title or a heading, unless a question is missing just there. Then it is more
 * likely that question, mistyped, if it starts with a number or ends in a choice.
 */
function refuseMistyped(lines: ScannedLine[]): void {
  const known = new Set(lines.flatMap(({ questions }) => questions.map(({ number }) => number)));
  let [before, waiting] = [0, [] as ScannedLine[]];
  for (const current of [...lines, undefined]) {
    if (current?.questions.length === 0) {
      waiting.push(current);
      continue;
    }
    const next = current?.questions[0].number;
    const hasGap = before === 0 ? next === 2 && !known.has(1) : !known.has(before + 1);
    for (const skipped of waiting) {
      const number = labelAt(skipped.text, 0)?.number ?? 0;
      const isWanted = number === 1 || before > 0 || next === number + 1 || known.size === 0;
      if (skipped.error && isWanted && !known.has(number)) throw skipped.error;
      if (skipped.error && before > 0 && hasGap) throw skipped.error;
      if (hasGap && !COMMENT.test(skipped.text) && /^(?:\S+\s+)?\(?[A-E]+\)?(?: x)?$/i.test(skipped.text))
        throw lineError(skipped, `${quoted(skipped.text)} does not start with a question number.`);
    }
    [before, waiting] = [current?.questions.at(-1)?.number ?? 0, []];
  }
}

/** `1 ABCDE` and then `6 BADCE`: each number starts a run that reaches the next. */
function withRunsSpread(questions: Placed[]): Placed[] {
  const reachesNext = ({ number, answer }: Placed, place: number) =>
    isRun(answer) &&
    (place === questions.length - 1 ||
      (answer.length > 1 && number + answer.length === questions[place + 1].number));
  const isLongRun = questions.length > 0 && questions[0].answer.length >= 5;
  if (
    !isLongRun ||
    !questions.every(reachesNext) ||
    (questions.length === 1 && new Set(questions[0].answer).size === questions[0].answer.length)
  )
    return questions;
  return questions.flatMap((first) =>
    [...first.answer].map((answer, step) => ({ ...first, number: first.number + step, answer })),
  );
}

/** Where lines hold several questions, a few numbers on their own are questions with no answer. Else they are points. */
function settleTrailing(
  questions: Placed[],
  severalToALine: boolean,
): { questions: Placed[]; notes: string[] } {
  const priced = questions.filter(({ trailing }) => trailing !== undefined);
  if (priced.length === 0) return { questions, notes: [] };
  const arePoints = !severalToALine || 2 * priced.length > questions.length;
  const settled = questions.flatMap((question) => {
    const { line, trailing, details } = question;
    if (trailing === undefined) return question;
    if (arePoints)
      return { ...question, details: { ...details, points: atLine(line, () => parseWorth(trailing)) } };
    if (!/^\d+$/.test(trailing)) throw lineError(question, `${quoted(trailing)} is not a question number.`);
    return [question, { line, number: Number(trailing), answer: '', details: {} }];
  });
  const note = `The number after the answer was taken for its points, at ${questionsNamed(priced)}.`;
  return { questions: settled, notes: arePoints ? [note] : [] };
}

function aboutRemarks(questions: Placed[], messages: Pick<TypedKey, 'notes' | 'warnings'>): void {
  const remarked = questions.filter(({ remark }) => remark);
  const suspect = remarked.filter(({ remark = '' }) => LONE_CAPITAL.test(remark));
  const [said, list] = suspect.length > 0 ? [suspect, messages.warnings] : [remarked, messages.notes];
  if (said.length === 0) return;
  const advice = suspect.length > 0 ? ' If they name another right answer, write it like A|C.' : '';
  list.push(
    `The words after the answer are not used at ${questionsNamed(said)}, such as ${quoted(said[0].remark ?? '')}.${advice}`,
  );
}

/** Null if no line starts with a question number. */
export function readNumberedLines(lines: Line[], isLabel: (word: string) => boolean): TypedKey | null {
  let count = 0;
  const scanned = lines.map((line) => {
    const result = scanLine(line, isLabel, count === 0);
    count += result.questions.length;
    if (count > HIGHEST_QUESTION)
      throw lineError(
        line,
        `The key has more than ${HIGHEST_QUESTION} questions.`,
        'Check that it is the right file.',
      );
    return result;
  });
  refuseMistyped(scanned);
  if (count === 0) return null;
  const severalToALine = scanned.some(({ questions }) => questions.length > 1);
  const placed = scanned.flatMap(({ line, questions }) =>
    questions.map((question) => ({ ...question, line })),
  );
  const { questions, notes } = settleTrailing(withRunsSpread(placed), severalToALine);
  const skipped = scanned.filter((line) => line.questions.length === 0);
  const key: TypedKey = {
    questions: questions.map(({ line, number, answer, details }) => ({
      line,
      version: null,
      number,
      answer,
      details,
    })),
    shape: severalToALine ? 'numbered answers, several to a line' : 'numbered answers',
    notes: [...skippedNotes(skipped), ...notes],
    warnings: [],
  };
  aboutRemarks(questions, key);
  return key;
}
