/** The students of one worksheet. */
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Row, Worksheet } from '../../io/table-types.js';
import { foldHeader } from '../table-columns.js';
import { counted, listed } from '../phrases.js';
import { columnName, idIn, looksLikeId, looksLikeName, shareOf, SHORTENED } from './cells.js';
import { type IdColumns, idColumnsOf, nameColumnsOf } from './columns.js';
import { findList, type StudentList } from './find-list.js';
import { foldId } from './identify.js';
import type { RosterEntry, RosterFile, RosterOptions } from './roster.js';

/** How the columns were found, the surest last. */
export const EVIDENCE = { namesAlone: 0, content: 1, header: 2 };

export interface ListedRoster extends Required<RosterFile> {
  evidence: number;
}

interface Line {
  line: number;
  entry: Required<RosterEntry>;
}

const NAME_THE_COLUMNS =
  'Start the table with the headers id and name, or name the columns with --id-column and --name-column.';

/** Canvas's test student has a made-up login of 40 hexadecimal digits, whatever the language calls them. */
const isTestStudent = ({ name, aliases }: Line['entry']) =>
  foldHeader(name) === 'studenttest' || aliases.some((alias) => /^[\da-f]{40}$/.test(alias));

/** A part that the whole name already holds is not repeated. */
function nameOf(cells: string[], places: number[]): string {
  const parts = places.map((place) => (cells[place] ?? '').replace(/\s+/g, ' ')).filter(Boolean);
  const holds = (whole: string, part: string) => whole !== part && whole.split(/[ ,]+/).includes(part);
  return parts.length === 2 && (holds(parts[0], parts[1]) || holds(parts[1], parts[0]))
    ? parts.sort((a, b) => b.length - a.length)[0]
    : parts.join(' ');
}

function lineOf({ line, cells }: Row, { places, internal }: IdColumns, names: number[]): Line {
  const ids = places.map((place) => ({ place, id: idIn(cells[place]) })).filter(({ id }) => id !== '');
  const shortened = ids.find(({ id }) => SHORTENED.test(id));
  if (shortened) {
    throw new InputError(
      `Line ${line}: a spreadsheet has shortened the ID to ${shortened.id}.`,
      'Format the column as text and enter the IDs again.',
    );
  }
  const name = nameOf(cells, names);
  const id = places.length === 0 ? name : (ids.at(0)?.id ?? '');
  const others = ids.slice(1).filter(({ place }) => place !== internal);
  // A sheet has no boxes for the points and dashes of 20-104.556.
  const digits = /^\d+(?:[ ./-]\d+)+$/.test(id) ? [id.replace(/\D/g, '')] : [];
  const inAddress = ids
    .flatMap((one) => /^\d{4,}(?=@)/.exec(one.id)?.[0] ?? [])
    .filter((number) => number !== id);
  return {
    line,
    entry: { id, name, aliases: [...others.map((other) => other.id), ...digits, ...inAddress], cells },
  };
}

function refuseSharedIds(lines: Line[]): void {
  for (const [first, ...others] of groupBy(lines, ({ entry }) => foldId(entry.id)).values()) {
    const other = others.find(({ entry }) => entry.name !== first.entry.name);
    if (!other) continue;
    throw new InputError(
      `The ID ${first.entry.id} is on line ${first.line} and, with another name, on line ${other.line}.`,
      'Give each student one ID, or name another column of IDs with --id-column.',
    );
  }
}

/** Among IDs that have digits, a row with words for an ID and no name is a heading or a total. */
function footersOf(lines: Line[], hasNames: boolean): Line[] {
  if (shareOf(lines.map(({ entry }) => entry.id).filter(Boolean), looksLikeId) < 0.5) return [];
  const isFooter = ({ id, name }: RosterEntry) =>
    id !== '' && !looksLikeId(id) && (hasNames ? !looksLikeName(name) && !id.includes('@') : /\s/.test(id));
  // A count of the students may stand in the column of IDs, as in "Total, 31".
  const last = lines[lines.length - 1];
  const isCount = hasNames && !looksLikeName(last.entry.name) && last.entry.id === String(lines.length - 1);
  return lines.filter((line) => isFooter(line.entry) || (isCount && line === last));
}

