import { InputError } from '../../base/errors.js';
import { writeAtomic } from '../../io/write.js';
import type { Layout } from '../../layout/layout.js';
import type { KeyDraft } from '../../key/key.js';
import type { Rules } from '../../key/rules.js';
import type { Gradebook } from '../output/gradebook-formats.js';
import type { GradeBand } from '../results.js';
import type { Roster } from '../roster/roster.js';
import type { OpenedKeys } from '../../seal/opened-keys.js';
import { FORMAT, parseStored, readIfPresent } from './folder.js';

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
}

export interface Manifest {
  format: typeof FORMAT;
  settings: ExamSettings;
  /** In input order. */
  files: StackFile[];
  /** What the sealed keys say. The secret is never stored. */
  opened?: OpenedKeys;
}

export function emptyManifest(title: string): Manifest {
  return {
    format: FORMAT,
    settings: { title, layout: null, keys: [], rules: {}, bands: [], exports: [], reports: {} },
    files: [],
  };
}

/** A hash becomes part of a path, so nothing else may stand in its place. */
function isWhole({ settings, files }: Manifest): boolean {
  return (
    Array.isArray(files) &&
    files.every((file) => /^[0-9a-f]+$/.test(file?.hash) && typeof file.origin === 'string') &&
    [settings?.keys, settings?.bands, settings?.exports].every(Array.isArray) &&
    [settings.rules, settings.reports].every((part) => part instanceof Object)
  );
}

/** Null where the folder holds no exam yet. */
export function loadManifest(path: string): Manifest | null {
  const text = readIfPresent(path);
  if (text === null) return null;
  const manifest = parseStored<Manifest>(text, path);
  if (manifest && isWhole(manifest)) return manifest;
  throw new InputError(
    'It is damaged, or is not the file of an exam.',
    'Move it away and run again with all the scans and the key: readings and corrections are kept.',
    path,
  );
}

export function saveManifest(path: string, manifest: Manifest): Promise<void> {
  return writeAtomic(path, `${JSON.stringify(manifest)}\n`, { durable: true });
}
