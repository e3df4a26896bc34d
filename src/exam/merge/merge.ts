/** Merges the folders that several scanning stations filled for one exam. No page is read again. */
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { blaming, InputError } from '../../base/errors.js';
import { sum } from '../../base/numbers.js';
import type { OnProgress } from '../../base/progress.js';
import { applyRules } from '../../key/rules.js';
import type { Conflict } from '../audit/history.js';
import { shortNames } from '../stack/file-names.js';
import { appendCorrections, type Correction } from '../store/correction-log.js';
import { examPaths } from '../store/folder.js';
import type { ExamSettings } from '../store/manifest.js';
import { ExamState } from '../store/state.js';
import { mergeCorrections } from './corrections.js';
import { copyPages } from './pages.js';
import { mergeSettings } from './settings.js';

export interface Station {
  name: string;
  state: ExamState;
}

/** Opens the folders, which are only read. `target` itself may be among them, and is passed over. */
export function openStations(folders: string[], target: string): Station[] {
  const paths = [...new Set(folders.map((folder) => resolve(folder)))].filter((path) => path !== target);
  return shortNames(paths).map((name, place) => {
    const state = new ExamState(examPaths(paths[place]));
    if (!existsSync(state.paths.manifest))
      throw new InputError(
        "It is not an exam's folder.",
        'Name the folders that the stations graded into.',
        paths[place],
      );
    state.refresh();
    return { name, state };
  });
}

/** A new folder takes the first station's settings, but not a title that is only that station's name. */
function firstSettings(target: ExamState, [first]: Station[]): ExamSettings {
  if (existsSync(target.paths.manifest) || !first) return target.manifest.settings;
  const { settings } = first.state.manifest;
  const isDefault = settings.title === basename(first.state.paths.folder);
  return { ...settings, title: isDefault ? target.manifest.settings.title : settings.title };
}

/** Works out all but the pages, and so refuses folders that cannot be merged before anything is written. */
export async function planMerge(target: ExamState, stations: Station[]) {
  let settings = firstSettings(target, stations);
  const log = [...target.log];
  const [conflicts, warnings]: [Conflict[], string[]] = [[], []];
  for (const { name, state } of stations) {
    const ofSettings = mergeSettings(settings, state.manifest.settings, name);
    settings = ofSettings.settings;
    await blaming(name, () => applyRules(settings.keys, settings.rules));
    const ofLog = mergeCorrections(log, state.log, name);
    for (const { format, time, change, replaced } of ofLog.added)
      log.push({ format, id: (log.at(-1)?.id ?? 0) + 1, time, change, replaced } satisfies Correction);
    conflicts.push(...ofSettings.conflicts, ...ofLog.conflicts);
    warnings.push(...ofSettings.warnings);
  }
  return { settings, log, conflicts, warnings };
}

/** The caller holds both of the target's locks. Merging a folder again adds only what is new in it. Returns warnings. */
export async function mergeInto(
  target: ExamState,
  stations: Station[],
  onProgress?: OnProgress,
): Promise<string[]> {
  const { settings, log, conflicts, warnings } = await planMerge(target, stations);
  const store = target.store.forSettings(settings);
  await store.makeFolders();
  const files = new Map(target.manifest.files.map((file) => [file.hash, file]));
  const total = sum(stations.map(({ state }) => state.manifest.files.length));
  let done = 0;
  for (const { name, state } of stations) {
    for (const file of await copyPages(state, name, store, files, () => onProgress?.(++done, total)))
      files.set(file.hash, file);
  }
  // The corrections go first. A kill must not leave a sheet in the exam without them.
  if (log.length > target.log.length)
    await appendCorrections(target.paths.corrections, log.slice(target.log.length));
  const manifests = [target, ...stations.map(({ state }) => state)].map(({ manifest }) => manifest);
  const known = new Set(target.manifest.conflicts.map(({ sheet, evidence }) => sheet + evidence));
  const since = log.at(-1)?.id ?? 0;
  await target.save(
    {
      settings,
      files: [...files.values()],
      opened: settings.sealed
        ? Object.assign({}, ...manifests.map(({ opened }) => opened).reverse())
        : undefined,
      keySources: [
        ...new Map(manifests.flatMap(({ keySources }) => keySources.map((one) => [one.hash, one]))).values(),
      ],
      conflicts: [
        ...target.manifest.conflicts,
        ...conflicts
          .filter(({ sheet, evidence }) => !known.has(sheet + evidence))
          .map((one) => ({ ...one, since })),
      ],
    },
    store,
  );
  target.refresh();
  return warnings;
}
