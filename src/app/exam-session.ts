import type { ExamUpdate } from '../exam/exam.js';
import { counted } from '../exam/phrases.js';
import type { ExamResults } from '../exam/results.js';
import type { ScanFile } from '../exam/stack/find-scans.js';
import { hashOfFile } from '../exam/store/copy-scan.js';
import type { Change, Correction } from '../exam/store/correction-log.js';
import { FolderFiles } from './files/folder-files.js';
import { takeIn } from './files/intake.js';
import { Uploads } from './files/uploads.js';
import { FormWorkshop } from './forms/form-workshop.js';
import { Jobs, type OnProgress, type Work } from './jobs.js';
import { LiveExam } from './live-exam.js';
import { Pictures } from './pictures.js';
import type { Entry, Job, JobKind, Overview, UploadKind } from './protocol.js';
import { Steps } from './steps.js';
import { queueOf } from './views/queue.js';

/** All that one server holds, and what a person can do to its exam. */
export class ExamSession {
  readonly live: LiveExam;
  readonly files: FolderFiles;
  readonly pictures = new Pictures();
  readonly uploads = new Uploads();
  readonly forms = new FormWorkshop(this.uploads);
  readonly jobs = new Jobs();
  private readonly steps: Steps;
  private readonly queues = new WeakMap<ExamResults, Entry[]>();

  constructor(folder: string) {
    this.live = new LiveExam(folder);
    this.files = new FolderFiles(this.live, this.jobs);
    this.steps = new Steps(this.live.exam);
    this.files.catchUp();
  }

  queue(): Entry[] {
    const results = this.live.results();
    const queue = this.queues.get(results) ?? queueOf(results, this.live.exam.settings);
    this.queues.set(results, queue);
    return queue;
  }

  /** None while a stack is being read, as the pages that wait their turn would count as refused. */
  refused(): ExamResults['rejected'] {
    return this.jobs.isWorking('scans', 'layout') ? [] : this.live.results().rejected;
  }

  overview(): Overview {
    const revision = this.live.revision() + this.jobs.finished;
    const { title, sheets } = this.live.results();
    const { settings, corrections, lastCorrection } = this.live.exam;
    const removals = corrections.flatMap(({ change }) => (change.kind === 'removed' ? [change] : []));
    const isRemoved = new Map(removals.map(({ sheet, value }) => [sheet, value]));
    return {
      revision,
      lastCorrection,
      title,
      sheets: sheets.length,
      refused: this.refused().length,
      removed: [...isRemoved.keys()].filter((id) => isRemoved.get(id)),
      queued: this.queue().length,
      keys: settings.keys.map(({ entries }) => entries.length),
      students: settings.roster?.students.length ?? null,
      layout: settings.layout?.name ?? null,
      latest: corrections.at(-1) ?? null,
      step: this.steps.latest,
      jobs: this.jobs.latest,
    };
  }

  async correct(change: Change, seen?: number): Promise<Correction> {
    const correction = await this.live.exam.correct(change, { seen });
    this.files.changed();
    return correction;
  }

  async undo(id: number): Promise<Correction> {
    const correction = await this.live.exam.undo(id);
    this.files.changed();
    return correction;
  }

  /** Runs a job that changes the exam. The page sees its progress and its outcome in the overview. */
  work(kind: JobKind, work: Work): Promise<Job> {
    return this.jobs.run(kind, (onProgress) => work(onProgress).finally(() => this.files.changed()));
  }

  /** Changes the exam's settings as one step that Undo can take back. `description` is like `a new form`. */
  setUp(kind: JobKind, description: string, update: ExamUpdate): Promise<Job> {
    return this.work(kind, (onProgress) =>
      this.steps.changeSettings(description, async () => ({
        warnings: await this.live.exam.update(update, { onProgress }),
      })),
    );
  }

  /** Reads scans into the exam as one step that Undo can take back. The files are copied, and may then go. */
  addScans(scans: ScanFile[], { keepThread = false } = {}): Promise<Job> {
    return this.work('scans', async (onProgress) => ({
      warnings: await this.readScans(scans, onProgress, keepThread),
    }));
  }

  private readScans(scans: ScanFile[], onProgress: OnProgress, keepThread = false): Promise<string[]> {
    return this.steps.addPages(
      `adding ${counted(scans.length, 'scan')}`,
      () => scans.map(({ path }) => hashOfFile(path)),
      () => this.live.exam.update({ scans }, { onProgress, keepThread }),
    );
  }

  /** Starts to add uploaded files to the exam. The overview tells how it goes. */
  takeIn(kind: UploadKind, ids: string[]): void {
    const uploads = this.uploads.claim(kind, ids);
    void this.jobs.run(kind, async (onProgress) => {
      try {
        return { warnings: await takeIn(this.live.exam, kind, uploads, onProgress) };
      } finally {
        this.files.changed();
        await this.uploads.discard(uploads);
      }
    });
  }

  async close(): Promise<string[]> {
    await this.jobs.idle();
    await this.live.exam.releaseThread();
    this.pictures.close();
    await this.forms.close();
    await this.uploads.close();
    return this.files.close();
  }
}
