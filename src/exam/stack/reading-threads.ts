import { isDeepStrictEqual } from 'node:util';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import type { PageTask, ReaderSetup } from './page-task.js';
import type { SentResult } from './sent-results.js';

export type ReadingPool = WorkerPool<PageTask, SentResult[]>;

export function readingPool(setup: ReaderSetup, jobs?: number): ReadingPool {
  return new WorkerPool(packagePath('dist', 'exam-worker.js'), { jobs, workerData: setup });
}

/**
 * One reading thread that lasts from run to run, for scans that arrive one at a time. A new thread has to load and
 * compile the reader, which takes several times as long as reading a page. It must be closed.
 */
export class KeptThread {
  private kept?: { setup: ReaderSetup; pool: ReadingPool };

  poolFor(setup: ReaderSetup): ReadingPool {
    if (!this.kept || !isDeepStrictEqual(this.kept.setup, setup)) {
      void this.close();
      this.kept = { setup, pool: readingPool(setup, 1) };
    }
    return this.kept.pool;
  }

  async close(): Promise<void> {
    const pool = this.kept?.pool;
    this.kept = undefined;
    await pool?.close();
  }
}
