import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { definedOnly } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { onFile } from '../io/file-error.js';
import { checkChange } from './check-change.js';
import { Grader } from './grade-exam.js';
import { applyRules } from './keys/rules.js';
import { RESULT_FILES, writeResults } from './output/write-results.js';
import { listed } from './phrases.js';
import type { ExamResults } from './results.js';
import type { KeyChanges } from './scoring/choose-key.js';
import { misfitOfAll } from './scoring/fit-key.js';
import { type KeyLookup, keyLookup, openKeys, unopenedWarnings } from './sealed/opened-keys.js';
import type { Sealer } from './sealed/sealer.js';
import { type StackOptions, readStack } from './stack/read-stack.js';
import { findScans, type ScanFile } from './stack/find-scans.js';
import { listPages, sealsOf } from './stack/list-pages.js';
import {
  appendCorrection,
  type Change,
  type Correction,
  inForce,
  loadCorrections,
  standing,
  undoing,
} from './store/correction-log.js';
import { type ExamPaths, examPaths, FORMAT } from './store/folder.js';
import { withLock } from './store/lock.js';
import {
  emptyManifest,
  type ExamSettings,
  loadManifest,
  type Manifest,
  saveManifest,
} from './store/manifest.js';
import { PageStore } from './store/pages.js';

export interface ExamUpdate {
  settings?: Partial<ExamSettings>;
  /** Files and folders. */
  scans?: (string | ScanFile)[];
  /** Opens the keys of new sheets, where the settings say `sealed`. */
  sealer?: Sealer;
}

export interface WriteOptions {
  /** To be listed with the results, such as those that `update` returned. */
  warnings?: string[];
  /** Files that must not be written over. */
  inputs?: string[];
  /** Writes further files, such as reports, under the same lock, and returns its warnings. */
  alongside?: (results: ExamResults) => Promise<string[]>;
}

export interface OpenOptions {
  /** Called when another process is working on the folder and this one has to wait. */
  onWait?: () => void;
}

function keyChangeWarnings(log: Correction[]): string[] {
  const changed = [...inForce(log).keys.values()].flatMap((changes) => [...changes.keys()]);
  return changed.length > 0
    ? [`Changes made in review overrule this key at question ${listed(changed)}.`]
    : [];
}

/**
 * An exam's folder. Each method that changes it takes a lock and starts from what is on disk, so any
 * number of processes may hold the same folder open.
 */
export class Exam {
  private readonly paths: ExamPaths;
  private manifest: Manifest;
  private store: PageStore;
  private log: Correction[] = [];
  private grading?: { stamp: string; grader: Grader; keyFor: KeyLookup };

  /** Opens a folder, which may be new. Nothing is written to it until something is changed. */
  constructor(
    folder: string,
    private readonly options: OpenOptions = {},
  ) {
    this.paths = examPaths(resolve(folder));
    this.manifest = emptyManifest(basename(this.paths.folder) || 'Exam');
    this.store = new PageStore(this.paths);
    const foreign = RESULT_FILES.find((name) => existsSync(join(folder, name)));
    if (foreign && !existsSync(this.paths.store) && !existsSync(this.paths.manifest)) {
      throw new InputError(
        `It is not an exam's folder, and its ${foreign} would be lost.`,
        'Choose a new folder.',
        folder,
      );
    }
    this.refresh();
  }

  get folder(): string {
    return this.paths.folder;
  }

  get reportsFolder(): string {
    return this.paths.reports;
  }

  get settings(): Readonly<ExamSettings> {
    return this.manifest.settings;
  }

  get isEmpty(): boolean {
    return this.manifest.files.length === 0;
  }

  /** The corrections that have not been undone, oldest first. */
  get corrections(): Correction[] {
    return standing(this.log);
  }

  /** Takes up what other processes have changed. */
  refresh(): void {
    this.manifest = loadManifest(this.paths.manifest) ?? this.manifest;
    this.store = this.store.forSettings(this.settings);
    this.log = loadCorrections(this.paths.corrections);
  }

  /** Scores the exam as it stands, from memory. Results share their parts, so do not change them. */
  results(): ExamResults {
    const corrections = inForce(this.log);
    const { grader, keyFor } = this.gradingFor(corrections.keys);
    const { sheets, ...rest } = listPages(this.manifest.files, this.store, corrections.removed, keyFor);
    return { ...grader.grade(sheets, corrections.sheets), ...rest };
  }

