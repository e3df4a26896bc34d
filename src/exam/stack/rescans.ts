/**
 * When a file is saved over, the new one may be a better scan of the same paper, or another student's under a name
 * that the scanner used again. The marks tell which. Only the same paper takes the place of the old scan.
 */
import { groupBy } from '../../base/collections.js';
import type { Reading } from '../../read/reading.js';
import type { Corrections } from '../corrections.js';
import type { StackFile } from '../store/manifest.js';
import type { StoredSheet } from './file-pages.js';

export interface Scan {
  id: string;
  reading: Reading;
}

/** Two scans of a paper differ only where one is misread. Two students' papers differ in far more. */
const SAME_PAPER_SHARE = 0.8;

const idOn = ({ reading }: Scan) =>
  (reading.fields.studentId?.doubt === null && reading.fields.studentId.value) || null;

function isSamePaper(old: Scan, next: Scan): boolean {
  const [oldId, nextId] = [idOn(old), idOn(next)];
  if (old.reading.layout !== next.reading.layout || (oldId && nextId && oldId !== nextId)) return false;
  const clear = ({ reading }: Scan) =>
    reading.questions.filter(({ marked, doubt }) => marked !== '' && doubt === null);
  const before = new Map(clear(old).map(({ number, marked }) => [number, marked]));
  const compared = clear(next).filter(({ number }) => before.has(number));
  if (compared.length === 0) return oldId !== null && oldId === nextId;
  const same = compared.filter(({ number, marked }) => before.get(number) === marked);
  return same.length >= SAME_PAPER_SHARE * compared.length;
}

/** A file that was saved again has the same papers in the same order. Failing that, papers are paired by their IDs. */
function pairsOf(olds: Scan[], nexts: Scan[]): [old: Scan, next: Scan][] {
  const inOrder = olds.every((old, place) => nexts[place] && isSamePaper(old, nexts[place]));
  if (inOrder && (olds.length > 1 || nexts.length === 1))
    return olds.map((old, place) => [old, nexts[place]]);
  const byId = groupBy(nexts, idOn);
  return olds.flatMap((old): [Scan, Scan][] => {
    const own = byId.get(idOn(old) ?? '') ?? [];
    const place = own.findIndex((next) => isSamePaper(old, next));
    return place < 0 ? [] : [[old, own.splice(place, 1)[0]]];
  });
}

export interface Rescans {
  /** From the ID of each scan that was replaced to that of the latest scan of its paper. */
  latest: Map<string, string>;
  /** From the ID of a latest scan to the first scan of its paper. */
  first: Map<string, Scan>;
}

export function findRescans(
  files: { file: StackFile; sheets: StoredSheet[] }[],
  { removed, distinct }: Pick<Corrections, 'removed' | 'distinct'>,
): Rescans {
  const rescans: Rescans = { latest: new Map(), first: new Map() };
  const reused = new Set(files.flatMap(({ file }) => (file.overwritten ? file.origin : [])));
  const scansIn = (sheets: StoredSheet[]) =>
    sheets.flatMap(({ id, record }) =>
      record?.kind === 'sheet' && !removed.has(id) ? { id, reading: record.reading } : [],
    );
  for (const namesakes of groupBy(files, ({ file }) =>
    reused.has(file.origin) ? file.origin : null,
  ).values()) {
    // Newest first, so that the scan which an older one gives way to has already found its own successor.
    const newestFirst = namesakes
      .toReversed()
      .sort((a, b) => Number(!b.file.overwritten) - Number(!a.file.overwritten));
    for (let place = 1; place < newestFirst.length; place++) {
      for (const [old, next] of pairsOf(
        scansIn(newestFirst[place].sheets),
        scansIn(newestFirst[place - 1].sheets),
      )) {
        const latest = rescans.latest.get(next.id) ?? next.id;
        if (distinct.has(next.id)) continue;
        rescans.latest.set(old.id, latest);
        rescans.first.set(latest, old);
      }
    }
  }
  return rescans;
}
