/** Changes to an exam's setup and its scans, remembered while the server runs so that Undo can take them back. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors.js';
import type { Change } from '../exam/change.js';
import type { Exam } from '../exam/exam.js';
import type { ExamSettings } from '../exam/store/manifest.js';
import type { OnProgress } from './jobs.js';
import type { Step } from './protocol.js';

/** Each may hold a whole roster. */
const MOST_REMEMBERED = 20;

interface Remembered {
  step: Step;
  takeBack(onProgress: OnProgress): Promise<unknown>;
}

const removals = (pages: string[], value: true | null): Change[] =>
  pages.map((sheet) => ({ kind: 'removed', sheet, value }));

export class Steps {
  private remembered: Remembered[] = [];
  private count = 0;
  /** The pages that Undo took out. They return when their files are added again. */
  private withdrawn: string[] = [];

  constructor(private readonly exam: Exam) {}

  get latest(): Step | null {
    return this.remembered.at(-1)?.step ?? null;
  }

  /** Runs `work`, and remembers the settings that it replaced. */
  async changeSettings<T>(description: string, work: () => Promise<T>): Promise<T> {
    const { exam } = this;
    exam.refresh();
    const before = exam.settings;
    const result = await work();
    const after = exam.settings;
    const changed = (Object.keys({ ...before, ...after }) as (keyof ExamSettings)[]).filter(
      (name) => !isDeepStrictEqual(before[name], after[name]),
    );
    this.remember(description, (onProgress) => {
      exam.refresh();
      const asStored = (value: unknown) => JSON.stringify(value);
      if (changed.some((name) => asStored(exam.settings[name]) !== asStored(after[name])))
        throw new InputError('It was changed again elsewhere.', 'Set it as you want it.');
      const settings = Object.fromEntries(changed.map((name) => [name, before[name]]));
      const clear = changed.filter((name) => before[name] === undefined);
      return exam.update({ settings, clear }, { onProgress });
    });
    return result;
  }

  /** Runs `work`, and remembers the pages that it added. `hashes` gives those of the files. */
  async addPages<T>(description: string, hashes: () => string[], work: () => Promise<T>): Promise<T> {
    const before = new Set(this.pages());
    const result = await work();
    const files = new Set(this.withdrawn.length > 0 ? hashes() : []);
    const isBack = (page: string) => files.has(page.split('-')[0]);
    if (this.withdrawn.some(isBack))
      await this.exam.correctAll(removals(this.withdrawn.filter(isBack), null));
    this.withdrawn = this.withdrawn.filter((page) => !isBack(page));
    const added = new Set(this.pages().filter((page) => !before.has(page)));
    this.remember(description, async () => {
      const present = this.pages().filter((page) => added.has(page));
      if (present.length > 0) await this.exam.correctAll(removals(present, true));
      this.withdrawn = [...this.withdrawn, ...present];
    });
    return result;
  }

  async undo(id: number, onProgress: OnProgress): Promise<void> {
    const last = this.remembered.at(-1);
    if (last?.step.id !== id)
      throw new InputError('There is no such change to undo.', 'It may be undone already.');
    this.remembered.pop();
    await last.takeBack(onProgress);
  }

  private pages(): string[] {
    this.exam.refresh();
    const { sheets, rejected } = this.exam.results();
    return [...sheets.flatMap((sheet) => sheet.pages ?? sheet), ...rejected].map(({ id }) => id);
  }

  private remember(description: string, takeBack: Remembered['takeBack']): void {
    const step = { id: ++this.count, description, after: this.exam.lastCorrection };
    this.remembered = [...this.remembered.slice(1 - MOST_REMEMBERED), { step, takeBack }];
  }
}
