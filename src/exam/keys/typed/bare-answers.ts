/** A key with no question numbers: answers in a line, a column or groups, counted from 1. */
import { runsOf } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { HIGHEST_QUESTION } from '../../../key/notation.js';
import { isChoiceAnswer, isRising, isRun, lettersOfRun, wordsOfRun } from './answer-words.js';
import { LETTER } from './tidy.js';
import { type Line, lineError, quoted, skippedNotes, type TypedKey } from './typed-question.js';
import { ANSWER } from './words.js';

interface Word {
  line: number;
  text: string;
}

/** Most pairs of neighbours count up by one if they are question numbers. One in six does among answers. */
const LEAST_COUNTING_SHARE = 0.6;
/** A line in one letter case with this share of choices is a run with a slip in it, and no title. */
const LEAST_CHOICE_SHARE = 0.8;
/** An answer of several boxes seldom has more, and a group of answers seldom has as few. */
const MOST_BOXES = 3;
const BULLET = /^[-•·]\s+/;
const NUMBER_THEM = 'Number the answers, as in "6 AC".';

/** Without a leading label, such as `Quiz 3:`. A word for the answers needs no colon. */
function withoutLabel(text: string): string {
  const lead = [/^(\p{L}+ \p{L}+)[\s=-]+(?=\S)/u, /^(\p{L}+)[\s=-]+(?=\S)/u]
    .map((pattern) => pattern.exec(text))
    .find((match) => match && ANSWER.has(match[1]));
  const unlabelled = text.replace(/^(?=[^:\t]*\p{L}{2})[^:\t]{1,40}:\s*(?=\S)/u, '');
  return lead && unlabelled === text && !ANSWER.has(text) ? text.slice(lead[0].length) : unlabelled;
}

function countsUp(numbers: string[]): boolean {
  const steps = numbers.slice(1).filter((number, place) => Number(number) === Number(numbers[place]) + 1);
  return numbers.length > 1 && steps.length >= LEAST_COUNTING_SHARE * (numbers.length - 1);
}

/** Whether lines of digits alone are answers, as opposed to question numbers with or without answers. */
function areBareDigits(texts: string[]): boolean {
  const rows = texts.map((text) => text.split(/[\s,;]+/).filter(Boolean));
  const all = rows.flat();
  if (!all.every((word) => /^[1-9]+$/.test(word))) return false;
  if (all.every((word, place) => Number(word) === place + 1)) return false;
  if (all.every((word) => word.length > MOST_BOXES) || rows.every((row) => row.length === 1)) return true;
  const isNumbered = countsUp(rows.map(([first]) => first)) || rows.every((row) => row.length <= 2);
  return !isNumbered && !countsUp(all.filter((_, place) => place % 2 === 0));
}

/** Throws for a run with a slip in it, which must not be passed over as a title: all later answers would move up. */
function holdsLetters(line: Line): boolean {
  const words = line.text.match(new RegExp(`[${LETTER}]+`, 'gu')) ?? [];
  const odd = words.find((word) => !isRun(word) && !isChoiceAnswer(word));
  if (odd === undefined && !/\d/.test(line.text)) return words.length > 0 || /^[-?]$/.test(line.text);
  const signs = line.text.replace(/[^\p{L}\p{N}]/gu, '');
  const choices = Math.max(...[/[A-E]/g, /[a-e]/g].map((pattern) => signs.match(pattern)?.length ?? 0));
  if (choices === 0 || choices < LEAST_CHOICE_SHARE * signs.length) return false;
  throw lineError(
    line,
    `${quoted(odd ?? line.text)} is not made of choices alone.`,
    `Mend it. ${NUMBER_THEM}`,
  );
}

const isEven = (sizes: number[]) =>
  sizes.every((size, place) => size === sizes[0] || (place === sizes.length - 1 && size < sizes[0]));

/** Where most words are one letter, each word is an answer. Otherwise the words are groups, and each letter is. */
function splitWords(words: Word[], warnings: string[]): Word[] {
  const sizes = words.map(({ text }) => lettersOfRun(text).length);
  const long = words.filter((_, place) => sizes[place] > 1);
  const group = long.find(
    ({ text }) => !text.split(/[|/]/).every((option) => isRising(option.replace(/[+&]/g, ''))),
  );
  const singles = words.length - long.length;
  if (singles > long.length || (singles > 1 && !group)) {
    if (group && group.text.length > MOST_BOXES)
      throw lineError(group, `${quoted(group.text)} may be one answer or several.`, NUMBER_THEM);
    return words;
  }
  if (!group && words.length > 1 && sizes.every((size) => size <= MOST_BOXES))
    throw lineError(long[0], `${quoted(long[0].text)} may be one answer or several.`, NUMBER_THEM);
  if (!isEven(sizes)) {
    const odd = words[sizes.findIndex((size) => size !== sizes[0])];
    warnings.push(
      `The groups differ in length, as ${quoted(words[0].text)} and ${quoted(odd.text)} do. Check that no answer is missing.`,
    );
  }
  return words.flatMap(({ line, text }) => lettersOfRun(text).map((sign) => ({ line, text: sign })));
}

