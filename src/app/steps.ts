/** Changes to an exam's setup and its scans, remembered while the server runs so that Undo can take them back. */
import { InputError } from '../base/errors.js';
import type { OnProgress } from '../base/progress.js';
import type { Exam, ExamUpdate } from '../exam/exam.js';
import { counted } from '../exam/phrases.js';
import type { ScanFile } from '../exam/stack/find-scans.js';
import { fileHashOf, hashOfFile } from '../exam/store/hash.js';
import type { ExamSettings } from '../exam/store/manifest.js';
import { pagesOf } from '../exam/submissions/pages-of.js';
import type { Step } from './protocol.js';

/** Each may hold a whole roster. */
const MOST_REMEMBERED = 50;

interface Remembered {
  step: Step;
  isOfSettings: boolean;
  takeBack(onProgress: OnProgress): Promise<unknown>;
}

interface ScanOptions {
  onProgress: OnProgress;
  /** Keeps the reading thread ready for the next scan. */
  keepThread?: boolean;
  byCamera?: boolean;
}

/** Settings are compared as they are stored, since those that were read back lack the members that were undefined. */
const areAlike = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

export class Steps {
  /** The IDs of the corrections by which steps were taken back. They are no steps to be undone themselves. */
  readonly ownCorrections = new Set<number>();
  private remembered: Remembered[] = [];
  private count = 0;
  /** The pages that Undo took out. They return when their files are added again. */
  private withdrawn: string[] = [];

  constructor(private readonly exam: Exam) {}

  get latest(): Step | null {
    return this.remembered.at(-1)?.step ?? null;
  }

  /** Returns warnings. `description` is like `adding the roster`. */
  async changeSettings(description: string, update: ExamUpdate, onProgress: OnProgress): Promise<string[]> {
    const { exam } = this;
    exam.refresh();
    const before = exam.settings;
    const warnings = await exam.update(update, { onProgress });
    const after = exam.settings;
    const names = Object.keys({ ...before, ...after }) as (keyof ExamSettings)[];
    const changed = names.filter((name) => !areAlike(before[name], after[name]));
    this.remember({ description, byCamera: false }, true, (onProgress) => {
      exam.refresh();
      if (changed.some((name) => !areAlike(exam.settings[name], after[name])))
        throw new InputError('It was changed again elsewhere.', 'Set it as you want it.');
      const settings = Object.fromEntries(changed.map((name) => [name, before[name]]));
      return exam.update(
        { settings, clear: changed.filter((name) => before[name] === undefined) },
        { onProgress },
      );
    });
    return warnings;
  }

  /** Returns warnings. Undoing it takes the new pages out of the exam. */
  async addScans(scans: ScanFile[], { byCamera = false, ...reading }: ScanOptions): Promise<string[]> {
    const before = new Set(this.pages());
    // The pictures for the reports are cheapest to make while a page is read, but a camera's user waits for each score.
    const warnings = await this.exam.update({ scans }, { ...reading, pictures: !byCamera });
    const files = new Set(this.withdrawn.length > 0 ? scans.map(({ path }) => hashOfFile(path)) : []);
    const isBack = (page: string) => files.has(fileHashOf(page));
    await this.setRemoved(this.withdrawn.filter(isBack), null);
    this.withdrawn = this.withdrawn.filter((page) => !isBack(page));
    const added = new Set(this.pages().filter((page) => !before.has(page)));
    this.remember({ description: `adding ${counted(added.size, 'page')}`, byCamera }, false, async () => {
      const present = this.pages().filter((page) => added.has(page));
      await this.setRemoved(present, true);
      this.withdrawn = [...this.withdrawn, ...present];
    });
    return warnings;
  }

  /** Booklets may be on paper at once, so no Undo is to bring back the keys from before them. */
  forgetSettings(): void {
    this.remembered = this.remembered.filter(({ isOfSettings }) => !isOfSettings);
  }

  async undo(id: number, onProgress: OnProgress): Promise<void> {
    const last = this.remembered.at(-1);
    if (last?.step.id !== id)
      throw new InputError('There is no such change to undo.', 'It may be undone already.');
    this.remembered.pop();
    await last.takeBack(onProgress);
  }

  private async setRemoved(pages: string[], value: true | null): Promise<void> {
    if (pages.length === 0) return;
    const corrections = await this.exam.correctAll(pages.map((sheet) => ({ kind: 'removed', sheet, value })));
    for (const { id } of corrections) this.ownCorrections.add(id);
  }

  private pages(): string[] {
    this.exam.refresh();
    const { sheets, rejected } = this.exam.results();
    return [...sheets.flatMap(pagesOf), ...rejected].map(({ id }) => id);
  }

  private remember(
    what: Pick<Step, 'description' | 'byCamera'>,
    isOfSettings: boolean,
    takeBack: Remembered['takeBack'],
  ): void {
    const step = { id: ++this.count, ...what, after: this.exam.lastCorrection };
    this.remembered = [...this.remembered.slice(1 - MOST_REMEMBERED), { step, isOfSettings, takeBack }];
  }
}
