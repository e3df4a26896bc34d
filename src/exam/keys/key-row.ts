import { InputError } from '../../base/errors.js';
import { findColumn, foldHeader } from '../headers.js';
import type { KeyEntry, QuestionRole } from '../../key/key.js';
import { parseAccepted, parsePoints, parseWorth, questionNumber } from '../../key/notation.js';

const HEADERS = {
  question: [
    'question',
    'questions',
    'questionnumber',
    'questionno',
    'q',
    'qno',
    'item',
    'number',
    'no',
    'nr',
  ],
  answer: [
    'answer',
    'answers',
    'correctanswer',
    'correctanswers',
    'rightanswer',
    'answerkey',
    'key',
    'correct',
  ],
  points: ['points', 'point', 'pts', 'maxpoints', 'weight', 'marks', 'value', 'score'],
  penalty: ['penalty', 'negative', 'wrong', 'incorrect'],
  blank: ['blank', 'unmarked', 'unanswered'],
  credit: ['credit', 'partial', 'partialcredit'],
  role: ['role', 'rule', 'status'],
  version: ['version', 'form', 'testformcode'],
};

/** The place of each column, or -1. */
export type Columns = Record<keyof typeof HEADERS, number>;

const ROLES: Record<string, QuestionRole> = {
  scored: 'scored',
  bonus: 'bonus',
  free: 'free',
  drop: 'dropped',
  dropped: 'dropped',
};
const PARTIAL = { partial: true, yes: true, true: true, exact: false, no: false, false: false };

export function columnsOf(headers: string[]): Columns {
  const places = Object.entries(HEADERS).map(([column, names]) => [column, findColumn(headers, names)]);
  const columns = Object.fromEntries(places) as Columns;
  return columns.question >= 0 ? columns : { ...columns, question: headers.indexOf('#') };
}

function oneOf<T>(words: Record<string, T>): (text: string) => T {
  return (text) => {
    if (Object.hasOwn(words, foldHeader(text))) return words[foldHeader(text)];
    throw new InputError(
      `"${text}" is not understood here.`,
      `Write one of ${Object.keys(words).join(', ')}.`,
    );
  };
}

export function parseEntry(cells: string[], columns: Columns): KeyEntry {
  const cell = <T>(place: number, parse: (text: string) => T) =>
    cells[place] ? parse(cells[place]) : undefined;
  const number = questionNumber(cells[columns.question] ?? '');
  if (number === null) {
    throw new InputError(
      `"${cells[columns.question] ?? ''}" is not a question number.`,
      'Mend or delete the row.',
    );
  }
  return {
    number,
    accepted: parseAccepted(cells[columns.answer] ?? ''),
    points: cell(columns.points, parseWorth),
    wrong: cell(columns.penalty, (text) => 0 - Math.abs(parsePoints(text))),
    blank: cell(columns.blank, parsePoints),
    partial: cell(columns.credit, oneOf(PARTIAL)),
    role: cell(columns.role, oneOf(ROLES)),
  };
}
