import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { blaming, InputError } from '../../base/errors.js';
import { looksLikeScan } from '../../io/scan-name.js';
import { type Key, type KeyDraft, type KeyFile, versionName } from '../../key/key.js';
import { applyRules, type Rules } from '../../key/rules.js';
import type { KeyOptions } from './key-options.js';
import { describeDrafts } from './typed/drafts.js';
import { checkAnswered, readTypedKey } from './typed-key.js';

function described(drafts: KeyDraft[], source: string): KeyFile {
  return { drafts, warnings: [], notes: describeDrafts(drafts, source) };
}

async function readKeyFile(path: string, options: KeyOptions): Promise<KeyFile> {
  const readScan = (scan: string) =>
    blaming(scan, async () => (await import('./scan-key.js')).readScanKeys(scan, options.layout));
  if (looksLikeScan(path)) return described(await readScan(path), 'the marks on a scan');
  if (extname(path).toLowerCase() !== '.json') return readTypedKey(path, options);
  const { readEvaluation } = await import('../../omrchecker/evaluation.js');
  return described([await readEvaluation(path, readScan)], "OMRChecker's evaluation");
}

/** Splits `B=key.txt`, unless a file has that very name. */
export function splitKeySource(source: string): { version: string | null; path: string } {
  const match = existsSync(source) ? null : /^([^=\\/]+)=(.+)$/.exec(source);
  return match ? { version: versionName(match[1]), path: match[2] } : { version: null, path: source };
}

function doubtWarnings({ entries }: KeyDraft): string[] {
  return entries
    .filter(({ doubt }) => doubt)
    .map(({ number, doubt }) => `Question ${number} is in doubt (${doubt}).`);
}

async function readSource(source: string, options: KeyOptions): Promise<KeyFile> {
  const { version, path } = splitKeySource(source);
  return blaming(path, async () => {
    const file = await readKeyFile(path, options);
    checkAnswered(file);
    const { drafts, warnings, notes = [] } = file;
    return {
      drafts: drafts.map((draft) => ({ ...draft, version: version ?? draft.version })),
      warnings: [...warnings, ...drafts.flatMap(doubtWarnings)].map((warning) => `${path}: ${warning}`),
      notes: notes.map((note) => `${path}: ${note}`),
    };
  });
}

/** Reads answer files, tables, scans or OMRChecker evaluations. `B=key.txt` is the key of version B. */
export async function readKeys(sources: string[], options: KeyOptions = {}): Promise<KeyFile> {
  const files: KeyFile[] = [];
  for (const source of sources) files.push(await readSource(source, options));
  const drafts = files.flatMap((file) => file.drafts);
  if (drafts.length > 1 && drafts.some(({ version }) => version === null)) {
    throw new InputError(
      'There are several keys, and not each has a version.',
      'Name them, as in --key A=a.txt --key B=b.txt.',
    );
  }
  for (const [version, same] of groupBy(drafts, (draft) => draft.version)) {
    if (same.length > 1)
      throw new InputError(`There are ${same.length} keys for version ${version}.`, 'Give one.');
  }
  return {
    drafts,
    warnings: files.flatMap((file) => file.warnings),
    notes: files.flatMap((file) => file.notes ?? []),
  };
}

/** The same, ready to score with. A doubt on a scanned key stays on its question. */
export async function loadKeys(
  sources: string[],
  options: KeyOptions & { rules?: Rules } = {},
): Promise<Key[]> {
  return applyRules((await readKeys(sources, options)).drafts, options.rules ?? {});
}