/** An empty line or cell may be a question that was left out, which would move every later answer. */
function gapWarnings(lines: Line[], skipped: Line[]): string[] {
  const headings = new Set(skipped.map(({ line }) => line));
  const isColumn = lines.every(
    ({ text }) => wordsOfRun(text).length === 1 && lettersOfRun(text).length <= MOST_BOXES,
  );
  const groups =
    isColumn &&
    !skipped.some(
      ({ line }) => line > lines[0].line && headings.has(line) && line < lines[lines.length - 1].line,
    )
      ? runsOf(lines, (last, next) => next.line > last.line + 1)
      : [];
  const advice = 'was passed over. If it stands for a question with no answer, put a dash there.';
  if (!isEven(groups.map(({ length }) => length)) || (groups.length === 2 && groups[0].length % 5 !== 0))
    return [`The empty line ${groups[1][0].line - 1} ${advice}`];
  const holed = lines.find(({ text }) => /\t\t|,,|;;/.test(text));
  return holed ? [`An empty cell on line ${holed.line} ${advice}`] : [];
}

/** A column of `A, C` lists one question a line. A grid that is taller than wide could as well be read downwards. */
function answersOf(lines: Line[], warnings: string[]): Word[] {
  const rows = lines.map(({ text }) => wordsOfRun(text));
  const alone = rows.filter((row) => row.length === 1 && lettersOfRun(row[0]).length === 1);
  const isOneAnswer = (row: string[]) =>
    row.every((word) => word.length <= MOST_BOXES || isChoiceAnswer(word));
  if (2 * alone.length > rows.length && rows.every(isOneAnswer)) return lines;
  const width = rows[0].length;
  if (
    rows.length > width &&
    width > 1 &&
    width < 5 &&
    rows.flat().every((word) => lettersOfRun(word).length === 1)
  ) {
    throw new InputError(
      `The answers stand in ${width} columns with no numbers, so their order is not clear.`,
      `${NUMBER_THEM} If each column is a version, give them the headers Version A, Version B.`,
    );
  }
  return splitWords(
    rows.flatMap((row, place) => row.map((text) => ({ line: lines[place].line, text }))),
    warnings,
  );
}

/** Null if the lines are not of this shape. */
export function readBareAnswers(given: Line[], signs: 'letters' | 'digits'): TypedKey | null {
  const bulleted = 2 * given.filter(({ text }) => BULLET.test(text)).length > given.length;
  const all = given.map(({ line, text }) => ({
    line,
    text: withoutLabel(bulleted ? text.replace(BULLET, '') : text),
  }));
  const lines = all.filter(signs === 'letters' ? holdsLetters : ({ text }) => /^\d[\d\s,;]*$/.test(text));
  const taken = new Set(lines.map(({ line }) => line));
  const skipped = given.filter(({ line }) => !taken.has(line));
  if (lines.length === 0) return null;
  if (
    signs === 'digits' &&
    (skipped.length > lines.length + 1 ||
      skipped.some(({ text }) => /^\d+\W*[A-E]\b/i.test(text)) ||
      !areBareDigits(lines.map(({ text }) => text)))
  )
    return null;
  const slip = skipped.find(
    ({ line, text }) => line > lines[0].line && !/\p{L}{2}.*\p{L}|\p{Lo}{2}/u.test(text),
  );
  if (slip) throw lineError(slip, `${quoted(slip.text)} is not an answer like the others.`, NUMBER_THEM);
  const warnings = gapWarnings(lines, skipped);
  const answers = answersOf(lines, warnings);
  if (answers.length > HIGHEST_QUESTION)
    throw new InputError(`It has more than ${HIGHEST_QUESTION} answers.`, 'Check that it is the right file.');
  return {
    questions: answers.map(({ line, text }, place) => ({
      line,
      version: null,
      number: place + 1,
      answer: text,
    })),
    shape: 'answers with no numbers, in reading order',
    notes: skippedNotes(skipped),
    warnings,
  };
}
