/** What an exam's folder remembers of its booklets, so that the same ones can be made again. */
import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { Student } from '../../exam/results.js';
import { readIfPresent } from '../../exam/store/folder.js';
import { MOST_VERSIONS } from './options.js';

const FORMAT = 1;

export interface PrintRecord {
  format: typeof FORMAT;
  seed: number;
  /** How many lettered versions have been made. */
  versions: number;
  /** Everyone who ever had a named booklet. The first has version `1`, the second `2`, and so on. */
  students: Student[];
}

export const recordPath = (folder: string): string => join(folder, 'booklets.json');

export function loadRecord(folder: string): PrintRecord | undefined {
  const path = recordPath(folder);
  const text = readIfPresent(path);
  if (text === null) return undefined;
  let record: Partial<PrintRecord> | null = null;
  try {
    record = JSON.parse(text) as Partial<PrintRecord> | null;
  } catch {
    // It is reported below, with all other damage.
  }
  if ((record?.format ?? 0) > FORMAT)
    throw new InputError('It is from a newer omr-grade.', 'Update omr-grade.', path);
  const { seed, versions = NaN, students } = record ?? {};
  const hasVersions = Number.isInteger(versions) && versions >= 0 && versions <= MOST_VERSIONS;
  if (Number.isInteger(seed) && hasVersions && Array.isArray(students) && students.every(Boolean))
    return record as PrintRecord;
  throw new InputError(
    'It is damaged.',
    'Move it away, and run again with the same --seed and roster.',
    path,
  );
}

const identity = ({ id, name }: Student) => (id ? `id ${id}` : `name ${name}`);

/** Adds to what may be printed already, which keeps its versions. */
export function extendRecord(
  earlier: PrintRecord | undefined,
  seed: number,
  versions: number,
  students: Student[],
): PrintRecord {
  const known = new Set(earlier?.students.map(identity));
  const added = students
    .filter((student) => !known.has(identity(student)))
    .map(({ id, name }) => ({ id, name }));
  return {
    format: FORMAT,
    seed,
    versions: Math.max(versions, earlier?.versions ?? 0),
    students: [...(earlier?.students ?? []), ...added],
  };
}

export const namedVersions = ({ students }: PrintRecord): string[] =>
  students.map((_, index) => String(index + 1));

/** Finds the version of a student who is in the record. */
export function versionFinder({ students }: PrintRecord): (student: Student) => string {
  const places = new Map(students.map((student, index) => [identity(student), index + 1]));
  return (student) => String(places.get(identity(student)));
}
