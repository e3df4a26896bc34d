import { parse } from 'node:path';
import { foldHeader } from '../table-columns.js';
import { isMachineMade } from '../students/name-numbers.js';
import type { Roster, RosterEntry } from './roster.js';

/** Beside another column of IDs, these hold a gradebook's own numbers, which no student knows. */
const INTERNAL_COLUMNS = ['id', 'userid', 'canvasid', 'canvasuserid'];

/** No form has room for a longer ID, and the search for near ones grows with the length. */
const LONGEST_NEAR_ID = 40;

/** A shorter ID inside a longer name is more likely a count of something, as in `quiz-12.jpg`. */
const SHORTEST_EMBEDDED_ID = 3;
/** An ID such as `ab-12-x` spans several runs of letters or digits, but not many. */
const MOST_RUNS_IN_ID = 8;

export const foldId = (id: string) => id.normalize('NFC').trim().toLowerCase();

export const stemOf = (fileName: string) => foldId(parse(fileName).name);

/** Without the zeros that stand before other characters. */
export const unpadded = (id: string) => id.replace(/^0+(?=.)/, '');

/** Every text that one character changed, added or left out makes of `id`. */
function* neighboursOf(id: string, alphabet: ReadonlySet<string>): Generator<string> {
  for (let place = 0; place <= id.length; place++) {
    const [before, from, after] = [id.slice(0, place), id.slice(place), id.slice(place + 1)];
    yield before + after;
    for (const character of alphabet) yield* [before + character + after, before + character + from];
  }
}

/** Finds a roster's students by exact ID, whatever its letter case. */
export class StudentFinder {
  /** Null for an alias that two students share. */
  private readonly byId = new Map<string, RosterEntry | null>();
  private readonly byUnpadded = new Map<string, RosterEntry | null>();
  private readonly alphabet = new Set<string>();
  private readonly nearest = new Map<string, RosterEntry | null>();

  constructor(readonly roster: Roster) {
    const internal = (roster.columns ?? []).flatMap((header, place) =>
      INTERNAL_COLUMNS.includes(foldHeader(header)) ? [place] : [],
    );
    for (const entry of roster.students) {
      const isInternal = (alias: string) =>
        /^\d+$/.test(alias) && internal.some((at) => entry.cells?.[at] === alias);
      for (const alias of new Set(entry.aliases?.filter((one) => !isInternal(one)).map(foldId))) {
        this.byId.set(alias, this.byId.has(alias) ? null : entry);
      }
    }
    for (const entry of roster.students) {
      const id = foldId(entry.id);
      this.byId.set(id, entry);
      this.byUnpadded.set(unpadded(id), this.byUnpadded.has(unpadded(id)) ? null : entry);
      for (const character of id) this.alphabet.add(character);
    }
  }

  withId(id: string): RosterEntry | null {
    return this.byId.get(foldId(id)) ?? null;
  }

  /** The one student whose ID stands in the name, as whole runs of letters or digits that are no date or counter. */
  inFileName(fileName: string): RosterEntry | null {
    return this.placeInFileName(fileName)?.student ?? null;
  }

  /** The same, with the place of the ID in the name's stem. */
  placeInFileName(fileName: string): { student: RosterEntry; start: number; end: number } | null {
    const stem = stemOf(fileName);
    const runs = [...stem.matchAll(/\p{L}+|\p{N}+/gu)];
    const spans = runs
      .flatMap((first, place) =>
        runs.slice(place, place + MOST_RUNS_IN_ID).map((last) => [first.index, last.index + last[0].length]),
      )
      .filter(([start, end]) => end - start >= SHORTEST_EMBEDDED_ID);
    const found = [[0, stem.length], ...spans].flatMap(([start, end]) => {
      const student = this.byId.get(stem.slice(start, end));
      return student && !isMachineMade(stem, start, end) ? [{ start, end, student }] : [];
    });
    const outermost = found.filter(
      ({ start, end }) =>
        !found.some(
          (other) => other.start <= start && other.end >= end && other.end - other.start > end - start,
        ),
    );
    return new Set(outermost.map(({ student }) => student)).size === 1 ? outermost[0] : null;
  }

  /** The one student whose ID is a character, or only leading zeros, away. */
  near(id: string): RosterEntry | null {
    const wanted = foldId(id);
    if (wanted.length > LONGEST_NEAR_ID) return null;
    if (!this.nearest.has(wanted)) {
      const close = new Set([this.byUnpadded.get(unpadded(wanted)) ?? []].flat());
      for (const other of neighboursOf(wanted, this.alphabet)) {
        const entry = this.byId.get(other);
        if (entry && foldId(entry.id) === other) close.add(entry);
      }
      this.nearest.set(wanted, close.size === 1 ? [...close][0] : null);
    }
    return this.nearest.get(wanted) ?? null;
  }
}
