/** Takes new settings and scans into an exam's folder. */
import { basename } from 'node:path';
import { definedOnly } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { KeyDraft } from '../key/key.js';
import { applyRules } from '../key/rules.js';
import { keyLookup, openKeys, unopenedWarnings } from '../seal/opened-keys.js';
import type { Sealer } from '../seal/sealer.js';
import { type Corrections, inForce } from './corrections.js';
import { checkKeySources, noteKeySources } from './key-sources.js';
import { joinKeys } from './keys/join-keys.js';
import { listed, namedQuestions } from './phrases.js';
import { misfitOfAll } from './scoring/fit-key.js';
import { sealsOf } from './stack/file-pages.js';
import { findScans, type FoundScans, type ScanFile } from './stack/find-scans.js';
import { listPages, type Stack } from './stack/list-pages.js';
import { readStack, type StackOptions } from './stack/read-stack.js';
import type { KeptThread } from './stack/reading-threads.js';
import { fileHashOf } from './store/hash.js';
import type { ExamSettings, KeySource, Manifest, StackFile } from './store/manifest.js';
import type { ExamState } from './store/state.js';

export interface ExamUpdate {
  /** Each one that is given replaces the exam's. */
  settings?: Partial<ExamSettings>;
  /** Optional settings that the exam is to be without, such as the roster. */
  clear?: (keyof ExamSettings)[];
  /** Keys that join the exam's. Each replaces only the key of its own version, and a key that has no version. */
  addKeys?: KeyDraft[];
  /** What `readKeys` was given for the new keys. The exam then notices when those files change. */
  keySources?: string[];
  /** Files and folders. */
  scans?: (string | ScanFile)[];
  /** Opens the keys of new sheets, where the settings say `sealed`. */
  sealer?: Sealer;
  /** Runs under the folder's lock before anything is saved. If it throws, nothing is. */
  alongside?: () => Promise<void>;
}

function settingsAfter(
  before: ExamSettings,
  { settings = {}, clear = [], addKeys }: ExamUpdate,
): ExamSettings {
  const cleared = Object.fromEntries(clear.map((name) => [name, undefined]));
  const after = { ...before, ...cleared, ...definedOnly(settings) };
  return addKeys ? { ...after, keys: joinKeys(after.keys, addKeys) } : after;
}

function sourcesAfter(
  before: KeySource[],
  { settings = {}, addKeys, keySources = [] }: ExamUpdate,
): KeySource[] {
  const stays = ({ version }: KeySource) =>
    !settings.keys &&
    (addKeys ?? []).every((key) => version !== null && key.version !== null && key.version !== version);
  return [...before.filter(stays), ...noteKeySources(keySources)];
}

/** Finds the scans, and refuses what can be told to be wrong before the lock makes the folder. */
export async function prepareUpdate(manifest: Manifest, update: ExamUpdate): Promise<FoundScans> {
  const { scans = [] } = update;
  const found = await findScans(scans);
  if (scans.length > 0 && found.files.length === 0 && manifest.files.length === 0) {
    throw new InputError(
      'No scans were found.',
      'Give images or PDFs, or folders of them.',
      listed(found.searched),
    );
  }
  const { keys, rules } = settingsAfter(manifest.settings, update);
  if (update.settings?.keys ?? update.addKeys) applyRules(keys, rules);
  return found;
}

/** Returns warnings about the keys that stay sealed. */
async function openSeals(state: ExamState, { pages }: Corrections, sealer?: Sealer): Promise<string[]> {
  const { files, settings, opened: known = {} } = state.manifest;
  const seals = sealsOf(files, state.store, pages);
  const opened = sealer ? await openKeys(seals, known, sealer) : known;
  // Rules that fit none of the keys are refused here, before the keys are stored with them.
  keyLookup(opened, settings.rules);
  await state.save({ opened });
  return unopenedWarnings(seals, opened);
}

function keyChangeWarnings({ keys }: Corrections): string[] {
  const changed = [...keys.values()].flatMap((changes) => [...changes.keys()]);
  return changed.length > 0
    ? [`Changes made in review overrule this key at ${namedQuestions(changed, listed)}.`]
    : [];
}

/** Says what became of the files that this run found to have been saved over. */
function overwriteWarnings(overwritten: StackFile[], { sheets }: Stack): string[] {
  const present = new Set(sheets.map(({ id }) => fileHashOf(id)));
  const namesOf = (stay: boolean) =>
    overwritten.filter(({ hash }) => present.has(hash) === stay).map(({ origin }) => basename(origin));
  const notes: [string, string[]][] = [
    ['so the new sheet replaces the old and keeps its corrections', namesOf(false)],
    ['but to other sheets, so both the earlier and the new ones count', namesOf(true)],
  ];
  return notes.flatMap(([note, names]) =>
    names.length > 0 ? `Changed since the last run, ${note}: ${listed(names)}.` : [],
  );
}

/** The caller holds the run lock. Returns warnings. */
export async function applyUpdate(
  state: ExamState,
  found: FoundScans,
  update: ExamUpdate,
  options: StackOptions & { kept?: KeptThread },
): Promise<string[]> {
  const before = state.manifest;
  const settings = settingsAfter(before.settings, update);
  const keys = applyRules(settings.keys, settings.rules);
  const hasNewKeys = Boolean(update.settings?.keys ?? update.addKeys);
  const keySources = await checkKeySources(sourcesAfter(before.keySources, update), settings);
  const corrections = inForce(state.log.map(({ change }) => change));
  // Whoever gives the key anew has decided between the settings of folders that were merged.
  const conflicts = before.conflicts.filter(({ others }) => others.length > 0 || !update.settings?.keys);
  const store = state.store.forSettings(settings);
  await update.alongside?.();
  const { files, warnings } = await readStack(before.files, found, store, {
    ...options,
    helps: corrections.pages,
    onListed: (files) => state.save({ settings, files, keySources, conflicts }, store),
  });
  const known = new Set(before.files.flatMap(({ hash, overwritten }) => (overwritten ? hash : [])));
  const overwritten = files.filter((file) => file.overwritten && !known.has(file.hash));
  if (overwritten.length > 0)
    warnings.push(...overwriteWarnings(overwritten, listPages(files, store, corrections)));
  try {
    if (settings.sealed) warnings.push(...(await openSeals(state, corrections, update.sealer)));
    const misfit =
      (hasNewKeys || update.settings?.rules) &&
      misfitOfAll(keys, listPages(files, store, corrections).sheets);
    if (misfit) throw new InputError(misfit, 'Mend the key and give it again; the readings are kept.');
  } catch (error) {
    const { keys, rules } = before.settings;
    await state.save(
      { settings: { ...settings, keys, rules }, keySources: before.keySources, conflicts: before.conflicts },
      store,
    );
    throw error;
  }
  return hasNewKeys ? [...warnings, ...keyChangeWarnings(corrections)] : warnings;
}
