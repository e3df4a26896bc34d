import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { writeReports } from '../../pdf/report/reports.js';
import type { Jobs } from '../jobs.js';
import type { LiveExam } from '../live-exam.js';
import type { FilesView, Job } from '../protocol.js';

/** The tables are written in a pause, not after each of a run of corrections. */
const PAUSE_MS = 2000;

/**
 * The thread that writes them holds a second copy of the exam. Beyond so many sheets that costs hundreds of megabytes,
 * and many seconds for each pause, so they are written once, when the server stops.
 */
const MOST_SHEETS_IN_STEP = 3000;

export const tablesFollow = (live: LiveExam) => live.results().sheets.length <= MOST_SHEETS_IN_STEP;

export const reportsState = (live: LiveExam): FilesView['reports'] => live.freshness('reports', 'class.pdf');

/** Keeps the result files in the exam's folder in step with the corrections. */
export class FolderFiles {
  /** The tables of a large class take seconds to write, which the next doubt must not wait for. */
  private readonly writer: WorkerPool<null, undefined>;
  private timer?: NodeJS.Timeout;
  private isDue = false;

  constructor(
    private readonly live: LiveExam,
    private readonly jobs: Jobs,
  ) {
    const options = { jobs: 1, workerData: live.exam.folder };
    this.writer = new WorkerPool(packagePath('dist', 'tables-worker.js'), options);
  }

  changed(): void {
    this.isDue = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.writeTables(false), PAUSE_MS).unref();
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
    if (this.isDue || this.jobs.latest.tables?.state === 'failed') await this.writeTables(true);
    await this.jobs.idle();
    await this.writer.close();
    const stale = `The PDFs in reports lack the latest changes. To update them: grade exam -o "${this.live.exam.folder}"`;
    return [
      ...(this.jobs.latest.tables?.messages ?? []),
      ...(reportsState(this.live) === 'stale' ? [stale] : []),
    ];
  }

  private writeTables(isStopping: boolean): Promise<Job> {
    const { live } = this;
    clearTimeout(this.timer);
    return this.jobs.run('tables', async () => {
      const follow = tablesFollow(live);
      if (follow || isStopping) {
        this.isDue = false;
        if (!live.exam.isEmpty) await (follow ? this.writer.run(null) : live.exam.writeResults());
      }
      return { warnings: [] };
    });
  }
}
