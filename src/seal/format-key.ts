import { definedOnly } from '../base/collections.js';
import { formatAnswers } from '../io/answer-file.js';
import { formatCsv } from '../io/write-table.js';
import { keyTable } from '../key/key-table.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';

/** Whether it says nothing but its number and at most one answer. */
function isPlain(entry: KeyEntry): boolean {
  const says = (object: object, members: string[]) =>
    Object.keys(definedOnly(object)).every((member) => members.includes(member));
  const { accepted } = entry;
  return (
    says(entry, ['number', 'accepted', 'doubt']) &&
    accepted.length <= 1 &&
    says(accepted[0] ?? {}, ['answer'])
  );
}

/** A key file that gives the same key: an answer file, or a table if the key says more than that can. */
export function formatKey(key: KeyDraft): string {
  if (!key.entries.every(isPlain)) return formatCsv(keyTable([key]));
  return formatAnswers(
    key.entries.map(({ number, accepted }) => ({ number, marked: accepted[0]?.answer ?? '', margin: false })),
  );
}
