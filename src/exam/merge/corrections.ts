/** Brings one folder's corrections into another's, as version control does: what both changed differently is a conflict. */
import { isDeepStrictEqual } from 'node:util';
import type { Conflict } from '../audit/history.js';
import type { Change } from '../change.js';
import { targetOf } from '../corrections.js';
import type { Correction } from '../store/correction-log.js';

/** A correction keeps its time and its change in whichever folder it is, and these tell it from all others. */
const identityOf = ({ time, change }: Correction) => JSON.stringify([time, change]);

const latestOf = (log: Correction[]) =>
  new Map(log.map((correction) => [targetOf(correction.change), correction]));

function subjectOf(change: Change): string {
  if (change.kind === 'answer') return `the answer to question ${change.question}`;
  if (change.kind === 'points') return `the points for question ${change.question}`;
  if (change.kind === 'key') return `the key to question ${change.question}`;
  if (change.kind === 'field') return `the field "${change.field}"`;
  return change.kind === 'student' ? 'the student' : 'how the page is to be taken';
}

function valueOf(change: Change): string {
  if (change.kind === 'points')
    return [change.value?.points, change.value?.comment && `"${change.value.comment}"`]
      .filter((part) => part !== undefined)
      .join(' ');
  if (change.kind === 'key') return `${change.value?.accepted?.join('|')} (${change.value?.role})`;
  return typeof change.value === 'string' ? change.value || 'blank' : 'another way';
}

function conflictOf(ours: Change, theirs: Change, station: string): Conflict {
  return {
    ...(ours.kind !== 'key' && { sheet: ours.sheet }),
    ...((ours.kind === 'answer' || ours.kind === 'points') && { question: ours.question }),
    evidence: `The folders that were merged differ on ${subjectOf(ours)}: ${valueOf(ours)} is in force, but ${station} has ${valueOf(theirs)}.`,
    others: [{ label: `Take ${valueOf(theirs)}, as in ${station}`, change: theirs }],
  };
}

/** The corrections of `theirs` that `ours` lacks and can take over, and those that contradict it. */
export function mergeCorrections(
  ours: Correction[],
  theirs: Correction[],
  station: string,
): { added: Correction[]; conflicts: Conflict[] } {
  const [inOurs, inTheirs] = [ours, theirs].map((log) => new Set(log.map(identityOf)));
  const held = latestOf(ours);
  const added: Correction[] = [];
  const conflicts: Conflict[] = [];
  for (const [target, next] of latestOf(theirs)) {
    const own = held.get(target);
    const value = own?.change.value ?? null;
    if (inOurs.has(identityOf(next)) || isDeepStrictEqual(value, next.change.value)) continue;
    // Where the other folder knows our correction, its own is the later word.
    if (!own || value === null || inTheirs.has(identityOf(own))) added.push(next);
    else if (next.change.value !== null) conflicts.push(conflictOf(own.change, next.change, station));
  }
  return { added, conflicts };
}
