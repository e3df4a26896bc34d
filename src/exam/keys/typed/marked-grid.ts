/** A key that is drawn like a sheet: a column for each choice, with a cross or a 1 under the right ones. */
import { range } from '../../../base/numbers.js';
import { letters } from '../../../layout/layout.js';
import { questionIn } from './question-label.js';
import { type KeyRow, readTable } from './table.js';
import { lineError, quoted, type TypedKey } from './typed-question.js';

const LABEL_SETS = [letters(26), ['TRUE', 'FALSE'], ['T', 'F']];
const UNMARKED = /^(?:[0\-._○◯□☐]|false|)$/i;
const CROSS = /^[x*✓✔√✗✘☑☒✅●•■×]\ufe0f?$/i;
/** These may also be the answers of versions that are named A, B and so on. */
const MARKING_WORD = /^(?:1|true)$/i;

/** Neighbouring columns that are headed by a question's choices. */
interface Choices {
  first: number;
  labels: string[];
}

/** `a)` and `(A)` are A. */
const labelIn = (cell = '') => cell.replace(/^\(|[.)]$/g, '').toUpperCase();

/** One for each of the grids that stand side by side. */
function choicesIn({ cells }: KeyRow): Choices[] {
  return range(cells.length).flatMap((first) =>
    LABEL_SETS.flatMap((all) => {
      const end = all.findIndex((label, step) => labelIn(cells[first + step]) !== label);
      const labels = end < 0 ? all : all.slice(0, end);
      return labels.length > 1 ? { first, labels } : [];
    }),
  );
}

function cellsUnder(grids: Choices[], rows: KeyRow[]) {
  return rows.flatMap((row) =>
    grids.flatMap(({ first, labels }) =>
      labels.map((label, step) => ({ row, label, text: row.cells[first + step] ?? '' })),
    ),
  );
}

/** Whether the cells hold marks, and not the answers of versions. A grid of crosses with a stray cell is refused. */
function holdsMarks(cells: ReturnType<typeof cellsUnder>): boolean {
  const filled = cells.filter(({ text }) => !UNMARKED.test(text));
  const others = filled.filter(({ text }) => !CROSS.test(text) && !MARKING_WORD.test(text));
  if (others.length === 0) return filled.length > 0;
  const isOwnLetter = others.every(({ text, label }) => labelIn(text) === label);
  if (isOwnLetter) return 2 * filled.length <= cells.length;
  if (filled.filter(({ text }) => CROSS.test(text)).length <= others.length) return false;
  const [{ row, text, label }] = others;
  throw lineError(row, `${quoted(text)} under ${label} is not a mark.`, 'Write x there, or leave it empty.');
}

/** The cells with each grid's columns joined into one. */
function joined(cells: string[], grids: Choices[], cellOf: (grid: Choices) => string): string[] {
  const all = range(Math.max(cells.length, ...grids.map(({ first }) => first))).map((at) => cells[at] ?? '');
  for (const grid of grids.toReversed()) all.splice(grid.first, grid.labels.length, cellOf(grid));
  return all;
}

/** The row of the choices stands above the first numbered row, or is the first of all where none has a number. */
function headerPlace(rows: KeyRow[]): number {
  const numbered = rows.findIndex(({ cells }) => questionIn(cells.find(Boolean) ?? '') !== null);
  const header = rows.findIndex((row) => choicesIn(row).length > 0);
  return choicesIn(rows[header] ?? rows[0]).at(0)?.first === 0 ? header : numbered - 1;
}

/** Rows with no number are counted, and an empty one may or may not stand for a question. */
function refuseGap(body: KeyRow[]): void {
  const afterGap = body.find(({ line }, place) => place > 0 && line > body[place - 1].line + 1);
  if (afterGap)
    throw lineError(afterGap, 'An empty row stands above it.', "Add a column with the questions' numbers.");
}

function readColumns(rows: KeyRow[]): TypedKey | null {
  const start = headerPlace(rows);
  const [grids, body] = [start < 0 ? [] : choicesIn(rows[start]), rows.slice(start + 1)];
  if (!holdsMarks(cellsUnder(grids, body))) return null;
  if (grids[0].first === 0) refuseGap(body);
  const lettered = body.map(({ line, cells, typed }) => {
    const answerOf = ({ first, labels }: Choices) =>
      labels.filter((_, step) => !UNMARKED.test(cells[first + step] ?? '')).join('');
    return { line, cells: joined(cells, grids, answerOf), typed: joined(typed, grids, answerOf) };
  });
  const headers = joined(rows[start].cells, grids, () => 'answer');
  const key = readTable(headers, lettered, rows.slice(0, start));
  return { ...key, shape: `a table with marks under ${grids[0].labels.join(', ')}` };
}

/** The same grid on its side, with a row for each choice. It needs crosses, since versions have such rows too. */
function readRows(rows: KeyRow[]): TypedKey | null {
  const [{ line, cells: numbers }, ...body] = rows;
  if (!body.some(({ cells }) => cells.some((cell) => CROSS.test(cell)))) return null;
  const turned = range(numbers.length).map((place) => {
    const cells = rows.map((row) => row.cells[place] ?? '');
    return { line, cells, typed: cells };
  });
  const key = readColumns(turned);
  return key && { ...key, shape: key.shape.replace('under', 'beside') };
}

/** Null if the rows are not of this shape. */
export function readMarkedGrid(tidied: KeyRow[]): TypedKey | null {
  // Tidying takes a star for Markdown's emphasis, and removes it.
  const rows = tidied.map((row) => ({
    ...row,
    cells: row.cells.map((cell, place) => (row.typed[place]?.trim() === '*' ? '*' : cell)),
  }));
  return rows.length > 1 ? (readColumns(rows) ?? readRows(rows)) : null;
}

/** The same in text, where `rows` hold its words. Spaces alone do not say for sure under which letter a mark stands. */
export function readSpacedGrid(rows: KeyRow[]): TypedKey | null {
  const start = rows.findIndex((row) => choicesIn(row).length > 0);
  const body = rows.slice(start + 1);
  const isMark = (word: string) => CROSS.test(word) || UNMARKED.test(word);
  const isOfMarks = ({ cells: [number, ...marks] }: KeyRow) =>
    questionIn(number) !== null && marks.every(isMark);
  const hasCross = body.some(({ cells }) => cells.some((word) => CROSS.test(word)));
  if (start < 0 || !hasCross || !body.every(isOfMarks)) return null;
  const [{ labels }] = choicesIn(rows[start]);
  const unclear = body.find(({ cells }) => cells.length !== 1 + labels.length);
  if (unclear) {
    throw lineError(
      unclear,
      'Spaces do not show for sure under which letter the mark stands.',
      'Part the columns with tabs or commas, or write the letter itself, as in "1 B".',
    );
  }
  const cells = ['question', ...labels];
  return readColumns(rows.with(start, { ...rows[start], cells, typed: cells }));
}
