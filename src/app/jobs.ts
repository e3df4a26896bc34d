import { GradeError, reportBug } from '../base/errors.js';
import type { Job, JobKind } from './protocol.js';

export type OnProgress = (done: number, total: number) => void;

/** What the page shows of a failure. The terminal gets the details of a bug. */
export function messageOf(error: unknown): string {
  if (error instanceof GradeError) return error.message;
  reportBug(error);
  return 'This is a bug in omr-grade. The terminal has the details.';
}

/** Slow work, done one piece at a time in the order asked, while the page watches. */
export class Jobs {
  readonly latest: Partial<Record<JobKind, Job>> = {};
  finished = 0;
  private last: Promise<void> = Promise.resolve();

  /** `work` returns its warnings. A failure is not thrown, but kept for the page. */
  run(kind: JobKind, work: (onProgress: OnProgress) => Promise<string[]>): Promise<void> {
    const job: Job = { state: 'working', done: 0, total: 0, messages: [] };
    this.latest[kind] = job;
    this.last = this.last.then(async () => {
      try {
        job.messages = await work((done, total) => Object.assign(job, { done, total }));
        job.state = 'done';
      } catch (error) {
        job.messages = [messageOf(error)];
        job.state = 'failed';
      }
      this.finished++;
    });
    return this.last;
  }

  isWorking(...kinds: JobKind[]): boolean {
    return kinds.some((kind) => this.latest[kind]?.state === 'working');
  }

  idle(): Promise<void> {
    return this.last;
  }
}
