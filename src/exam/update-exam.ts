/** Takes new settings and scans into an exam's folder. */
import { definedOnly } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { applyRules } from '../key/rules.js';
import { listed } from './phrases.js';
import { misfitOfAll } from './scoring/fit-key.js';
import { keyLookup, openKeys, unopenedWarnings } from '../seal/opened-keys.js';
import type { Sealer } from '../seal/sealer.js';
import { findScans, type Found, type ScanFile } from './stack/find-scans.js';
import { listPages, sealsOf } from './stack/list-pages.js';
import { readStack, type StackOptions } from './stack/read-stack.js';
import { type Correction, inForce } from './store/correction-log.js';
import type { ExamSettings, Manifest } from './store/manifest.js';
import type { ExamState } from './store/state.js';

export interface ExamUpdate {
  settings?: Partial<ExamSettings>;
  /** Files and folders. */
  scans?: (string | ScanFile)[];
  /** Opens the keys of new sheets, where the settings say `sealed`. */
  sealer?: Sealer;
}

/** Finds the scans, and refuses what can be told to be wrong before the lock makes the folder. */
export async function prepareUpdate(
  manifest: Manifest,
  { settings = {}, scans = [] }: ExamUpdate,
): Promise<Found> {
  const found = await findScans(scans);
  if (scans.length > 0 && found.files.length === 0 && manifest.files.length === 0) {
    throw new InputError(
      'No scans were found.',
      'Give images or PDFs, or folders of them.',
      listed(found.searched),
    );
  }
  if (settings.keys) applyRules(settings.keys, settings.rules ?? manifest.settings.rules);
  return found;
}

/** Returns warnings about the keys that stay sealed. */
async function openSeals(state: ExamState, sealer?: Sealer): Promise<string[]> {
  const { files, settings, opened: known = {} } = state.manifest;
  const seals = sealsOf(files, state.store);
  const opened = sealer ? await openKeys(seals, known, sealer) : known;
  // Rules that fit none of the keys are refused here, before the keys are stored with them.
  keyLookup(opened, settings.rules);
  await state.save({ opened });
  return unopenedWarnings(seals, opened);
}

function keyChangeWarnings(log: Correction[]): string[] {
  const changed = [...inForce(log).keys.values()].flatMap((changes) => [...changes.keys()]);
  return changed.length > 0
    ? [`Changes made in review overrule this key at question ${listed(changed)}.`]
    : [];
}

/** The caller holds the run lock. Returns warnings. */
export async function applyUpdate(
  state: ExamState,
  found: Found,
  { settings = {}, sealer }: ExamUpdate,
  options: StackOptions,
): Promise<string[]> {
  const before = state.manifest.settings;
  const after = { ...before, ...definedOnly(settings) };
  const keys = applyRules(after.keys, after.rules);
  const store = state.store.forSettings(after);
  const { files, warnings } = await readStack(state.manifest.files, found, store, {
    ...options,
    onListed: (files) => state.save({ settings: after, files }, store),
  });
  try {
    if (after.sealed) warnings.push(...(await openSeals(state, sealer)));
    const misfit = (settings.keys ?? settings.rules) && misfitOfAll(keys, listPages(files, store).sheets);
    if (misfit) throw new InputError(misfit, 'Mend the key and run again; the readings are kept.');
  } catch (error) {
    await state.save({ settings: { ...after, keys: before.keys, rules: before.rules } }, store);
    throw error;
  }
  return settings.keys ? [...warnings, ...keyChangeWarnings(state.log)] : warnings;
}
