/** A key that lists the questions under each choice, as in `A: 3, 6, 7` or `3, 6, 7: A`. */
import { groupBy } from '../../../base/collections.js';
import { truthOf } from '../../../key/true-false.js';
import { isChoiceAnswer, isRun } from './answer-words.js';
import { questionsIn } from './question-label.js';
import { LETTER, withSigns } from './tidy.js';
import {
  type Line,
  lineError,
  questionsNamed,
  quoted,
  skippedNotes,
  type TypedKey,
} from './typed-question.js';
import { ANSWER, QUESTION } from './words.js';

interface Group {
  line: number;
  choice: string;
  numbers: number[];
}

/** The listed numbers are questions only if they fill this share of the range from the lowest to the highest. */
const LEAST_COVERAGE = 0.6;

/** Few questions are under several choices, while versions whose answers are digits use each digit many times. */
const LEAST_DISTINCT_SHARE = 0.75;

const TOKEN = new RegExp(String.raw`q?\d+(?:\.\d+)?(?: ?(?:-|~|\.\.+) ?q?\d+)*|[${LETTER}|]+`, 'giu');

/** Words that may stand around a choice and its numbers. */
const isFiller = (word: string) =>
  /^(?:none|and|for|is)$/i.test(word) || (word.length > 1 && (ANSWER.has(word) || QUESTION.has(word)));

const isChoice = (word: string) =>
  truthOf(word) !== undefined || (isChoiceAnswer(word) && word.split('|').every(isRun));

/** Null unless the line is nothing but choices, each followed by its questions. */
function groupsIn({ line, text }: Line): Group[] | null {
  const groups: Group[] = [];
  const joined = withSigns(text).replace(/(?<=\p{L})\+(?=\p{L})/gu, '');
  for (const token of joined.match(TOKEN) ?? []) {
    const [numbers, last] = [questionsIn(token), groups.at(-1)];
    if (last && numbers.length > 0) last.numbers = last.numbers.concat(numbers);
    else if (isChoice(token)) groups.push({ line, choice: token.toUpperCase(), numbers: [] });
    else if (!isFiller(token)) return null;
  }
  return groups.length === 1 || groups.some(({ numbers }) => numbers.length > 0) ? groups : null;
}

/** `A: 3, 1, 3` could as well be the answers of version A, with digits for its choices. */
function areQuestions(groups: Group[]): boolean {
  const lists = groups.map(({ numbers }) => numbers).filter(({ length }) => length > 0);
  const isEachOnce = new Set(groups.map(({ choice }) => choice)).size === groups.length;
  if (!isEachOnce || lists.length < 2 || lists.every(({ length }) => length === 1)) return false;
  const all = lists.flat();
  const distinct = [...new Set(all)].sort((a, b) => a - b);
  const span = distinct[distinct.length - 1] - distinct[0] + 1;
  const allRise = lists.every((list) =>
    list.every((number, place) => place === 0 || number > list[place - 1]),
  );
  const differInLength = lists.some(({ length }) => length !== lists[0].length);
  return (
    distinct.length >= LEAST_COVERAGE * span &&
    (distinct.length >= LEAST_DISTINCT_SHARE * all.length || (allRise && differInLength))
  );
}

/** Lines that end in their choice are turned round. With only two numbers each, they may be a question and its points. */
function withChoicesFirst(lines: Line[]): Line[] {
  const parts = lines.map(({ text }) => /^(\d[\d\s,;-]*?)[\s,;:=-]+(\p{L})$/u.exec(text));
  if (!parts.some((part) => part && part[1].split(/[\s,;]+/).length > 2)) return lines;
  return lines.map(({ line, text }, place) => ({
    line,
    text: parts[place]?.slice(1).reverse().join(': ') ?? text,
  }));
}

/** Null if the lines are not of this shape. */
function groupsOf(lines: Line[]): Group[] | null {
  const parsed = withChoicesFirst(lines).map(groupsIn);
  const groups = parsed.flatMap((own) => own ?? []);
  const numbered = lines.filter(({ text }, place) => !parsed[place] && /^\W*\d/.test(text));
  return numbered.length < groups.length && areQuestions(groups) ? groups : null;
}

export const isGroupedByChoice = (lines: Line[]) => groupsOf(lines) !== null;

/** Null if the lines are not of this shape. */
export function readByChoice(lines: Line[]): TypedKey | null {
  const groups = groupsOf(lines);
  if (!groups) return null;
  const taken = new Set(groups.map(({ line }) => line));
  const skipped = lines.filter(({ line }) => !taken.has(line));
  // A line that goes on with more numbers, or a list with a slip in it, must not be passed over as a title.
  const slip = skipped.find(({ line, text }) =>
    (line > groups[0].line ? /^\W*(?:\d+(?!\d| \p{L}{4})|\p{L}\W+\d)/u : /^\W*\p{L}\W+\d/u).test(text),
  );
  if (slip)
    throw lineError(
      slip,
      `${quoted(slip.text)} is not a choice with its questions, as the other lines are.`,
      'Write it like "A: 3, 6, 7", on one line.',
    );
  const listed = groups.flatMap(({ numbers, ...group }) =>
    [...new Set(numbers)].map((number) => ({ ...group, number })),
  );
  const byNumber = [...groupBy(listed, ({ number }) => number).values()];
  const repeated = byNumber.filter(({ length }) => length > 1);
  const clash = repeated.find((own) => own.some(({ choice }) => choice.length > 1 || /[TV]/.test(choice)));
  if (clash)
    throw lineError(
      clash[1],
      `Question ${clash[0].number} is under both ${clash[0].choice} and ${clash[1].choice}.`,
      'List it once.',
    );
  return {
    questions: byNumber.map((own) => ({
      line: own[0].line,
      version: null,
      number: own[0].number,
      answer: own
        .map(({ choice }) => choice)
        .sort()
        .join(''),
    })),
    shape: 'lists of the questions under each choice',
    notes: skippedNotes(skipped),
    warnings:
      repeated.length > 0
        ? [
            `Several choices list ${questionsNamed(repeated.map(([first]) => first))}, so all of those boxes are needed. If any one of them is right, write a line like "A|C: ${repeated[0][0].number}".`,
          ]
        : [],
  };
}
