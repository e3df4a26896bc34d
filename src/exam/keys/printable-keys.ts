/** Reads keys for printing. What is on paper cannot be mended, so they are checked first. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { blaming, InputError } from '../../base/errors.js';
import { onFile } from '../../io/file-error.js';
import type { Layout } from '../../layout/layout.js';
import type { KeyDraft } from '../../key/key.js';
import { readKeys } from './load-keys.js';
import { applyRules } from '../../key/rules.js';
import type { Roster } from '../roster/roster.js';
import { fitKey } from '../scoring/fit-key.js';
import { CLUTTER_NAME } from '../stack/find-scans.js';
import { type Deal, dealKeys } from './deal-keys.js';

export async function readKeyToSeal(
  path: string,
  layout?: Layout,
): Promise<{ key: KeyDraft; warnings: string[] }> {
  const { drafts, warnings } = await readKeys([path], { layout, keepBlanks: true });
  if (drafts.length > 1) {
    throw new InputError(
      `It holds ${drafts.length} versions, and a sheet carries one key.`,
      'Give each its own file.',
      path,
    );
  }
  const doubted = drafts[0].entries.find(({ doubt }) => doubt);
  if (doubted) {
    throw new InputError(
      `Question ${doubted.number} is in doubt (${doubted.doubt}).`,
      'Give the key as text.',
      path,
    );
  }
  const entries = drafts[0].entries.map((entry) => ({ ...entry, doubt: undefined }));
  return { key: { version: null, entries }, warnings };
}

export function checkFit(key: KeyDraft, layout: Layout, path: string): void {
  const { misfit } = fitKey(applyRules([key], {})[0], layout);
  if (misfit) throw new InputError(misfit, 'Mend the key, or use a sheet that has those boxes.', path);
}

export interface KeySet extends Deal {
  /** By path. */
  keys: Map<string, KeyDraft>;
  warnings: string[];
}

/** A key for each student, from the files of a folder. */
export async function readKeySet(folder: string, roster: Roster): Promise<KeySet> {
  const entries = await onFile(folder, 'read', () => readdir(folder, { withFileTypes: true }));
  const paths = entries
    .filter((entry) => !entry.isDirectory() && !CLUTTER_NAME.test(entry.name))
    .map(({ name }) => join(folder, name));
  if (paths.length === 0)
    throw new InputError('The folder holds no key.', 'Put a key file in it for each student.', folder);
  const deal = await blaming(folder, () => dealKeys(paths, roster));
  const set: KeySet = { ...deal, keys: new Map(), warnings: [] };
  for (const path of new Set(deal.files)) {
    const { key, warnings } = await readKeyToSeal(path);
    set.keys.set(path, key);
    set.warnings.push(...warnings);
  }
  return set;
}
