/** Which versions an exam's folder is to have, and their keys. */
import { randomInt } from 'node:crypto';
import type { Exam } from '../../exam/exam.js';
import type { Student } from '../../exam/results.js';
import type { KeyDraft } from '../../key/key.js';
import { letters } from '../../layout/layout.js';
import type { Group } from '../../questions/bank.js';
import { Shuffler, type Version } from '../../questions/shuffle.js';
import { versionKey } from '../../questions/version-key.js';
import { keyChanges, refuseChanges } from './key-changes.js';
import { extendRecord, loadRecord, namedVersions, type PrintRecord } from './print-record.js';

/** Short enough to note down. */
const RANDOM_SEEDS = 1_000_000;

export interface Request {
  groups: Group[];
  versions: number;
  students: Student[];
  seed?: number;
  shuffle: boolean;
  replace: boolean;
}

export interface Plan {
  record: PrintRecord;
  /** All that may be printed, from this run or an earlier one. */
  versions: Version[];
  keys: KeyDraft[];
  /** What the folder had, where its booklets no longer fit the keys. */
  voided?: { versions: number };
}

function planFrom(earlier: PrintRecord | undefined, seed: number, request: Request): Plan {
  const record = extendRecord(earlier, seed, request.versions, request.students);
  const shuffler = new Shuffler(request.groups, seed, request.shuffle);
  const versions = [letters(record.versions), namedVersions(record)].flatMap((names) =>
    shuffler.versions(names),
  );
  return { record, versions, keys: versions.map(versionKey) };
}

/** @throws KeysWouldChange if keys in the folder would change without leave. */
export function planVersions(exam: Exam, folder: string, request: Request): Plan {
  const earlier = loadRecord(exam.folder);
  const seed = request.seed ?? earlier?.seed ?? randomInt(RANDOM_SEEDS);
  const plan = planFrom(earlier, seed, request);
  const changes = keyChanges(exam.settings.keys, plan.keys);
  refuseChanges(changes, folder, request.replace, !exam.isEmpty);
  if (!changes.reordered) return plan;
  return { ...planFrom(undefined, seed, request), voided: { versions: earlier?.versions ?? 0 } };
}
