import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Row } from '../../io/table-types.js';
import { findColumn, foldHeader } from '../headers.js';
import { listed } from '../phrases.js';
import { foldId } from './identify.js';
import type { Roster, RosterEntry } from './roster.js';

const STUDENT_NUMBERS = [
  'studentid',
  'sisuserid',
  'idnumber',
  'orgdefinedid',
  'studentnumber',
  'studentno',
  'studentidnumber',
  'rollnumber',
  'rollno',
  'roll',
  'sid',
];
const LOGINS = ['username', 'sisloginid', 'emailaddress', 'email'];
/** Best first: the number that a student knows comes before a gradebook's own, and before a login. */
const ID_HEADERS = [...STUDENT_NUMBERS, 'id', 'userid', ...LOGINS];
const FULL_NAME_HEADERS = ['name', 'fullname', 'studentname', 'student'];
const FIRST_NAME_HEADERS = ['firstname', 'givenname', 'forename', 'first'];
const LAST_NAME_HEADERS = ['lastname', 'surname', 'familyname', 'last'];

/** Rows of a Canvas export that are no student. */
const NOT_STUDENTS = ['pointspossible', 'studenttest'];

function idColumns(headers: string[]): number[] {
  return ID_HEADERS.map((name) => findColumn(headers, [name])).filter((place) => place >= 0);
}

/** Returns what gives a row's name. */
function nameReader(headers: string[]): (cells: string[]) => string {
  const [full, first, last] = [FULL_NAME_HEADERS, FIRST_NAME_HEADERS, LAST_NAME_HEADERS].map((names) =>
    findColumn(headers, names),
  );
  const places = first >= 0 && last >= 0 ? [first, last] : [first, full, last];
  return (cells) =>
    places
      .map((place) => cells[place] ?? '')
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
}

/** Brightspace puts `#` before an ID, and people an apostrophe, to keep its leading zeros. */
function parseId(cell: string | undefined, line: number): string {
  const id = (cell ?? '').replace(/^[#']/, '').replace(/^="(.*)"$/, '$1');
  if (!/^\d[.,]\d+e\+\d+$/i.test(id)) return id;
  throw new InputError(
    `Line ${line}: a spreadsheet has shortened the ID to ${id}.`,
    'Format the column as text and enter the IDs again.',
  );
}

/** A title such as `Roll` has one cell, so a header with names beside its IDs is preferred. */
function findHeader(rows: Row[]): Row {
  const candidates = rows.filter(({ cells }) => idColumns(cells).length > 0);
  const header = candidates.find(({ cells }) => nameReader(cells)(cells) !== '') ?? candidates.at(0);
  if (header) return header;
  throw new InputError(
    'No column of student IDs was found.',
    'Start the table with the headers id and name.',
  );
}

function refuseSharedIds(entries: { line: number; entry: RosterEntry }[]): void {
  for (const [first, ...others] of groupBy(entries, ({ entry }) => foldId(entry.id)).values()) {
    const other = others.find(({ entry }) => entry.name !== first.entry.name);
    if (!other) continue;
    throw new InputError(
      `The ID ${first.entry.id} is on line ${first.line} and, with another name, on line ${other.line}.`,
      'Give each student one ID.',
    );
  }
}

export function parseRoster(rows: Row[]): { roster: Roster; warnings: string[] } {
  const header = findHeader(rows);
  const places = idColumns(header.cells);
  const nameOf = nameReader(header.cells);
  const entries = rows
    .slice(rows.indexOf(header) + 1)
    .filter(({ cells }) => cells.join() !== header.cells.join())
    .map(({ line, cells }) => {
      const [id = '', ...aliases] = places
        .map((place) => parseId(cells[place], line))
        .filter((text) => /[\p{L}\p{N}]/u.test(text));
      return { line, entry: { id, name: nameOf(cells), aliases, cells } };
    })
    .filter(({ entry }) => !NOT_STUDENTS.includes(foldHeader(entry.name)));
  const known = entries.filter(({ entry }) => entry.id !== '');
  if (known.length === 0)
    throw new InputError('It lists no student with an ID.', 'Add a row for each student.');
  refuseSharedIds(known);

  const students = [...groupBy(known, ({ entry }) => foldId(entry.id)).values()].map(
    ([first]) => first.entry,
  );
  const withoutId = entries
    .filter(({ entry }) => entry.id === '' && entry.name !== '')
    .map(({ entry }) => entry.name);
  return {
    roster: { columns: header.cells, students },
    warnings: withoutId.length > 0 ? [`These rows have no ID and are left out: ${listed(withoutId)}.`] : [],
  };
}
