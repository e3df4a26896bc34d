/** Which key file of a folder goes to which student. */
import { parse } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { listed } from '../phrases.js';
import { StudentFinder } from '../roster/identify.js';
import type { Roster, RosterEntry } from '../roster/roster.js';

export interface Deal {
  /** The file of each student, in the roster's order. */
  files: string[];
  /** Whether the files were handed round in turn, since they name nobody. */
  inTurn: boolean;
}

const NAMING =
  "Name each key after its student's ID, like 104556.txt, or number them all, like key1.txt, key2.txt.";

/** A name's words in any order, so that `Lovelace, Ada` is `ada_lovelace`. */
function wordsOf(name: string): string {
  const words =
    name
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.sort().join(' ');
}

/** The files in order if they count up under one stem (`key1`, `key2` or `A`, `B`), else null. */
function asSeries(files: string[]): string[] | null {
  if (files.length === 1) return files;
  const members = files.map((file) => {
    const [, stem, number, letter = ''] =
      /^(.*?)(?:(\d+)|([a-z]))$/.exec(parse(file).name.toLowerCase()) ?? [];
    return { file, stem, place: number ? Number(number) : letter.charCodeAt(0) - 'a'.charCodeAt(0) };
  });
  const [first] = members.sort((a, b) => a.place - b.place);
  const counts = members.every(
    ({ stem, place }, index) => stem === first.stem && place === first.place + index,
  );
  return counts && first.place <= 1 ? members.map(({ file }) => file) : null;
}

/**
 * Files that name students go to those students, and then every student needs one. Files that only
 * count up are handed round. Anything between is refused: a key on the wrong sheet is a wrong score.
 */
export function dealKeys(files: string[], roster: Roster): Deal {
  const finder = new StudentFinder(roster);
  const byName = groupBy(roster.students, ({ name }) => wordsOf(name) || null);
  const ownerOf = (file: string): RosterEntry | null => {
    const namesakes = byName.get(wordsOf(parse(file).name));
    return finder.inFileName(file) ?? (namesakes?.length === 1 ? namesakes[0] : null);
  };
  const owned = groupBy(files, ownerOf);
  const series = owned.size === 0 && asSeries(files);
  if (series)
    return { files: roster.students.map((_, place) => series[place % series.length]), inTurn: true };

  const without = roster.students.filter((student) => !owned.has(student)).map(({ id }) => id);
  if (without.length > 0) throw new InputError(`There is no key for ${listed(without)}.`, NAMING);
  for (const [{ id }, own] of owned) {
    if (own.length > 1) throw new InputError(`Student ${id} has several keys: ${listed(own)}.`, 'Keep one.');
  }
  return { files: roster.students.flatMap((student) => owned.get(student) ?? []), inTurn: false };
}
