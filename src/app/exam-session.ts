import type { ExamResults } from '../exam/results.js';
import type { Change, Correction } from '../exam/store/correction-log.js';
import { FolderFiles } from './files/folder-files.js';
import { takeIn } from './files/intake.js';
import { Uploads } from './files/uploads.js';
import { Jobs } from './jobs.js';
import { LiveExam } from './live-exam.js';
import { Pictures } from './pictures.js';
import type { Entry, Overview, UploadKind } from './protocol.js';
import { queueOf } from './views/queue.js';

/** All that one server holds, and what a person can do to its exam. */
export class ExamSession {
  readonly live: LiveExam;
  readonly files: FolderFiles;
  readonly pictures = new Pictures();
  readonly uploads = new Uploads();
  private readonly jobs = new Jobs();
  private readonly queues = new WeakMap<ExamResults, Entry[]>();

  constructor(folder: string) {
    this.live = new LiveExam(folder);
    this.files = new FolderFiles(this.live, this.jobs);
    // A damaged folder is refused before an address is printed, and the first request need not wait.
    this.queue();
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

  /** Starts to add uploaded files to the exam. The overview tells how it goes. */
  takeIn(kind: UploadKind, ids: string[]): void {
    const uploads = this.uploads.claim(kind, ids);
    void this.jobs.run(kind, async (onProgress) => {
      try {
        return await takeIn(this.live.exam, kind, uploads, onProgress);
      } finally {
        this.files.changed();
        await this.uploads.discard(uploads);
      }
    });
  }

  async close(): Promise<string[]> {
    await this.jobs.idle();
    this.pictures.close();
    await this.uploads.close();
    return this.files.close();
  }
}
