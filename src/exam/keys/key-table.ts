import { groupBy } from '../../base/collections.js';
import { atLine, InputError } from '../../base/errors.js';
import type { Row } from '../../io/table-types.js';
import { listed } from '../phrases.js';
import { type KeyEntry, type KeyFile, versionName } from '../../key/key.js';
import { type Columns, columnsOf, parseEntry } from './key-row.js';
import { parseAccepted, questionNumber } from '../../key/notation.js';

interface AnswerColumn {
  place: number;
  version: string | null;
}

interface Line {
  line: number;
  version: string | null;
  entry: KeyEntry;
}

/** Columns such as `Version A` and `Version B`, each of which holds a version's answers. */
function versionColumns(headers: string[]): AnswerColumn[] {
  return headers.flatMap((header, place) =>
    /^(version|form|key)[\s_-]+\w{1,2}$/i.test(header) ? [{ place, version: versionName(header) }] : [],
  );
}

/** A row for each question. */
function parseRows(rows: Row[], columns: Columns, answers: AnswerColumn[]): Line[] {
  return rows.flatMap(({ line, cells }) =>
    answers.map(({ place, version }) => ({
      line,
      version: version ?? versionName(cells[columns.version] ?? ''),
      entry: atLine(line, () => parseEntry(cells, { ...columns, answer: place })),
    })),
  );
}

/** A column for each question, and a row for each version. */
function parseAcross(headers: string[], rows: Row[]): Line[] {
  const { version } = columnsOf(headers);
  return rows.flatMap(({ line, cells }) =>
    headers.flatMap((header, place) => {
      const number = questionNumber(header);
      if (number === null) return [];
      const accepted = atLine(line, () => parseAccepted(cells[place] ?? ''));
      return [{ line, version: versionName(cells[version] ?? ''), entry: { number, accepted } }];
    }),
  );
}

export function isHeader({ cells }: Row): boolean {
  const { question, answer } = columnsOf(cells);
  return question >= 0 && (answer >= 0 || versionColumns(cells).length > 0);
}

/** Whether the row numbers questions across the page: `q1, q2, …`. */
function isHeaderAcross({ cells }: Row): boolean {
  const numbers = cells.map(questionNumber);
  const start = numbers.findIndex((number) => number !== null);
  return start >= 0 && [1, 2].every((step) => numbers[start + step] === (numbers[start] ?? 0) + step);
}

/** Without a header the columns are the question, the answer and perhaps the points. */
function parseBare(rows: Row[]): Line[] {
  const firstFilled = ({ cells }: Row) => cells.findIndex((cell) => cell !== '');
  const start = rows.findIndex((row) => questionNumber(row.cells[firstFilled(row)] ?? '') !== null);
  const body = rows.slice(start);
  const question = start < 0 ? 0 : firstFilled(body[0]);
  const width =
    body.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0) - question;
  // Under headers that we do not know, a third column could be anything.
  const headed = start > 0 && rows[start - 1].cells.filter(Boolean).length > 1;
  if (start < 0 || width < 2 || width > (headed ? 2 : 3)) {
    throw new InputError(
      'The columns of the key were not recognised.',
      'Give them the headers question, answer and, if you need it, points.',
    );
  }
  return parseRows(body, { ...columnsOf([]), question, points: question + 2 }, [
    { place: question + 1, version: null },
  ]);
}

/** Rows above the header are a title. */
function parseLines(rows: Row[]): { lines: Line[]; unused: string[] } {
  const header = rows.find(isHeader) ?? rows.find(isHeaderAcross);
  if (!header) return { lines: parseBare(rows), unused: [] };
  const body = rows.slice(rows.indexOf(header) + 1);
  if (!isHeader(header)) return { lines: parseAcross(header.cells, body), unused: [] };
  const columns = columnsOf(header.cells);
  const versions = versionColumns(header.cells);
  const answers = versions.length > 0 ? versions : [{ place: columns.answer, version: null }];
  const used = [...Object.values(columns), ...versions.map(({ place }) => place)];
  const unused = header.cells.filter((name, place) => name !== '' && !used.includes(place));
  return { lines: parseRows(body, columns, answers), unused };
}

export function parseKeyTable(rows: Row[]): KeyFile {
  const { lines, unused } = parseLines(rows);
  for (const [first, again] of groupBy(
    lines,
    ({ version, entry }) => `${version} ${entry.number}`,
  ).values()) {
    if (!again) continue;
    throw new InputError(
      `Question ${first.entry.number} is on line ${first.line} and again on line ${again.line}.`,
      'Keep one: write A|C to accept either answer, or tell versions apart in a version column.',
    );
  }
  const stated = lines.filter(({ entry }) => entry.accepted.length > 0 || entry.role === 'free');
  const byVersion = groupBy(stated, ({ version }) => version ?? '');
  if (byVersion.size > 1 && byVersion.has('')) {
    throw new InputError(
      `Line ${byVersion.get('')?.[0].line} has no version, though others have.`,
      'Fill in its version.',
    );
  }
  return {
    drafts: [...byVersion.values()].map((group) => ({
      version: group[0].version,
      entries: group.map(({ entry }) => entry),
    })),
    warnings: unused.length > 0 ? [`These columns are not used: ${listed(unused)}.`] : [],
  };
}