  /**
   * Changes the settings that are given, adds scans, and reads every page that has no reading yet. A key
   * that fits none of the sheets is refused, and the earlier one stays. Returns warnings.
   */
  async update(
    { settings = {}, scans = [], sealer }: ExamUpdate,
    options: StackOptions = {},
  ): Promise<string[]> {
    const found = await findScans(scans);
    if (scans.length > 0 && found.files.length === 0 && this.isEmpty) {
      throw new InputError(
        'No scans were found.',
        'Give images or PDFs, or folders of them.',
        listed(found.searched),
      );
    }
    // Rules that do not fit their key are refused before the lock makes the folder.
    if (settings.keys) applyRules(settings.keys, settings.rules ?? this.settings.rules);
    return this.locked(this.paths.runLock, async () => {
      const before = this.settings;
      const after = { ...before, ...definedOnly(settings) };
      const keys = applyRules(after.keys, after.rules);
      const store = this.store.forSettings(after);
      const { files, warnings } = await readStack(this.manifest.files, found, store, {
        ...options,
        onListed: (files) => this.save({ ...this.manifest, settings: after, files }, store),
      });
      try {
        if (after.sealed) warnings.push(...(await this.openSeals(sealer)));
        const misfit = (settings.keys ?? settings.rules) && misfitOfAll(keys, listPages(files, store).sheets);
        if (misfit) throw new InputError(misfit, 'Mend the key and run again; the readings are kept.');
      } catch (error) {
        const kept = { ...after, keys: before.keys, rules: before.rules };
        await this.save({ ...this.manifest, settings: kept }, store);
        throw error;
      }
      return settings.keys ? [...warnings, ...keyChangeWarnings(this.log)] : warnings;
    });
  }

  /** Resolves once the correction is on disk. It need not wait for a stack that is being read. */
  correct(change: Change): Promise<Correction> {
    return this.locked(this.paths.correctionsLock, () => this.append(change));
  }

  /** Takes back a correction: the latest, unless an `id` is given. */
  undo(id?: number): Promise<Correction> {
    return this.locked(this.paths.correctionsLock, () => {
      const { change, undoes } = undoing(this.log, id);
      return this.append(change, undoes);
    });
  }

  /** Writes the result files and the exports as the exam now stands. */
  writeResults({ warnings = [], inputs = [], alongside }: WriteOptions = {}): Promise<ExamResults> {
    return this.locked(this.paths.runLock, async () => {
      const graded = this.results();
      const results = { ...graded, warnings: [...warnings, ...graded.warnings] };
      const written = await writeResults(this.folder, results, this.settings, inputs);
      return {
        ...results,
        warnings: [...results.warnings, ...written, ...((await alongside?.(results)) ?? [])],
      };
    });
  }

  /** Returns warnings about the keys that stay sealed. */
  private async openSeals(sealer?: Sealer): Promise<string[]> {
    const { files, opened: known = {} } = this.manifest;
    const seals = sealsOf(files, this.store);
    const opened = sealer ? await openKeys(seals, known, sealer) : known;
    // Rules that fit none of the keys are refused here, before the keys are stored with them.
    keyLookup(opened, this.settings.rules);
    await this.save({ ...this.manifest, opened }, this.store);
    return unopenedWarnings(seals, opened);
  }

  /** The same grader for as long as the settings and the changes to the key stay the same. */
  private gradingFor(keyChanges: KeyChanges) {
    const { opened = {} } = this.manifest;
    const { title, keys, rules, roster, bands } = this.settings;
    const stamp = JSON.stringify([
      title,
      keys,
      opened,
      rules,
      roster,
      bands,
      this.log.findLast(({ change }) => change.kind === 'key'),
    ]);
    if (this.grading?.stamp !== stamp) {
      this.grading = {
        stamp,
        grader: new Grader({ title, keys: applyRules(keys, rules), roster, bands }, keyChanges),
        keyFor: keyLookup(opened, rules),
      };
    }
    return this.grading;
  }

  private async append(change: Change, undoes?: number): Promise<Correction> {
    const checked = checkChange(change, this.results(), this.settings.roster);
    const id = (this.log.at(-1)?.id ?? 0) + 1;
    const correction: Correction = { format: FORMAT, id, time: new Date().toISOString(), ...checked, undoes };
    await appendCorrection(this.paths.corrections, correction);
    this.log = loadCorrections(this.paths.corrections);
    return correction;
  }

  private async save(manifest: Manifest, store: PageStore): Promise<void> {
    await saveManifest(this.paths.manifest, manifest);
    this.manifest = manifest;
    this.store = store;
  }

  private locked<T>(lock: string, work: () => Promise<T>): Promise<T> {
    const fresh = () => {
      this.refresh();
      return work();
    };
    const onWait = lock === this.paths.runLock ? this.options.onWait : undefined;
    return onFile(this.folder, 'written', () => withLock(lock, fresh, onWait));
  }
}
