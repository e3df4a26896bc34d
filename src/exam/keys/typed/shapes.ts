/** Finds out how a list of answers is laid out, and hands it to the reader of that shape. */
import { InputError } from '../../../base/errors.js';
import { range } from '../../../base/numbers.js';
import { readAcross } from './across.js';
import { isChoiceAnswer } from './answer-words.js';
import { readBareAnswers } from './bare-answers.js';
import { readByChoice } from './by-choice.js';
import { readMarkedGrid, readSpacedGrid } from './marked-grid.js';
import { readNumberedLines } from './numbered-lines.js';
import { questionIn } from './question-label.js';
import { findHeader, type KeyRow, readTable } from './table.js';
import { withSigns } from './tidy.js';
import type { Line, TypedKey } from './typed-question.js';
import { restated } from './worded-lines.js';

/** A row of a table, or a line of text together with the cells that it would have as CSV. */
export interface SourceRow extends KeyRow {
  /** The tidied line, in a text file. */
  text?: string;
}

/** Whether the lines are rows of cells, and not text that happens to hold commas or bars. */
function isTabular(rows: SourceRow[]): boolean {
  const parted = rows.filter(({ cells, text = '' }) => {
    const isEither = cells.length === 2 && /^[^\d,;\t]*\|/.test(text);
    return cells.length > 1 && !isEither && !/\d[.)]? \S/.test(cells.find(Boolean) ?? '');
  });
  return rows.some(({ text }) => text === undefined) || 2 * parted.length > rows.length;
}

/** Each row as text, with a tab between its cells. Columns that are empty throughout are left out. */
function textsOf(rows: SourceRow[]): string[] {
  if (!isTabular(rows)) return rows.map(({ text = '' }) => text);
  const used = new Set(
    rows.flatMap(({ cells }) => range(cells.length).filter((place) => cells[place] !== '')),
  );
  const isWide = rows.length === 1;
  return rows.map(({ cells }) =>
    cells
      .filter((_, place) => isWide || used.has(place))
      .join('\t')
      .trim(),
  );
}

function partedAt(rows: SourceRow[], pattern: RegExp, textOf: (row: SourceRow) => string): KeyRow[] {
  return rows.map((row) => {
    const cells = textOf(row).trim().split(pattern);
    return { line: row.line, cells, typed: cells };
  });
}

function readHeaded(rows: KeyRow[]): TypedKey | null {
  const header = findHeader(rows);
  const place = header ? rows.indexOf(header) : -1;
  return header ? readTable(header.cells, rows.slice(place + 1), rows.slice(0, place)) : null;
}

/** Rows such as `1, What is…?, B` or `B, 1`, whose answers do not follow their numbers. */
function readByContent(rows: KeyRow[]): TypedKey | null {
  const fits = ({ cells }: KeyRow) => {
    const number = cells.findIndex((cell) => questionIn(cell) !== null);
    return (
      number >= 0 &&
      cells.some(isChoiceAnswer) &&
      !isChoiceAnswer(withSigns(cells[number + 1] ?? '')) &&
      !/^[\d.-]*$/.test(cells[number + 1] ?? 'none')
    );
  };
  const start = rows.findIndex(fits);
  const fitting = rows.filter(fits).length;
  return fitting > 1 && 2 * fitting > rows.length
    ? readTable([], rows.slice(start), rows.slice(0, start))
    : null;
}

/** Beside bare answers, a title such as "1. Test" or a count such as "20 questions" is no faulty question. */
function bareBesideNumber(lines: Line[]): TypedKey | null {
  const [numbered, ...more] = lines.filter(({ text }) => /^\W*\d/.test(text));
  const isCount = numbered === lines.at(-1) && /^\d+ \p{L}{4}/u.test(numbered.text);
  if (more.length > 0 || (numbered !== lines[0] && !isCount)) return null;
  const bare = readBareAnswers(lines, 'letters');
  const count = bare?.questions.length ?? 0;
  return count > 1 && (numbered === lines[0] || parseInt(numbered.text) === count) ? bare : null;
}

/** Null if the rows hold nothing like a key. */
export function readShape(rows: SourceRow[], isLabel: (word: string) => boolean): TypedKey | null {
  const texts = textsOf(rows);
  const lines = rows
    .map(({ line }, place) => ({ line, text: withSigns(texts[place]) }))
    .filter(({ text }) => /[\p{L}\p{N}\p{So}√×]|^[-?]$/u.test(text));
  const inCells = isTabular(rows);
  const worded = inCells ? rows : partedAt(rows, /[\s,;]+/, ({ text = '' }) => withSigns(text));
  // In text, columns are lined up with several spaces.
  const aligned = () =>
    inCells ? null : readHeaded(partedAt(rows, /\s{2,}|\t/, ({ typed }) => typed.join(',')));
  const key =
    readByChoice(lines) ??
    (inCells ? readMarkedGrid(rows) : readSpacedGrid(worded)) ??
    readAcross(worded, !inCells) ??
    readHeaded(rows) ??
    aligned() ??
    (inCells ? readByContent(rows) : null) ??
    readBareAnswers(lines, 'digits');
  if (key) return key;
  try {
    const plain = restated(lines);
    const numbered = readNumberedLines(plain.lines, isLabel);
    numbered?.notes.push(...plain.notes);
    if (numbered?.questions.some(({ answer }) => answer !== '')) return numbered;
    return readBareAnswers(lines, 'letters') ?? numbered;
  } catch (error) {
    const bare = error instanceof InputError && bareBesideNumber(lines);
    if (bare) return bare;
    throw error;
  }
}
