import { statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { Exam } from '../exam/exam.js';
import type { ExamResults, GradedSheet } from '../exam/results.js';
import { type ExamPaths, examPaths } from '../exam/store/folder.js';
import { fileError } from '../io/file-error.js';
import type { Dated } from './protocol.js';

function statOf(path: string) {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

export type Snapshot = ExamResults & Dated;

/** An exam whose results follow its folder, whichever tab or process changes it. */
export class LiveExam {
  readonly exam: Exam;
  private readonly paths: ExamPaths;
  private known?: { revision: string; results: ExamResults };

  constructor(folder: string) {
    if (statOf(folder)?.isDirectory() === false) {
      throw new InputError('It is not a folder.', "Name an exam's folder, or a new one.", folder);
    }
    this.exam = new Exam(folder);
    this.paths = examPaths(this.exam.folder);
  }

  /** Differs after every change on disk, and costs far less than scoring does. */
  revision(): string {
    const { manifest, corrections, readings } = this.paths;
    return [manifest, corrections, readings]
      .map(statOf)
      .map((stats) => (stats ? `${stats.mtimeMs}:${stats.size}` : ''))
      .join();
  }

  results(): ExamResults {
    const revision = this.revision();
    if (this.known?.revision !== revision) {
      this.exam.refresh();
      this.known = { revision, results: this.exam.results() };
    }
    return this.known.results;
  }

  snapshot(): Snapshot {
    return { ...this.results(), lastCorrection: this.exam.lastCorrection };
  }

  sheet(id: string): GradedSheet | undefined {
    return this.results().sheets.find((sheet) => sheet.id === id);
  }

  /** Whether a file of the folder was written after the exam's last change. */
  freshness(...file: string[]): 'none' | 'stale' | 'current' {
    const written = statOf(join(this.paths.folder, ...file))?.mtimeMs;
    if (written === undefined) return 'none';
    const changes = [this.paths.manifest, this.paths.corrections].map((path) => statOf(path)?.mtimeMs ?? 0);
    return written < Math.max(...changes) ? 'stale' : 'current';
  }
}
