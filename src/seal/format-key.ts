import { formatAnswers } from '../io/answer-file.js';
import { formatCsv } from '../io/write-table.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';

function isPlain({ accepted, points, wrong, blank, partial, role }: KeyEntry): boolean {
  const rules = [points, wrong, blank, partial, role, accepted[0]?.points];
  return accepted.length <= 1 && rules.every((rule) => rule === undefined);
}

function rowOf({ number, accepted, points, wrong, blank, partial, role }: KeyEntry) {
  const answers = accepted.map((one) =>
    one.points === undefined ? one.answer : `${one.answer}=${one.points}`,
  );
  const penalty = wrong === undefined ? '' : 0 - wrong;
  const credit = partial === undefined ? '' : partial ? 'partial' : 'exact';
  return [number, answers.join('|'), points ?? '', penalty, blank ?? '', credit, role ?? ''];
}

/** A key file that gives the same key: an answer file, or a table if the key says more than that can. */
export function formatKey({ entries }: KeyDraft): string {
  if (!entries.every(isPlain)) {
    return formatCsv([
      ['question', 'answer', 'points', 'penalty', 'blank', 'credit', 'role'],
      ...entries.map(rowOf),
    ]);
  }
  return formatAnswers(
    entries.map(({ number, accepted }) => ({ number, marked: accepted[0]?.answer ?? '', margin: false })),
  );
}
