import type { OnProgress } from '../base/progress.js';
import { forThePage, messageOf } from './messages.js';
import type { Job, JobKind } from './protocol.js';

/** Warnings, and notes on how a file was taken. Unlike a warning, a note asks for nothing. */
export interface Outcome extends Pick<Job, 'versions'> {
  warnings: string[];
  notes?: string[];
}

export type Work = (onProgress: OnProgress) => Promise<Outcome>;

/** Slow work, done one piece at a time in the order asked, while the page watches. */
export class Jobs {
  readonly latest: Partial<Record<JobKind, Job>> = {};
  /** How many have ended that may have changed what the page shows. */
  finished = 0;
  private last: Promise<unknown> = Promise.resolve();

  /** Resolves to the job once it has ended. A failure is not thrown, but kept in the job for the page. */
  run(kind: JobKind, work: Work): Promise<Job> {
    const job: Job = { state: 'working', done: 0, total: 0, messages: [], notes: [] };
    this.latest[kind] = job;
    const ended = this.last.then(async () => {
      try {
        const {
          warnings,
          notes = [],
          versions,
        } = await work((done, total) => Object.assign(job, { done, total }));
        job.messages = warnings.map(forThePage);
        job.notes = notes.map(forThePage);
        job.versions = versions;
        job.state = 'done';
      } catch (error) {
        job.messages = [messageOf(error)];
        job.state = 'failed';
      }
      if (kind !== 'tables') this.finished++;
      return job;
    });
    this.last = ended;
    return ended;
  }

  isWorking(...kinds: JobKind[]): boolean {
    return kinds.some((kind) => this.latest[kind]?.state === 'working');
  }

  /** Drops the outcomes of those that have ended. */
  forget(...kinds: JobKind[]): void {
    for (const kind of kinds.filter((kind) => !this.isWorking(kind)))
      Reflect.deleteProperty(this.latest, kind);
  }

  async idle(): Promise<void> {
    await this.last;
  }
}
