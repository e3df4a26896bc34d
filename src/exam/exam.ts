import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { onFile } from '../io/file-error.js';
import { checkChange, refuseOverruling } from './check-change.js';
import { RESULT_FILES, writeResults } from './output/write-results.js';
import type { ExamResults } from './results.js';
import type { StackOptions } from './stack/read-stack.js';
import {
  appendCorrection,
  type Change,
  type Correction,
  loadCorrections,
  standing,
  undoing,
} from './store/correction-log.js';
import { type ExamPaths, examPaths, FORMAT } from './store/folder.js';
import { withLock } from './store/lock.js';
import type { ExamSettings } from './store/manifest.js';
import { ExamState } from './store/state.js';
import { StoredResults } from './stored-results.js';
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
  results(): ExamResults {
    return this.stored.current();
  }

  /**
   * Changes the settings that are given, adds scans, and reads every page that has no reading yet. A key
   * that fits none of the sheets is refused, and the earlier one stays. Returns warnings.
   */
  async update(update: ExamUpdate, options: StackOptions = {}): Promise<string[]> {
    const found = await prepareUpdate(this.state.manifest, update);
    return this.locked(this.paths.runLock, () => applyUpdate(this.state, found, update, options));
  }

  /** Resolves once the correction is on disk. It need not wait for a stack that is being read. */
  correct(change: Change, { seen }: CorrectOptions = {}): Promise<Correction> {
    return this.locked(this.paths.correctionsLock, () => this.append(change, { seen }));
  }

  /** Takes back a correction: the latest, unless an `id` is given. */
  undo(id?: number): Promise<Correction> {
    return this.locked(this.paths.correctionsLock, () => {
      const { change, undoes } = undoing(this.state.log, id);
      return this.append(change, { undoes });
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

  private async append(
    change: Change,
    { seen, undoes }: CorrectOptions & Pick<Correction, 'undoes'>,
  ): Promise<Correction> {
    const checked = checkChange(change, this.results(), this.settings.roster);
    if (seen !== undefined) refuseOverruling(checked.change, this.state.log, seen);
    const id = this.lastCorrection + 1;
    const correction: Correction = { format: FORMAT, id, time: new Date().toISOString(), ...checked, undoes };
    await appendCorrection(this.paths.corrections, correction);
    this.state.log = loadCorrections(this.paths.corrections);
    return correction;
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
