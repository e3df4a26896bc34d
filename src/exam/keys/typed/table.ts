/** A key as a table with a row for each question. */
import { atLine, InputError } from '../../../base/errors.js';
import type { Row } from '../../../io/table-types.js';
import { versionName } from '../../../key/key.js';
import { listed } from '../../phrases.js';
import { answersOfRange, isChoiceAnswer, lettersOfRun, wordsOfRun } from './answer-words.js';
import { type Block, blocksOf, isKnownHeader, namesAnswers, namesQuestions } from './columns.js';
import { ITEM_COLUMN, ORDER_COLUMN } from './detail-columns.js';
import { questionsIn } from './question-label.js';
import { withSigns } from './tidy.js';
import {
  type Messages,
  lineError,
  quoted,
  skippedNotes,
  type TypedKey,
  type TypedQuestion,
} from './typed-question.js';
import { versionOfLabel } from './versions.js';

/** `cells` are tidied. */
export interface KeyRow extends Row {
  typed: string[];
}

/** 300 versions of 1,000 questions. */
const MOST_ANSWERS = 300_000;
const MOST_TITLE_ROWS = 30;

/** Lenient columns are tried on every row first, so that one is either used whole or not at all. */
function dropUnreadable(block: Block, headers: string[], body: KeyRow[], { warnings }: Messages): void {
  const shuffled = block.version !== undefined || block.details.has(ORDER_COLUMN);
  for (const [column, place] of [...block.details].filter(([{ lenient }]) => lenient)) {
    // Without versions, a column "item" is the teacher's own reference.
    if (column === ITEM_COLUMN && !shuffled) {
      block.details.delete(column);
      block.unused.push(place);
      continue;
    }
    try {
      const known = block.details.has(ITEM_COLUMN) ? { item: { number: 1 } } : {};
      for (const { line, cells } of body)
        if (cells[place]) atLine(line, () => column.parse(cells[place], known));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      block.details.delete(column);
      warnings.push(`The column ${headers[place]} is not used. ${error.problem} ${error.remedy}`);
    }
  }
}

/** Merged cells name each version once, on its first row. */
function versionsOf({ version }: Block, body: KeyRow[]): (string | null)[] {
  const names = body.map(({ cells }) => (version === undefined ? '' : (cells[version] ?? '')));
  const stated = names.filter(Boolean);
  const isMerged = stated.length > 1 && new Set(stated).size === stated.length;
  let last = '';
  return names
    .map((name) => (last = name || (isMerged ? last : '')))
    .map((name) => versionOfLabel(name) ?? versionName(name));
}

function questionsOfRow(
  row: KeyRow,
  block: Block,
  numbers: number[],
  version: string | null,
): TypedQuestion[] {
  let details: TypedQuestion['details'] = {};
  for (const [column, place] of block.details) {
    const cell = (column.verbatim ? row.typed : row.cells)[place];
    if (cell) details = { ...details, ...column.parse(cell, details) };
  }
  return block.answers.flatMap(({ place, version: own }) => {
    const cell = withSigns(row.cells[place] ?? '');
    const answers = numbers.length > 1 ? answersOfRange(cell, numbers) : [cell];
    return answers.map((answer, step) => ({
      line: row.line,
      version: own ?? version,
      number: numbers[step],
      answer,
      details,
      inCell: true,
    }));
  });
}

/** An unquoted `A,C` spills into the next cell. */
function refuseSpill(row: KeyRow, block: Block, headers: string[]): void {
  const { place } = block.answers[block.answers.length - 1];
  if (
    headers[place + 1] ||
    !headers[place] ||
    !block.unused.includes(place + 1) ||
    !isChoiceAnswer(row.cells[place + 1] ?? '')
  )
    return;
  throw lineError(
    row,
    `${quoted(row.cells.slice(place, place + 2).join(','))} may mean all of these or any one of them.`,
    'Write AC in one cell where both are needed, or A|C where either is right.',
  );
}

