import { range } from '../../base/numbers.js';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import type { PageSource } from '../results.js';
import type { StackFile } from '../store/manifest.js';
import { pageId, type PageRecord, type PageStore, scanPath } from '../store/pages.js';
import { type PageResult, type ReaderSetup, recordOfFailure } from './page-task.js';

/** In pages. The total grows as files turn out to hold several. */
export type OnProgress = (done: number, total: number) => void;

/** Reads the pages that have no record, or that failed, and stores each as soon as it is read. It must be closed. */
export class StackReader {
  private readonly pool: WorkerPool<PageSource, PageResult>;
  /** By the file's hash. */
  private readonly started = new Map<string, Promise<void>>();
  private done = 0;
  private total = 0;
  private onProgress?: OnProgress;

  constructor(
    private readonly store: PageStore,
    jobs?: number,
  ) {
    const workerData: ReaderSetup = { layout: store.layout, sealed: store.sealed };
    this.pool = new WorkerPool(packagePath('dist', 'exam-worker.js'), { jobs, workerData });
  }

  /** Starts threads for this many files now. */
  warm(files: number): void {
    this.pool.warm(files);
  }

  /** Begins on a file that is in the store, while the caller copies the next. */
  start(file: StackFile): void {
    if (file.problem || this.started.has(file.hash)) return;
    const reading = this.readFile(file);
    // A failure is thrown by `finish`; until then it must not count as unhandled.
    reading.catch(() => {});
    this.started.set(file.hash, reading);
  }

  /** Waits for these files and all that were started. Progress is told from here on, when there is a total to tell. */
  async finish(files: StackFile[], onProgress?: OnProgress): Promise<void> {
    for (const file of files) this.start(file);
    this.onProgress = onProgress;
    if (this.done > 0) onProgress?.(this.done, this.total);
    await Promise.all(this.started.values());
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async readFile(file: StackFile): Promise<void> {
    const { pageCount } = await this.recordOf(file, 1);
    await Promise.all(range(pageCount - 1).map((index) => this.recordOf(file, index + 2)));
  }

  private async recordOf(file: StackFile, page: number): Promise<PageRecord> {
    const known = this.store.record(pageId(file, page));
    if (known && known.kind !== 'failed') return known;
    this.total++;
    const { record, placement } = await this.pool
      .run({ path: scanPath(this.store.paths, file), page })
      .catch((error): PageResult => ({ record: recordOfFailure(error, 1) }));
    await this.store.save(pageId(file, page), record, placement);
    this.done++;
    this.onProgress?.(this.done, this.total);
    return record;
  }
}
