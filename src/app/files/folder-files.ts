import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { writeReports } from '../../pdf/report/reports.js';
import type { Jobs } from '../jobs.js';
import type { LiveExam } from '../live-exam.js';
import type { FilesView, Job } from '../protocol.js';

/** The tables are written in a pause, not after each of a run of corrections. */
const PAUSE_MS = 2000;

export const reportsState = (live: LiveExam): FilesView['reports'] => live.freshness('reports', 'class.pdf');

/** Keeps the result files in the exam's folder in step with the corrections. */
export class FolderFiles {
  /** The tables of a large class take seconds to write, which the next doubt must not wait for. */
  private readonly writer: WorkerPool<null, undefined>;
  private due?: NodeJS.Timeout;

  constructor(
    private readonly live: LiveExam,
    private readonly jobs: Jobs,
  ) {
    const options = { jobs: 1, workerData: live.exam.folder };
    this.writer = new WorkerPool(packagePath('dist', 'tables-worker.js'), options);
  }

  changed(): void {
    clearTimeout(this.due);
    this.due = setTimeout(() => void this.writeTables(), PAUSE_MS).unref();
  }

  /** Writes what a server that was killed left unwritten. */
  catchUp(): void {
    if (this.live.freshness('results.csv') !== 'current') this.changed();
  }

  /** A PDF for each student is slow to make, so they are written only when asked for. */
  writeReports(): void {
    if (this.jobs.isWorking('reports')) return;
    const { exam } = this.live;
    void this.jobs.run('reports', async (onProgress) => {
      let warnings: string[] = [];
      let revision: string;
      // A correction made meanwhile would leave reports that are newer than it, yet lack it.
      do {
        revision = this.live.revision();
        await exam.writeResults({
          alongside: async (results) => {
            ({ warnings } = await writeReports(results, exam.reportsFolder, {
              ...exam.settings.reports,
              onProgress,
            }));
            return warnings;
          },
        });
      } while (revision !== this.live.revision());
      return { warnings };
    });
  }

  /** Returns warnings about files that are left out of date. */
  async close(): Promise<string[]> {
    if (this.due || this.jobs.latest.tables?.state === 'failed') await this.writeTables();
    await this.jobs.idle();
    await this.writer.close();
    const stale = `The PDFs in reports lack the latest changes. To update them: grade exam -o "${this.live.exam.folder}"`;
    return [
      ...(this.jobs.latest.tables?.messages ?? []),
      ...(reportsState(this.live) === 'stale' ? [stale] : []),
    ];
  }

  private writeTables(): Promise<Job> {
    clearTimeout(this.due);
    this.due = undefined;
    return this.jobs.run('tables', async () => {
      if (!this.live.exam.isEmpty) await this.writer.run(null);
      return { warnings: [] };
    });
  }
}
