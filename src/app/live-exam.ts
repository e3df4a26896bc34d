import { statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { Exam } from '../exam/exam.js';
import type { GradedExam, GradedSheet, RejectedPage } from '../exam/results.js';
import { type ExamPaths, examPaths } from '../exam/store/folder.js';
import { pagesOf } from '../exam/submissions/pages-of.js';
import { fileError } from '../io/file-error.js';
import type { Dated } from './protocol.js';

function statOf(path: string) {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

export type Snapshot = GradedExam & Dated;

/** An exam whose results follow its folder, whichever tab or process changes it. */
export class LiveExam {
  readonly exam: Exam;
  private readonly paths: ExamPaths;
  private known?: { revision: string; results: GradedExam; byPage?: Map<string, GradedSheet> };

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

  private follow(): NonNullable<LiveExam['known']> {
    const revision = this.revision();
    if (this.known?.revision !== revision) {
      this.exam.refresh();
      this.known = { revision, results: this.exam.results() };
    }
    return this.known;
  }

  results(): GradedExam {
    return this.follow().results;
  }

  /** The exam with whatever was changed elsewhere taken up. */
  current(): Exam {
    this.follow();
    return this.exam;
  }

  snapshot(): Snapshot {
    return { ...this.results(), lastCorrection: this.exam.lastCorrection };
  }

  /** By the ID of any of its pages. */
  sheet(id: string): GradedSheet | undefined {
    const known = this.follow();
    if (!known.byPage) {
      known.byPage = new Map();
      for (const sheet of known.results.sheets)
        for (const page of pagesOf(sheet)) known.byPage.set(page.id, sheet);
    }
    return known.byPage.get(id);
  }

  refused(id: string): RejectedPage | undefined {
    return this.results().rejected.find((page) => page.id === id);
  }

  /** The IDs of the pages from which nothing was read, since a person types their answers. */
  typedPages(): Set<string> {
    const helps = this.exam.corrections.flatMap(({ change }) =>
      change.kind === 'page' ? [[change.sheet, change.value] as const] : [],
    );
    return new Set([...new Map(helps)].filter(([, help]) => help?.typed).map(([page]) => page));
  }

  /** Every comment that was given to an answer, oldest first. */
  comments(): string[] {
    return this.exam.corrections.flatMap(
      ({ change }) => (change.kind === 'points' && change.value?.comment) || [],
    );
  }

  /** Whether a file of the folder was written after the exam's last change. */
  freshness(...file: string[]): 'none' | 'stale' | 'current' {
    const written = statOf(join(this.paths.folder, ...file))?.mtimeMs;
    if (written === undefined) return 'none';
    const changes = [this.paths.manifest, this.paths.corrections].map((path) => statOf(path)?.mtimeMs ?? 0);
    return written < Math.max(...changes) ? 'stale' : 'current';
  }
}