/** With no IDs, a list counts as a roster only if its header or all its rows say that these are names. */
function refuseWithoutIds({ isKnown, body }: StudentList, names: number[]): void {
  const isFullName = ({ cells }: Row) =>
    /^[\p{L}\p{M}.'’,-]+(?: \S+){1,5}$|^\p{Lo}{2,}$/u.test(nameOf(cells, names));
  if (names.length > 0 && (isKnown || (body.length > 1 && body.every(isFullName)))) return;
  throw new InputError('No column of student IDs was found.', NAME_THE_COLUMNS);
}

function described(list: StudentList, ids: number[], names: number[], count: number): string {
  const [idColumn, nameColumns] = [ids.slice(0, 1), names].map((places) =>
    places.map((place) => columnName(list.headers, place)).join(' and '),
  );
  const from = [idColumn && `IDs from ${idColumn}`, nameColumns ? `names from ${nameColumns}` : 'no names'];
  return `Read ${counted(count, 'student')}, with ${from.filter(Boolean).join(' and ')}.`;
}

export function rosterOfWorksheet(worksheet: Worksheet, options: RosterOptions): ListedRoster {
  const list = findList(worksheet, options);
  const pointsPossible = list.body.find(({ cells }) => foldHeader(cells[0]) === 'pointspossible');
  const body = list.body.filter((row) => row !== pointsPossible);
  if (body.length === 0)
    throw new InputError('It lists no student with an ID.', 'Add a row for each student.');
  const ids = idColumnsOf(list.headers, body, options.idColumn);
  const names = nameColumnsOf(list.headers, body, ids.places, options.nameColumn);
  if (ids.places.length === 0) refuseWithoutIds(list, names);

  const lines = body.map((row) => lineOf(row, ids, names));
  const others = new Set([
    ...footersOf(lines, names.length > 0),
    ...lines.filter(({ entry }) => isTestStudent(entry)),
  ]);
  const known = lines.filter((line) => line.entry.id !== '' && !others.has(line));
  if (known.length === 0) throw new InputError('It lists no student with an ID.', NAME_THE_COLUMNS);
  refuseSharedIds(known);
  const byId = [...groupBy(known, ({ entry }) => foldId(entry.id)).values()];

  const withoutId = lines
    .filter(({ entry }) => entry.id === '' && entry.name !== '')
    .map(({ entry }) => entry.name);
  const repeated = byId.filter(({ length }) => length > 1).map(([{ entry }]) => entry.id);
  const passed = [...list.title, ...[...others].map(({ line, entry }) => ({ line, cells: entry.cells }))];
  const skipped = passed.map(
    ({ line, cells }) => `line ${line} ("${cells.filter(Boolean).join(' ').slice(0, 30)}")`,
  );
  const said = (sentences: (string | false)[]) => sentences.filter((sentence) => sentence !== false);
  return {
    roster: {
      columns: list.headers,
      students: byId.map(([{ entry }]) => entry),
      ...(pointsPossible && { pointsPossible: pointsPossible.cells }),
      ...(options.idColumn !== undefined && { idColumnGiven: true }),
    },
    warnings: said([
      withoutId.length > 0 && `These rows have no ID and are left out: ${listed(withoutId)}.`,
      ids.places.length === 0 &&
        'It has no column of IDs, so each name serves as an ID. Sheets that carry a number will match nobody.',
    ]),
    notes: said([
      described(list, ids.places, names, byId.length),
      skipped.length > 0 && `No student was taken from ${listed(skipped)}.`,
      repeated.length > 0 && `Listed more than once, and counted once: ${listed(repeated)}.`,
    ]),
    evidence:
      ids.places.length === 0 ? EVIDENCE.namesAlone : list.isKnown ? EVIDENCE.header : EVIDENCE.content,
  };
}
