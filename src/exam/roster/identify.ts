import { parse } from 'node:path';
import type { FieldReading } from '../../read/reading.js';
import type { OpenDoubt, Student } from '../results.js';
import type { Roster, RosterEntry } from './roster.js';

/** A shorter ID inside a longer name is more likely a scanner's counter, as in `scan-12.jpg`. */
const SHORTEST_EMBEDDED_ID = 3;

export const foldId = (id: string) => id.normalize('NFC').trim().toLowerCase();

/** Whether one character changed, added or left out turns one text into the other. */
function oneApart(a: string, b: string): boolean {
  if (a.length > b.length) return oneApart(b, a);
  if (b.length - a.length > 1) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return a.slice(a.length === b.length ? same + 1 : same) === b.slice(same + 1);
}

/** Finds a roster's students by exact ID, whatever its letter case. */
export class StudentFinder {
  /** Null for an alias that two students share. */
  private readonly byId = new Map<string, RosterEntry | null>();
  private readonly primary: [id: string, entry: RosterEntry][];

  constructor(roster: Roster) {
    for (const entry of roster.students) {
      for (const alias of new Set(entry.aliases?.map(foldId))) {
        this.byId.set(alias, this.byId.has(alias) ? null : entry);
      }
    }
    this.primary = roster.students.map((entry) => [foldId(entry.id), entry]);
    for (const [id, entry] of this.primary) this.byId.set(id, entry);
  }

  withId(id: string): RosterEntry | null {
    return this.byId.get(foldId(id)) ?? null;
  }

  /** The one student whose ID stands in the name as whole runs of letters or digits. */
  inFileName(fileName: string): RosterEntry | null {
    const stem = foldId(parse(fileName).name);
    const whole = this.withId(stem);
    if (whole) return whole;
    const runs = [...stem.matchAll(/\p{L}+|\p{N}+/gu)];
    const found = runs.flatMap((first, place) =>
      runs.slice(place).flatMap((last) => {
        const [start, end] = [first.index, last.index + last[0].length];
        const entry = end - start >= SHORTEST_EMBEDDED_ID ? this.byId.get(stem.slice(start, end)) : null;
        return entry ? [{ start, end, entry }] : [];
      }),
    );
    const outermost = found.filter(
      (part) => !found.some((other) => other !== part && other.start <= part.start && other.end >= part.end),
    );
    return new Set(outermost.map((part) => part.entry)).size === 1 ? outermost[0].entry : null;
  }

  /** The one student whose ID is a character, or only leading zeros, away. */
  near(id: string): RosterEntry | null {
    const wanted = foldId(id);
    const unpadded = wanted.replace(/^0+/, '');
    const close = this.primary.filter(
      ([other]) =>
        oneApart(wanted, other) || (other.endsWith(unpadded) && other.replace(/^0+/, '') === unpadded),
    );
    return close.length === 1 ? close[0][1] : null;
  }
}

interface Clues {
  /** The ID that a person gave the sheet. */
  assigned?: string;
  onSheet?: FieldReading;
  fileName?: string;
}

interface Identity {
  student: Student | null;
  suggestion: Student | null;
  doubt?: OpenDoubt;
}

const plain = (entry?: RosterEntry | null): Student | null =>
  entry ? { id: entry.id, name: entry.name } : null;

export const studentDoubt = (reason: string): OpenDoubt => ({ about: 'student', reason, confidence: 0 });

/** Whose sheet it is. A doubted ID matches nobody: it can only lead to a suggestion. */
export function identify({ assigned, onSheet, fileName }: Clues, finder?: StudentFinder): Identity {
  const claimed = assigned ?? onSheet?.value ?? '';
  const reason = assigned === undefined ? onSheet?.doubt : null;
  const doubt = reason ? { ...studentDoubt(reason), field: 'studentId' } : undefined;
  if (!finder) return { student: claimed === '' ? null : { id: claimed, name: '' }, suggestion: null, doubt };

  const byId = finder.withId(claimed);
  if (assigned !== undefined) return { student: plain(byId), suggestion: null };
  const byFile = fileName === undefined ? null : finder.inFileName(fileName);
  if (byFile && byId) {
    if (byFile === byId) return { student: plain(byId), suggestion: null };
    const conflict = studentDoubt(`the sheet says ${byId.id}, but the file's name says ${byFile.id}`);
    return { student: plain(doubt ? byFile : byId), suggestion: null, doubt: conflict };
  }
  const entry = doubt ? byFile : (byId ?? byFile);
  const suggestion = entry || claimed === '' ? null : (byId ?? finder.near(claimed));
  return { student: plain(entry), suggestion: plain(suggestion), doubt };
}
