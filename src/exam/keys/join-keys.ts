import type { KeyDraft } from '../../key/key.js';

/** Each added key replaces only the one of its own version. A key with no version replaces all, and yields to any. */
export function joinKeys(old: KeyDraft[], added: KeyDraft[]): KeyDraft[] {
  if (added.some(({ version }) => version === null)) return added;
  const kept = old.filter(({ version }) => version !== null && added.every((key) => key.version !== version));
  return [...kept, ...added].sort((a, b) =>
    (a.version ?? '').localeCompare(b.version ?? '', 'en', { numeric: true }),
  );
}
