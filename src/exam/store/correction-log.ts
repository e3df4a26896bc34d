/** A person's corrections: one line each in a file that only grows. The last word on a target holds. */
import { constants, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { syncFolder, writeFully } from '../../io/durable.js';
import type { Change } from '../change.js';
import { targetOf } from '../corrections.js';
import { EXAM_FORMAT, FORMAT, parseStored, readIfPresent } from './folder.js';

export type { Change };

export interface Correction {
  format: typeof FORMAT | typeof EXAM_FORMAT;
  /** From 1, in the order in which they were made. */
  id: number;
  /** ISO 8601. */
  time: string;
  change: Change;
  /** The value that was in force before, whether read or corrected. */
  replaced: Change['value'];
  /** The correction that this one takes back. */
  undoes?: number;
  /** The ID of the first of several that were made in one step, and that are undone in one. */
  batch?: number;
}

const KINDS_OF_FORMAT_1: Change['kind'][] = ['answer', 'field', 'student', 'removed', 'key'];

/** A release that does not know a kind of change must refuse its line, as it would take it for another kind. */
const formatOf = ({ kind }: Change) => (KINDS_OF_FORMAT_1.includes(kind) ? FORMAT : EXAM_FORMAT);

/** The changes of one step as corrections that follow the one numbered `last`. */
export function numbered(
  steps: Pick<Correction, 'change' | 'replaced' | 'undoes'>[],
  last: number,
): Correction[] {
  const time = new Date().toISOString();
  const batch = steps.length > 1 && { batch: last + 1 };
  return steps.map((step, place) => ({
    format: formatOf(step.change),
    id: last + 1 + place,
    time,
    ...step,
    ...batch,
  }));
}

/** A line that a crash cut short was never reported as saved, and is passed over. Other damage is not. */
export function loadCorrections(path: string): Correction[] {
  const lines = (readIfPresent(path) ?? '').split('\n');
  return lines.flatMap((line, place) => {
    const correction = parseStored<Correction>(line, path, EXAM_FORMAT);
    if (correction?.change instanceof Object) return [correction];
    if (line.trim() === '' || place === lines.length - 1) return [];
    throw new InputError(`Line ${place + 1} is damaged.`, 'Mend or delete that line.', path);
  });
}

/**
 * Returns once every byte is on the disk. If that fails, the log is left as it was, so that what was reported as
 * not saved does not count. The caller holds the corrections lock.
 */
export async function appendCorrections(path: string, corrections: Correction[]): Promise<void> {
  const log = await open(path, constants.O_RDWR | constants.O_CREAT);
  try {
    const bytes = await log.readFile();
    const lastLine = bytes.lastIndexOf('\n') + 1;
    const unended = parseStored(bytes.toString('utf8', lastLine), path, EXAM_FORMAT) !== null;
    const end = unended ? bytes.length : lastLine;
    const lines = corrections.map((correction) => `${JSON.stringify(correction)}\n`).join('');
    await log.truncate(end);
    try {
      await writeFully(log, Buffer.from(unended ? `\n${lines}` : lines), end);
      await log.sync();
      if (end === 0) await syncFolder(dirname(path));
    } catch (error) {
      // The first failure names the cause. If this fails too, the next reader passes over the cut line.
      await log.truncate(end).catch(() => {});
      throw error;
    }
  } finally {
    await log.close();
  }
}

/** The corrections that can still be undone, oldest first. */
export function standing(log: Correction[]): Correction[] {
  const undone = new Set(log.map((correction) => correction.undoes));
  return log.filter((correction) => correction.undoes === undefined && !undone.has(correction.id));
}

/** The changes that take back correction `id`, or the latest, with all that were made in the same step. */
export function undoing(log: Correction[], id?: number): { change: Change; undoes: number }[] {
  const candidates = standing(log);
  const mistake =
    id === undefined ? candidates.at(-1) : candidates.find((correction) => correction.id === id);
  if (!mistake) throw new InputError('There is no such correction to undo.', 'It may be undone already.');
  const histories = groupBy(candidates, ({ change }) => targetOf(change));
  const step = candidates.filter(
    (one) => one === mistake || (one.batch !== undefined && one.batch === mistake.batch),
  );
  return step.reverse().map((one) => {
    const history = histories.get(targetOf(one.change)) ?? [];
    if (history.pop() !== one) {
      throw new InputError('The same thing was corrected again later.', 'Undo the later correction first.');
    }
    return { change: history.at(-1)?.change ?? { ...one.change, value: null }, undoes: one.id };
  });
}

/** The corrected value of what `change` is about, as of correction `id`. Null where it is as it was read. */
export function valueAsOf(log: Correction[], change: Change, id = Infinity): Change['value'] {
  const last = log.findLast((old) => old.id <= id && targetOf(old.change) === targetOf(change));
  return last?.change.value ?? null;
}
