/** A person's corrections: one line each in a file that only grows. The last word on a target holds. */
import { constants, open } from 'node:fs/promises';
import { InputError } from '../../base/errors.js';
import type { Change } from '../change.js';
import type { Corrections } from '../grade-exam.js';
import type { SheetCorrections } from '../grade-sheet.js';
import type { KeyChange } from '../../key/rules.js';
import { type FORMAT, parseStored, readIfPresent } from './folder.js';

export type { Change };

export interface Correction {
  format: typeof FORMAT;
  /** From 1, in the order in which they were made. */
  id: number;
  /** ISO 8601. */
  time: string;
  change: Change;
  /** The value that was in force before, whether read or corrected. */
  replaced: Change['value'];
  /** The correction that this one takes back. */
  undoes?: number;
}

/** Equal for two changes of the same thing. */
function targetOf(change: Change): string {
  const owner =
    change.kind === 'key' ? change.key : change.kind === 'settled' ? change.finding : change.sheet;
  const part = 'question' in change ? change.question : 'field' in change ? change.field : '';
  return `${change.kind}/${owner}/${part}`;
}

/** A line that a crash cut short was never reported as saved, and is passed over. Other damage is not. */
export function loadCorrections(path: string): Correction[] {
  const lines = (readIfPresent(path) ?? '').split('\n');
  return lines.flatMap((line, place) => {
    const correction = parseStored<Correction>(line, path);
    if (correction?.change instanceof Object) return [correction];
    if (line.trim() === '' || place === lines.length - 1) return [];
    throw new InputError(`Line ${place + 1} is damaged.`, 'Mend or delete that line.', path);
  });
}

/** Returns once the line is on the disk. The caller holds the corrections lock. */
export async function appendCorrection(path: string, correction: Correction): Promise<void> {
  const log = await open(path, constants.O_RDWR | constants.O_CREAT);
  try {
    const bytes = await log.readFile();
    const lastLine = bytes.lastIndexOf('\n') + 1;
    const unended = parseStored(bytes.toString('utf8', lastLine), path) !== null;
    const end = unended ? bytes.length : lastLine;
    await log.truncate(end);
    await log.write(`${unended ? '\n' : ''}${JSON.stringify(correction)}\n`, end);
    await log.sync();
  } finally {
    await log.close();
  }
}

/** The corrections that can still be undone, oldest first. */
export function standing(log: Correction[]): Correction[] {
  const undone = new Set(log.map((correction) => correction.undoes));
  return log.filter((correction) => correction.undoes === undefined && !undone.has(correction.id));
}

/** The change that takes back correction `id`, or the latest. */
export function undoing(log: Correction[], id?: number): { change: Change; undoes: number } {
  const candidates = standing(log);
  const mistake =
    id === undefined ? candidates.at(-1) : candidates.find((correction) => correction.id === id);
  if (!mistake) throw new InputError('There is no such correction to undo.', 'It may be undone already.');
  const history = candidates.filter(({ change }) => targetOf(change) === targetOf(mistake.change));
  if (history.at(-1) !== mistake) {
    throw new InputError('The same thing was corrected again later.', 'Undo the later correction first.');
  }
  return { change: history.at(-2)?.change ?? { ...mistake.change, value: null }, undoes: mistake.id };
}

/** The corrected value of what `change` is about, as of correction `id`. Null where it is as it was read. */
export function valueAsOf(log: Correction[], change: Change, id = Infinity): Change['value'] {
  const last = log.findLast((old) => old.id <= id && targetOf(old.change) === targetOf(change));
  return last?.change.value ?? null;
}

interface CorrectionsInForce extends Corrections {
  /** The IDs of the pages that were taken out of the exam. */
  removed: Set<string>;
}

export function inForce(log: Correction[]): CorrectionsInForce {
  const sheets = new Map<string, SheetCorrections>();
  const keys = new Map<string, Map<number, KeyChange>>();
  const removed = new Set<string>();
  for (const change of new Map(log.map(({ change }) => [targetOf(change), change])).values()) {
    if (change.value === null || change.kind === 'settled') continue;
    if (change.kind === 'key') {
      keys.set(change.key, (keys.get(change.key) ?? new Map()).set(change.question, change.value));
      continue;
    }
    const sheet: SheetCorrections = sheets.get(change.sheet) ?? { answers: new Map(), fields: new Map() };
    sheets.set(change.sheet, sheet);
    if (change.kind === 'answer') sheet.answers.set(change.question, change.value);
    else if (change.kind === 'field') sheet.fields.set(change.field, change.value);
    else if (change.kind === 'student') sheet.student = change.value;
    else if (change.kind === 'removed') removed.add(change.sheet);
  }
  return { sheets, keys, removed };
}
