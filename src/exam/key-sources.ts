/** Remembers the files that an exam's key came from, and notices when one has been edited since. */
import { resolve } from 'node:path';
import { GradeError } from '../base/errors.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';
import { readKeys, splitKeySource } from './keys/load-keys.js';
import { hashOfFile } from './store/hash.js';
import type { ExamSettings, KeySource } from './store/manifest.js';

/** Null for a file that is gone, or that was a pipe. Neither can be compared with. */
function hashIfPresent(path: string): string | null {
  try {
    return hashOfFile(path);
  } catch {
    return null;
  }
}

/** `sources` are as `readKeys` takes them. */
export function noteKeySources(sources: string[]): KeySource[] {
  return sources.map(splitKeySource).flatMap(({ path, version }) => {
    const hash = hashIfPresent(path);
    return hash === null ? [] : { path: resolve(path), version, hash };
  });
}

/** All that a score can rest on. */
const gistOf = (entry?: KeyEntry) =>
  JSON.stringify(
    entry && [entry.accepted, entry.points, entry.wrong, entry.blank, entry.partial, entry.role, entry.kind],
  );

/** The questions at which two keys differ, in order. */
export function differencesOfKeys(now: KeyDraft, before?: KeyDraft): number[] {
  const [ours, theirs] = [now, before].map(
    (draft) => new Map(draft?.entries.map((entry) => [entry.number, entry])),
  );
  return [...new Set([...ours.keys(), ...theirs.keys()])]
    .filter((number) => gistOf(ours.get(number)) !== gistOf(theirs.get(number)))
    .sort((a, b) => a - b);
}

async function checked(source: KeySource, { keys, layout }: ExamSettings): Promise<KeySource> {
  const { path, version, hash: read } = source;
  const hash = hashIfPresent(path) ?? read;
  if (hash === source.changed?.hash) return source;
  if (hash === read) return { path, version, hash };
  try {
    const { drafts } = await readKeys([version === null ? path : `${version}=${path}`], {
      layout: layout ?? undefined,
    });
    const byVersion = drafts
      .map((draft) => ({
        draft,
        numbers: differencesOfKeys(
          draft,
          keys.find((key) => key.version === draft.version),
        ),
      }))
      .filter(({ numbers }) => numbers.length > 0);
    // A file that was only saved again, with the same answers, is no news.
    if (byVersion.length === 0) return { path, version, hash: read };
    const questions = [...new Set(byVersion.flatMap(({ numbers }) => numbers))].sort((a, b) => a - b);
    return {
      ...source,
      changed: { path, hash, questions, versions: byVersion.map(({ draft }) => draft.version) },
    };
  } catch (error) {
    if (!(error instanceof GradeError)) throw error;
    return { ...source, changed: { path, hash, questions: [], versions: [] } };
  }
}

export async function checkKeySources(sources: KeySource[], settings: ExamSettings): Promise<KeySource[]> {
  const results: KeySource[] = [];
  for (const source of sources) results.push(await checked(source, settings));
  return results;
}
