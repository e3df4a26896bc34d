/** Which column of a key's table holds what: by its header where that is known, else by its cells. */
import { InputError } from '../../../base/errors.js';
import { range } from '../../../base/numbers.js';
import type { Row } from '../../../io/table-types.js';
import { listed } from '../../phrases.js';
import { filledIn, widthOf } from '../../table-columns.js';
import { Vocabulary } from '../../vocabulary.js';
import { isChoiceAnswer } from './answer-words.js';
import { DETAIL_COLUMNS, type DetailColumn } from './detail-columns.js';
import { questionIn, questionsIn } from './question-label.js';
import { withSigns } from './tidy.js';
import { versionOfLabel, versionsIn } from './versions.js';
import { ANSWER, QUESTION, VERSION } from './words.js';

/** The columns of one list of questions. A table may hold several such lists side by side. */
export interface Block {
  /** Undefined where the rows are not numbered. */
  question?: number;
  answers: { place: number; version: string | null }[];
  version?: number;
  details: Map<DetailColumn, number>;
  /** Its other columns. */
  unused: number[];
}

/** Words for a version that head other columns too. */
const NOT_A_VERSION_COLUMN = new Vocabulary('key, type, tipo, tema, code, group, set, model, series, 유형');

const mostly = (cells: string[], test: (cell: string) => boolean) =>
  2 * cells.filter(test).length > cells.length;

const holdsNumbers = (body: Row[], place: number) =>
  mostly(filledIn(body, place), (cell) => questionsIn(cell).length > 0);
const holdsChoices = (body: Row[], place: number) =>
  mostly(filledIn(body, place), (cell) => isChoiceAnswer(withSigns(cell)));

function countsUp(body: Row[], place: number): boolean {
  const numbers = filledIn(body, place).map(questionIn);
  return (
    2 * numbers.filter((number, row) => number !== null && number - 1 === numbers[row - 1]).length >=
    Math.max(1, numbers.length - 1)
  );
}

export const namesQuestions = (header: string) => /^[#№]$/.test(header) || QUESTION.rank(header) < Infinity;
export const namesAnswers = (header: string) =>
  ANSWER.rank(header) < Infinity || versionsIn(header).length === 1;

/** Whether the row names a table's columns in words that we know. */
export function isKnownHeader({ cells }: Row): boolean {
  const filled = cells.filter(Boolean);
  if (filled.length < 2 || filled.some((cell) => /^\d+$/.test(cell) && !filled.some(namesQuestions)))
    return false;
  if (filled.some(namesQuestions)) return filled.some(namesAnswers) || questionIn(filled[0]) === null;
  const others = filled.filter((cell) => !namesAnswers(cell));
  return others.length < filled.length && !others.some(isChoiceAnswer);
}

function answerColumns(headers: string[], body: Row[], free: number[]): Block['answers'] {
  const withVersion = (places: number[]) =>
    places.map((place) => ({ place, version: versionOfLabel(headers[place]) }));
  const versions = free.filter((place) => versionsIn(headers[place]).length === 1);
  if (versions.length > 0) return withVersion(versions);
  const named = ANSWER.placesIn(headers).filter((place) => free.includes(place));
  const lettered = free.filter((place) => holdsChoices(body, place));
  if (named.length > 0)
    return [{ place: named.find((place) => lettered.includes(place)) ?? named[0], version: null }];
  const filled = free.filter((place) => filledIn(body, place).length > 0);
  const candidates = lettered.length > 0 ? lettered : filled;
  if (candidates.length === 1) return [{ place: candidates[0], version: null }];
  const labelled = candidates.map((place) => ({
    place,
    version: versionOfLabel(headers[place].split(' ').at(-1) ?? ''),
  }));
  if (
    labelled.length > 1 &&
    labelled.every(
      ({ place, version }) =>
        version && filledIn(body, place).length === filledIn(body, candidates[0]).length,
    )
  )
    return labelled;
  throw new InputError(
    candidates.length === 0
      ? 'No column of the table holds answers.'
      : `The answers could be in any of the columns ${listed(candidates.map((place) => headers[place] || place + 1))}.`,
    'Give the right one the header "answer", or give each version a header such as "Version A".',
  );
}

function blockOf(headers: string[], body: Row[], places: number[]): Block {
  const free = new Set(places);
  const claim = (candidates: number[]) => candidates.find((place) => free.delete(place));
  const named = [...QUESTION.placesIn(headers), ...places.filter((place) => namesQuestions(headers[place]))];
  const unnamed = places.filter(
    (place) =>
      !namesAnswers(headers[place]) &&
      ![...DETAIL_COLUMNS].some(({ headers: known }) => known.rank(headers[place]) < Infinity),
  );
  const question = claim([
    ...named.filter((place) => holdsNumbers(body, place)),
    ...unnamed.filter((place) => countsUp(body, place) || (place === places[0] && holdsNumbers(body, place))),
  ]);
  const listsSeveral = (place: number) =>
    filledIn(body, place).some((cell) => /^\d+(?:[,; ]+\d+)+$/.test(cell));
  const listing = question === undefined ? named.find(listsSeveral) : undefined;
  if (listing !== undefined)
    throw new InputError(
      `The column ${headers[listing]} lists several questions in a row, beside other columns.`,
      'Give each question its own row, or keep only the answers and their questions.',
    );
  const version = claim(
    VERSION.placesIn(headers).filter(
      (place) => !NOT_A_VERSION_COLUMN.has(headers[place]) && !namesAnswers(headers[place]),
    ),
  );
  const details: Block['details'] = new Map();
  for (const column of DETAIL_COLUMNS) {
    const place = claim(column.headers.placesIn(headers));
    if (place !== undefined) details.set(column, place);
  }
  const answers = answerColumns(headers, body, [...free]);
  for (const { place } of answers) free.delete(place);
  return { question, answers, version, details, unused: [...free] };
}

/** A new block starts wherever the table's first header comes again. */
export function blocksOf(header: string[], body: Row[]): Block[] {
  const width = Math.max(header.length, widthOf(body));
  const headers = range(width).map((place) => header[place] ?? '');
  const first = headers.find(Boolean)?.toLowerCase();
  const starts = range(width).filter((place) => headers[place].toLowerCase() === first);
  return range(Math.max(1, starts.length)).map((index) =>
    blockOf(headers, body, range(width).slice(index === 0 ? 0 : starts[index], starts[index + 1])),
  );
}