function readBlock(
  block: Block,
  headers: string[],
  rows: KeyRow[],
  key: TypedKey,
  skipped: Set<KeyRow>,
): void {
  const answerCells = ({ cells }: Row) => block.answers.map(({ place }) => cells[place] ?? '');
  const numbered = rows.flatMap((row) => {
    const label = block.question === undefined ? '' : (row.cells[block.question] ?? '');
    const numbers = questionsIn(label);
    const isAnswered = answerCells(row).some((cell) => isChoiceAnswer(withSigns(cell)));
    if (numbers.length > 0 || (block.question === undefined && answerCells(row).some(Boolean)))
      return { row, numbers };
    if (isAnswered || /^\d+\S?$/.test(label))
      throw lineError(row, `${quoted(label)} is not a question number.`, 'Mend or delete the row.');
    if (block.question === undefined && !/\p{L}{2}/u.test(row.cells.join(''))) return { row, numbers };
    if (label !== '' || answerCells(row).some(Boolean) || key.questions.length === 0) skipped.add(row);
    return [];
  });
  const body = numbered.map(({ row }) => row);
  dropUnreadable(block, headers, body, key);
  const versions = versionsOf(block, body);
  const isRowAVersion =
    block.question === undefined && body.length > 1 && new Set(versions).size === body.length;
  const counts = new Map<string | null, number>();
  for (const [place, { row, numbers }] of numbered.entries()) {
    const version = versions[place];
    counts.set(version, (counts.get(version) ?? 0) + 1);
    refuseSpill(row, block, headers);
    const run = isRowAVersion ? wordsOfRun(answerCells(row)[0]).flatMap(lettersOfRun) : [];
    const unnumbered = isRowAVersion ? run.map((_, step) => step + 1) : [counts.get(version) ?? 1];
    const own = numbers.length > 0 ? numbers : unnumbered;
    for (const question of atLine(row.line, () => questionsOfRow(row, block, own, version)))
      key.questions.push(question);
    if (key.questions.length > MOST_ANSWERS)
      throw new InputError(`It has more than ${MOST_ANSWERS} answers.`, 'Check that it is the right file.');
  }
}

/** `headers` may be empty. `above` are the rows of the title. */
export function readTable(headers: string[], rows: KeyRow[], above: KeyRow[]): TypedKey {
  const body = rows.filter(
    (row) => headers.length === 0 || row.cells.join().toLowerCase() !== headers.join().toLowerCase(),
  );
  const blocks = blocksOf(headers, body);
  const nameOf = (place: number) => (headers[place] ? quoted(headers[place]) : `column ${place + 1}`);
  const [{ question, answers }] = blocks;
  const numbering =
    question === undefined ? 'its rows counted from 1' : `the questions in ${nameOf(question)}`;
  const tables = blocks.length > 1 ? `${blocks.length} tables side by side` : 'a table';
  const shape = `${tables} with ${numbering} and the answers in ${listed(answers.map(({ place }) => nameOf(place)))}`;
  const key: TypedKey = { questions: [], shape, notes: [], warnings: [] };
  const skipped = new Set(above);
  for (const block of blocks) readBlock(block, headers, body, key, skipped);

  const read = new Set(key.questions.map(({ line }) => line));
  const passed = [...skipped].filter(({ line }) => !read.has(line));
  key.notes.push(...skippedNotes(passed.map(({ line, cells }) => ({ line, text: cells.join(' ') }))));
  const unused = blocks
    .flatMap((block) => block.unused)
    .filter((place) => body.some(({ line, cells }) => read.has(line) && cells[place]));
  if (unused.length > 0)
    key.warnings.push(
      `These columns are not used: ${listed(unused.map((place) => headers[place] || nameOf(place)))}.`,
    );
  return key;
}

/** A header in words that we know, or else a row of words that covers three or more columns of numbered rows. */
export function findHeader(rows: KeyRow[]): KeyRow | undefined {
  const first = rows.findIndex(
    ({ cells }) => questionsIn(cells.find(Boolean) ?? '').length > 0 && cells.filter(Boolean).length > 1,
  );
  const top = rows.slice(0, first < 0 ? MOST_TITLE_ROWS : first);
  const known =
    top.find(({ cells }) => cells.some(namesQuestions) && cells.some(namesAnswers)) ??
    (first < 0 ? top.find(isKnownHeader) : top.findLast(isKnownHeader)) ??
    rows.slice(0, MOST_TITLE_ROWS).find((row) => isKnownHeader(row) && !/\d/.test(row.cells.join()));
  if (known && rows.slice(rows.indexOf(known) + 1).some(({ cells }) => cells.length > 1)) return known;
  if (first < 1) return undefined;
  const [header, { cells }] = [rows[first - 1], rows[first]];
  const covers = cells.slice(1).every((cell, place) => cell === '' || header.cells[place + 1]);
  return covers && cells.filter(Boolean).length > 2 ? header : undefined;
}
