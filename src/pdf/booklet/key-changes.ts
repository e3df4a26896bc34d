/** Guards the keys of booklets that may be on paper already. */
import { InputError } from '../../base/errors.js';
import { listed } from '../../exam/phrases.js';
import type { KeyDraft, KeyEntry } from '../../key/key.js';

export interface KeyChanges {
  /** Whether a printed booklet would have other questions or choices than its new key expects. */
  reordered: boolean;
  /** The bank's numbers of the questions whose answers or points differ. */
  rescored: number[];
}

/** Thrown where new booklets would change keys that the folder holds, and `replace` was not given. */
export class KeysWouldChange extends InputError {}

/** Wording and topics are left out of both, so that a slip of the pen can be mended freely. */
const orderOf = ({ entries }: KeyDraft) =>
  JSON.stringify(
    entries.map(({ number, kind = 'choice', item }) => [
      number,
      kind,
      item?.number,
      Object.entries(item?.labels ?? {}).sort(),
    ]),
  );
const scoringOf = ({ accepted, points, wrong, blank, partial, role }: KeyEntry) =>
  JSON.stringify([
    accepted.map((one) => [one.answer, one.points, one.range?.min, one.range?.max]),
    points,
    wrong,
    blank,
    partial,
    role,
  ]);

export function keyChanges(stored: KeyDraft[], planned: KeyDraft[]): KeyChanges {
  const byVersion = new Map(planned.map((key) => [key.version, key]));
  const rescored = new Set<number>();
  for (const old of stored) {
    const key = byVersion.get(old.version);
    if (!key || orderOf(key) !== orderOf(old)) return { reordered: true, rescored: [] };
    for (const [index, entry] of key.entries.entries())
      if (scoringOf(entry) !== scoringOf(old.entries[index]))
        rescored.add(entry.item?.number ?? entry.number);
  }
  return { reordered: false, rescored: [...rescored].sort((a, b) => a - b) };
}

/** @param hasScans Whether sheets of the old booklets have been handed in. */
export function refuseChanges(
  { reordered, rescored }: KeyChanges,
  folder: string,
  replace: boolean,
  hasScans: boolean,
): void {
  if (reordered && hasScans) {
    const problem = 'It holds scans, which the keys of booklets in another order would score wrongly.';
    throw new InputError(problem, 'Make the new booklets in another folder.', folder);
  }
  if (reordered && !replace) {
    throw new KeysWouldChange(
      'It holds the keys of booklets that may be printed, and the new ones have other questions or another order.',
      'Choose another folder, or add --replace if no old booklet will be handed in.',
      folder,
    );
  }
  if (rescored.length > 0 && !replace) {
    throw new KeysWouldChange(
      `It holds the keys of booklets that may be printed, and the answer or the points of question ${listed(rescored)} would change.`,
      'Add --replace to change them, or choose another folder.',
      folder,
    );
  }
}
