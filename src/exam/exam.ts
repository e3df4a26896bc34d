import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { onFile } from '../io/file-error.js';
import type { Layout } from '../layout/layout.js';
import { classicLayout } from '../layout/built-in.js';
import type { Change } from './change.js';
import { ChangeChecker, type Checked, refuseOverruling } from './check-change.js';
import { readWithHelp } from './read-with-help.js';
import { mergeInto, openStations, planMerge } from './merge/merge.js';
import { RESULT_FILES, writeResults } from './output/write-results.js';
import type { ExamResults, GradedExam } from './results.js';
import type { Roster } from './roster/roster.js';
import type { StackOptions } from './stack/read-stack.js';
import { KeptThread } from './stack/reading-threads.js';
import { formsIn } from './stack/retry-pages.js';
import { appendCorrections, type Correction, numbered, standing, undoing } from './store/correction-log.js';
import { type ExamPaths, examPaths } from './store/folder.js';
import { withLock } from './store/lock.js';
import type { ExamSettings } from './store/manifest.js';
import { ExamState } from './store/state.js';
import { followingRescans, StoredResults } from './stored-results.js';
import { applyUpdate, type ExamUpdate, prepareUpdate } from './update-exam.js';

export type { ExamUpdate };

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

export interface UpdateOptions extends StackOptions {
  /** Reads on one thread that stays ready for the next scan, as a camera needs. It lasts until `releaseThread`. */
  keepThread?: boolean;
}

export interface CorrectOptions {
  /** The `lastCorrection` when the person was shown the value. If it has been corrected since, the change is refused. */
  seen?: number;
}

/**
 * An exam's folder. Each method that changes it takes a lock and starts from what is on disk, so any
 * number of processes may hold the same folder open.
 */
export class Exam {
  private readonly paths: ExamPaths;
  private readonly state: ExamState;
  private readonly stored: StoredResults;
  private readonly thread = new KeptThread();

  /** Opens a folder, which may be new. Nothing is written to it until something is changed. */
  constructor(
    folder: string,
    private readonly options: OpenOptions = {},
  ) {
    this.paths = examPaths(resolve(folder));
    this.state = new ExamState(this.paths);
    this.stored = new StoredResults(this.state);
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
    return this.state.manifest.settings;
  }

  /** The roster with the IDs that the results use, which may be from another column than those in the settings. */
  get roster(): Roster | undefined {
    return this.stored.roster();
  }

  /** How many files of scans have been handed in. */
  get fileCount(): number {
    return this.state.manifest.files.length;
  }

  get isEmpty(): boolean {
    return this.state.manifest.files.length === 0;
  }

  /** The corrections that have not been undone, oldest first. */
  get corrections(): Correction[] {
    return standing(this.state.log);
  }

  /** The ID of the latest correction or undoing; 0 before the first. */
  get lastCorrection(): number {
    return this.state.log.at(-1)?.id ?? 0;
  }

  /** Takes up what other processes have changed. */
  refresh(): void {
    this.state.refresh();
  }

  /** Scores the exam as it stands, from memory. Results share their parts, so do not change them. */
  results(): GradedExam {
    return this.stored.current();
  }

  /** The forms that a refused page may be of: the exam's own, those of its other sheets, and the classic one. */
  forms(): Layout[] {
    const { manifest, store } = this.state;
    const forms = [
      store.layout ?? [],
      formsIn(manifest.files, store).map(({ layout }) => layout),
      classicLayout(),
    ].flat();
    return forms.filter(({ name }, place) => forms.findIndex((other) => other.name === name) === place);
  }

  /**
   * Changes the settings that are given, adds scans, and reads every page that has no reading yet. A key
   * that fits none of the sheets is refused, and the earlier one stays. Returns warnings.
   */
  async update(update: ExamUpdate, { keepThread, ...options }: UpdateOptions = {}): Promise<string[]> {
    const found = await prepareUpdate(this.state.manifest, update);
    const kept = keepThread ? this.thread : undefined;
    return this.locked(this.paths.runLock, () =>
      applyUpdate(this.state, found, update, { ...options, kept }),
    );
  }

  /** Ends the thread that `keepThread` kept, which would otherwise keep the process alive. */
  releaseThread(): Promise<void> {
    return this.thread.close();
  }

  /**
   * Takes in other folders of the same exam, with their corrections and without reading a page again. Where they
   * contradict this one or each other, the earlier holds and the audit raises a finding. Returns warnings.
   */
  async merge(folders: string[], { onProgress }: Pick<StackOptions, 'onProgress'> = {}): Promise<string[]> {
    const stations = openStations(folders, this.folder);
    await planMerge(this.state, stations);
    const { runLock, correctionsLock } = this.paths;
    return this.locked(runLock, () =>
      this.locked(correctionsLock, () => mergeInto(this.state, stations, onProgress)),
    );
  }

  /** Resolves once the correction is on disk. Unless it has a page read again, it need not wait for a run. */
  async correct(change: Change, options: CorrectOptions = {}): Promise<Correction> {
    return (await this.correctAll([change], options))[0];
  }

  /** Makes all the changes or none, such as those of a finding's remedy. One `undo` takes them all back. */
  async correctAll(changes: Change[], { seen }: CorrectOptions = {}): Promise<Correction[]> {
    for (const change of changes) {
      const help = change.kind === 'page' && change.value;
      if (help) await this.locked(this.paths.runLock, () => readWithHelp(this.state, change.sheet, help));
    }
    return this.locked(this.paths.correctionsLock, () => {
      const checker = new ChangeChecker(this.results(), this.roster);
      const { replaced } = this.stored.stack();
      const checked = changes.map((change) => checker.check(followingRescans(change, replaced)));
      if (seen !== undefined)
        for (const { change } of checked) refuseOverruling(change, this.state.log, seen);
      return this.append(checked);
    });
  }

  /** Takes back a correction, with any that were made in the same step: the latest, unless an `id` is given. */
  undo(id?: number): Promise<Correction> {
    return this.locked(this.paths.correctionsLock, async () => {
      const { log } = this.state;
      const byId = new Map(log.map((correction) => [correction.id, correction]));
      const steps = undoing(log, id).map((step) => ({
        ...step,
        replaced: byId.get(step.undoes)?.change.value ?? null,
      }));
      return (await this.append(steps))[0];
    });
  }

  /** Writes the result files and the exports as the exam now stands. */
  writeResults({ warnings = [], inputs = [], alongside }: WriteOptions = {}): Promise<GradedExam> {
    return this.locked(this.paths.runLock, async () => {
      const graded = this.results();
      const results = { ...graded, warnings: [...warnings, ...graded.warnings] };
      const written = await writeResults(this.paths, results, this.settings, inputs);
      return {
        ...results,
        warnings: [...results.warnings, ...written, ...((await alongside?.(results)) ?? [])],
      };
    });
  }

  private async append(steps: (Checked & Pick<Correction, 'undoes'>)[]): Promise<Correction[]> {
    const corrections = numbered(steps, this.lastCorrection);
    await appendCorrections(this.paths.corrections, corrections);
    this.state.refresh();
    return corrections;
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
