import { counted, listed } from '../../exam/phrases.js';
import type { ExamResults, OpenDoubt } from '../../exam/results.js';
import { classPages } from './class-pages.js';
import { picturedDoubts } from './doubt-list.js';
import type { ExamReportOptions } from './options.js';
import type { Page } from './page.js';
import type { ReportRenderer } from './renderer.js';
import type { Cutting } from '../../exam/sheet-picture.js';
import { runTasks } from './run-tasks.js';
import type { SheetResult, SheetTask } from './sheet-task.js';
import { usersTextOf } from './wording.js';

/** One pass over an exam's scans, which keeps what the class report and the warnings need. */
export class ReportRun {
  private readonly pictures = new Map<OpenDoubt, Cutting | null>();
  private reported = 0;
  private readonly unopened: { name: string; problem: string }[] = [];

  constructor(
    private readonly results: ExamResults,
    private readonly renderer: ReportRenderer,
    private readonly options: ExamReportOptions,
  ) {}

  /** A task for each sheet, in order, that asks for all there is. */
  tasks(): SheetTask[] {
    const { title, sheets } = this.results;
    const { hideKey, paper, font } = this.options;
    const wanted = picturedDoubts(sheets);
    return sheets.map((sheet) => ({
      title,
      sheet,
      options: { hideKey, paper, font },
      pages: true,
      pictured: sheet.doubts.flatMap((doubt, place) => (wanted.has(doubt) ? place : [])),
    }));
  }

  /** Runs the tasks, and yields each one's pages in order. Only a few are held at a time. `total` counts those of all calls. */
  async *pagesOf(tasks: SheetTask[], total = tasks.length): AsyncGenerator<Page[]> {
    let done = 0;
    for await (const result of runTasks(tasks, this.options.jobs)) {
      this.keep(tasks[done++], result);
      yield result.pages;
      this.options.onProgress?.(++this.reported, total);
    }
  }

  /** Runs only what the class report needs. */
  async cutPictures(): Promise<void> {
    const tasks = this.tasks().flatMap((task) => (task.pictured.length > 0 ? { ...task, pages: false } : []));
    let done = 0;
    for await (const result of runTasks(tasks, this.options.jobs)) {
      this.keep(tasks[done++], result);
      this.options.onProgress?.(done, tasks.length);
    }
  }

  private keep({ sheet, pictured }: SheetTask, { pictures, scanProblem }: SheetResult): void {
    pictured.forEach((place, index) => this.pictures.set(sheet.doubts[place], pictures[index]));
    if (scanProblem !== null) this.unopened.push({ name: sheet.name, problem: scanProblem });
  }

  /** With the pictures of the tasks that have run. */
  classPdf(): Promise<Uint8Array> {
    const pages = classPages(this.renderer.flow(), this.results, this.pictures);
    return this.renderer.print(`${this.results.title}: class report`, pages);
  }

  warnings(): string[] {
    const { title, sheets, absent, rejected, groups } = this.results;
    const warnings = this.renderer.fonts.glyphWarnings([
      title,
      ...sheets.flatMap(usersTextOf),
      ...absent.flatMap(({ id, name }) => [id, name]),
      ...rejected.map(({ name }) => name),
      ...groups.map(({ label }) => label),
    ]);
    if (this.unopened.length === 0) return warnings;
    const names = listed(this.unopened.map(({ name }) => name));
    const count = counted(this.unopened.length, 'scan');
    return [...warnings, `The reports lack the pictures of ${count} (${names}). ${this.unopened[0].problem}`];
  }
}
