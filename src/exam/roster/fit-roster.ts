/** The sheets know best which column of a roster holds the number that students write. */
import { range } from '../../base/numbers.js';
import { counted } from '../phrases.js';
import { columnName, idIn } from './cells.js';
import { isSerial } from './columns.js';
import { foldId } from './identify.js';
import type { Roster, RosterEntry } from './roster.js';

/** One sheet that matches an ID of this length is no accident. Shorter IDs need `FEWEST_SHORT_MATCHES` sheets. */
const SHORTEST_TELLING_ID = 4;
const FEWEST_SHORT_MATCHES = 3;

const unpadded = (id: string) => foldId(id).replace(/^0+(?=\d+$)/, '');

function withIdColumn(roster: Roster, place: number): Roster {
  const wasSerial = isSerial(roster.students.map(({ id }) => id));
  const students = roster.students.map((student): RosterEntry => {
    const id = idIn(student.cells?.[place]);
    // Corrections name students by the earlier ID.
    const aliases = [...(wasSerial ? [] : [student.id]), ...(student.aliases ?? [])];
    return id === '' ? student : { ...student, id, aliases };
  });
  return { ...roster, students };
}

const isUnique = (ids: string[]) => new Set(ids).size === ids.length;

/** Another column, if it holds most of the sheets' IDs and the present ones hold few. */
function betterColumn(roster: Roster, onSheets: string[]): { place: number; matches: number } | undefined {
  const known = new Set(roster.students.flatMap(({ id, aliases = [] }) => [id, ...aliases].map(unpadded)));
  const present = onSheets.filter((id) => known.has(id)).length;
  if (roster.idColumnGiven || 2 * present >= onSheets.length) return undefined;
  const width = roster.students.reduce((most, { cells = [] }) => Math.max(most, cells.length), 0);
  const candidates = range(width).flatMap((place) => {
    const ids = roster.students.map(({ id, cells }) => unpadded(idIn(cells?.[place]) || id));
    const column = new Set(ids);
    const matched = onSheets.filter((id) => column.has(id));
    const isTelling =
      matched.length >= FEWEST_SHORT_MATCHES || matched.some(({ length }) => length >= SHORTEST_TELLING_ID);
    const isMost = 2 * matched.length > onSheets.length && matched.length > 2 * present;
    return isTelling && isMost && isUnique(ids) ? { place, matches: matched.length } : [];
  });
  const [best, second] = candidates.sort((a, b) => b.matches - a.matches);
  const isSame = (a: number, b: number) => roster.students.every(({ cells = [] }) => cells[a] === cells[b]);
  return best?.matches === second?.matches && second && !isSame(best.place, second.place) ? undefined : best;
}

/** A spreadsheet drops the zeros that a sheet's grid needs in front of a short ID. */
function withZerosRestored(roster: Roster, sheetIds: string[]): { roster: Roster; restored: number } {
  const known = new Set(roster.students.flatMap(({ id, aliases = [] }) => [id, ...aliases].map(foldId)));
  const padded = new Map(
    sheetIds.filter((id) => /^0\d+$/.test(id) && !known.has(id)).map((id) => [unpadded(id), id]),
  );
  const restored = roster.students.filter(({ id }) => padded.has(id)).length;
  if (restored === 0 || roster.students.some(({ id }) => /^0\d/.test(id))) return { roster, restored: 0 };
  const students = roster.students.map((student) => {
    const alias = padded.get(student.id);
    return alias ? { ...student, aliases: [...(student.aliases ?? []), alias] } : student;
  });
  return { roster: { ...roster, students }, restored };
}

/** The roster as it fits the IDs that were read from the sheets without a doubt. It is the same one if it fits already. */
export function fitRoster(given: Roster, sheetIds: string[]): { roster: Roster; notes: string[] } {
  const onSheets = [...new Set(sheetIds.filter(Boolean).map(unpadded))];
  const column = betterColumn(given, onSheets);
  const { roster, restored } = withZerosRestored(
    column ? withIdColumn(given, column.place) : given,
    sheetIds,
  );
  const notes: string[] = [];
  if (column) {
    const name = columnName(given.columns ?? [], column.place);
    notes.push(
      `The roster's IDs are taken from ${name}, which holds those of ${counted(column.matches, 'sheet')}.`,
    );
  }
  if (restored > 0)
    notes.push(
      `The roster's IDs have no leading zeros, so those of ${counted(restored, 'sheet')} are matched without them.`,
    );
  return { roster, notes };
}
