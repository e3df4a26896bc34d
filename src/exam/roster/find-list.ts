/** Finds the list of students in a worksheet: its header if it has one, and its rows. */
import { range } from '../../base/numbers.js';
import type { Row, Worksheet } from '../../io/table-types.js';
import { foldHeader, widthOf } from '../table-columns.js';
import { looksLikeId, looksLikeLogin } from './cells.js';
import { likeliestIds } from './columns.js';
import { isIdHeader, isNameHeader } from './header-words.js';
import type { RosterOptions } from './roster.js';

export interface StudentList {
  /** Empty where there is no header. */
  headers: string[];
  /** Whether the header has words that we know. */
  isKnown: boolean;
  title: Row[];
  body: Row[];
}

const MOST_TITLE_ROWS = 50;
const LONGEST_TYPED_LINE = 200;

const filled = ({ cells }: Row) => cells.filter(Boolean);

/** `104556 Student 01`, `1. 104556 - Student 01` or `Student One (104556)`, as the ID and the name. */
function splitLine(text: string): string[] | null {
  if (text.length > LONGEST_TYPED_LINE) return null;
  const [, id, name] =
    /^(?:\d{1,3}[.)]\s+(?=\S*\d))?([^\s,;]*\d[^\s,;.):]*)[.):]?\s+(?:[-–:]\s+)?(\p{L}.*)$/u.exec(text) ?? [];
  const [, before, after] =
    /^(?:\d{1,3}[.)]\s+)?(\p{L}.*?)\s+(?:[-–:]\s+)?[(<[]?([^\s()<>[\],;]+)[)>\]]?[,;]?$/u.exec(text) ?? [];
  if (after && ((looksLikeId(after) && after.length > 2) || after.includes('@')))
    return [after, before.replace(/[,;:]$/, '')];
  return id && looksLikeId(id) ? [id, name] : null;
}

/** A list that was typed with spaces, and has no cells of its own. */
function withTypedLinesSplit({ rows, lines }: Worksheet): Row[] {
  const hasIdCells = rows.filter((row) => filled(row).length > 1 && row.cells.some(looksLikeId));
  if (2 * hasIdCells.length > rows.length) return rows;
  const aligned = rows.map(({ line }) => ({ line, cells: lines?.[line - 1].trim().split(/ {2,}/) ?? [] }));
  if (aligned.every(({ cells }) => cells.length > 2 && cells.length === aligned[0].cells.length))
    return aligned;
  const split = rows.map((row) => splitLine(lines?.[row.line - 1].trim() ?? filled(row).join(' ')));
  if (
    2 * split.filter(Boolean).length <= rows.length ||
    rows.some((row) => filled(row).length > 1 && row.cells.some(isIdHeader))
  )
    return rows;
  // Above the list, a line that does not split is a title. Within it, it is a student with no ID.
  const start = split.findIndex(Boolean);
  return rows.map((row, place) => ({
    line: row.line,
    cells: split[place] ?? [...(place < start ? [] : ['']), filled(row).join(' ')],
  }));
}

/** A title such as `Roll` or `Teacher ID, 77` has a known word too, so the row with the most of them is taken. */
function knownHeader(rows: Row[], { idColumn, nameColumn }: RosterOptions): Row | undefined {
  const given = [idColumn, nameColumn].flatMap((name) =>
    name && !/^(?:\d+|[a-z])$/i.test(name) ? foldHeader(name) : [],
  );
  const rate = (row: Row) => {
    const [isGiven, hasId, hasName] = [
      (cell: string) => given.includes(foldHeader(cell)),
      isIdHeader,
      isNameHeader,
    ].map((test) => filled(row).some(test));
    // A student may well be called Nama or Ad.
    if (!isGiven && !(hasId && hasName) && row.cells.some((cell) => /^\d+$|@/.test(cell))) return 0;
    return 4 * Number(isGiven) + 2 * Number(hasId) + Number(hasName);
  };
  const wide = rows.filter((row) => filled(row).length > 1);
  const candidates = (2 * wide.length > rows.length ? wide : rows).slice(0, MOST_TITLE_ROWS);
  const [best] = candidates.map((row) => ({ row, rating: rate(row) })).sort((a, b) => b.rating - a.rating);
  return best?.rating > 0 ? best.row : undefined;
}

/** Where the students start, by the column that looks most like IDs. The row above is a header if it has a word there. */
function listByContent(rows: Row[]): StudentList {
  const place = likeliestIds(
    rows.slice(Math.min(Math.floor(rows.length / 2), MOST_TITLE_ROWS)),
    range(widthOf(rows)),
  )?.place;
  if (place === undefined) return { headers: [], isKnown: false, title: [], body: rows };
  const last = rows[rows.length - 1];
  const test = rows.some(({ cells }) => looksLikeId(cells[place] ?? '')) ? looksLikeId : looksLikeLogin;
  const isStudent = (row?: Row) =>
    row !== undefined &&
    test(row.cells[place] ?? '') &&
    filled(row).length >= Math.min(2, filled(last).length);
  const pair = rows.findIndex((row, index) => isStudent(row) && isStudent(rows[index + 1]));
  const isHeader = (row: Row) =>
    filled(row).length >= Math.min(2, widthOf(rows)) && Boolean(row.cells[place]) && !row.cells.some(test);
  const header = rows.slice(0, pair < 0 ? rows.findIndex(isStudent) + 1 : pair).findLastIndex(isHeader);
  const start = header < 0 ? Math.max(0, rows.findIndex(isStudent)) : header + 1;
  return {
    headers: rows[header]?.cells ?? [],
    isKnown: false,
    title: rows.slice(0, header < 0 ? start : header),
    body: rows.slice(start),
  };
}

/** Lists that stand side by side under the same headers, as one below the other. */
function stacked(list: StudentList): StudentList {
  const first = list.headers.find(Boolean);
  const starts = list.headers.flatMap((header, place) => (header === first ? place : []));
  const parts = starts.map((start, index) =>
    list.headers
      .slice(start, starts[index + 1])
      .filter(Boolean)
      .join(),
  );
  if (starts.length < 2 || new Set(parts).size > 1) return list;
  const body = starts.flatMap((start, index) =>
    list.body.map(({ line, cells }) => ({ line, cells: cells.slice(start, starts[index + 1]) })),
  );
  return {
    ...list,
    headers: list.headers.slice(starts[0], starts[1]),
    body: body.filter((row) => filled(row).length > 0),
  };
}

export function findList(worksheet: Worksheet, options: RosterOptions): StudentList {
  const rows = withTypedLinesSplit(worksheet).filter(({ cells }) => /[\p{L}\p{N}]/u.test(cells.join('')));
  const header = knownHeader(rows, options);
  const place = header ? rows.indexOf(header) : -1;
  const list = header
    ? { headers: header.cells, isKnown: true, title: rows.slice(0, place), body: rows.slice(place + 1) }
    : listByContent(rows);
  const again = list.headers.join();
  return stacked({ ...list, body: list.body.filter(({ cells }) => cells.join() !== again) });
}
