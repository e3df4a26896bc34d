import { InputError } from '../../base/errors.js';
import { writeAtomic } from '../../io/write.js';
import type { Layout } from '../../layout/layout.js';
import type { KeyDraft } from '../../key/key.js';
import type { Rules } from '../../key/rules.js';
import type { TopicsByQuestion } from '../../key/topics.js';
import type { Gradebook } from '../output/gradebook-formats.js';
import type { GradeBand } from '../results.js';
import type { Roster } from '../roster/roster.js';
import type { OpenedKeys } from '../../seal/opened-keys.js';
import type { ChangedKeyFile, Conflict } from '../audit/history.js';
import { EXAM_FORMAT, parseStored } from './folder.js';

/** What an exam remembers from run to run. */
export interface ExamSettings {
  title: string;
  /** The layout that every page is read with. With null, each page's own is picked. */
  layout: Layout | null;
  keys: KeyDraft[];
  /** Whether each sheet is scored by the key that is sealed onto it, and never by `keys`. */
  sealed?: boolean;
  rules: Rules;
  /** No sheet's score is lower than this, whatever the penalties. */
  minScore?: number | null;
  /** They overrule those in the key. */
  topics?: TopicsByQuestion;
  roster?: Roster;
  /** Highest first. */
  bands: GradeBand[];
  exports: Gradebook[];
  /** The gradebook column that the scores go to. */
  assignment?: string;
  reports: { hideKey?: boolean; paper?: 'letter' | 'a4'; font?: string };
}

/** A file that was handed in. */
export interface StackFile {
  /** Of its content; of its origin where it could not be read. */
  hash: string;
  /** Where it came from, from which its sheets are named. */
  origin: string;
  /** Why the file could not be copied. */
  problem?: string;
  /** Whether something else has since been saved under its name. */
  overwritten?: boolean;
}

/** A file that the key was read from. */
export interface KeySource {
  path: string;
  /** The version that it was given for, as in `B=key.txt`. */
  version: string | null;
  /** Of its content when it was read. */
  hash: string;
  /** What the latest run found in it, if that was something else. */
  changed?: ChangedKeyFile;
}

/** A conflict stands until the thing it is about is corrected again, after the correction numbered `since`. */
export type StoredConflict = Conflict & { since: number };

export interface Manifest {
  format: typeof EXAM_FORMAT;
  settings: ExamSettings;
  /** In input order. */
  files: StackFile[];
  /** What the sealed keys say. The secret is never stored. */
  opened?: OpenedKeys;
  keySources: KeySource[];
  /** What folders that were merged into this one disagreed on. */
  conflicts: StoredConflict[];
}

export function emptyManifest(title: string): Manifest {
  return {
    format: EXAM_FORMAT,
    settings: { title, layout: null, keys: [], rules: {}, bands: [], exports: [], reports: {} },
    files: [],
    keySources: [],
    conflicts: [],
  };
}

/** A hash becomes part of a path, so nothing else may stand in its place. */
function isWhole({ settings, files, keySources, conflicts }: Manifest): boolean {
  return (
    Array.isArray(files) &&
    files.every((file) => /^[0-9a-f]+$/.test(file?.hash) && typeof file.origin === 'string') &&
    [settings?.keys, settings?.bands, settings?.exports, keySources, conflicts].every(Array.isArray) &&
    [settings.rules, settings.reports].every((part) => part instanceof Object)
  );
}

/** Format 1 did not note where a key came from, and knew no merging. The file changes only when it is next saved. */
function migrated(stored: { format: number }): Manifest {
  return {
    ...stored,
    ...(stored.format < EXAM_FORMAT && { format: EXAM_FORMAT, keySources: [], conflicts: [] }),
  } as unknown as Manifest;
}

export function parseManifest(text: string, path: string): Manifest {
  const stored = parseStored(text, path, EXAM_FORMAT);
  const manifest = stored && migrated(stored);
  if (manifest && isWhole(manifest)) return manifest;
  throw new InputError(
    'It is damaged, or is not the file of an exam.',
    'Move it away and run again with all the scans and the key: readings and corrections are kept.',
    path,
  );
}

/** Returns the text that it wrote. */
export async function saveManifest(path: string, manifest: Manifest): Promise<string> {
  const text = `${JSON.stringify(manifest)}\n`;
  await writeAtomic(path, text, { durable: true });
  return text;
}
