import { range } from '../../base/numbers.js';
import type { OnProgress } from '../../base/progress.js';
import type { Layout } from '../../layout/layout.js';
import type { StackFile } from '../store/manifest.js';
import { pageId, type PageRecord, type PageStore, scanPath, sheetId } from '../store/pages.js';
import { type PageResult, type PageTask, type ReaderSetup, recordOfFailure } from './page-task.js';
import { type KeptThread, type ReadingPool, readingPool } from './reading-threads.js';
import { received } from './sent-results.js';

export interface ReaderOptions {
  /** The most worker threads to use; one for each core if left out. */
  jobs?: number;
  /** Stores each sheet's picture while its scan is at hand, which spares the reports decoding it again. */
  pictures?: boolean;
}

/** Reads the pages that have no record, or that failed, and stores each as soon as it is read. It must be closed. */
export class StackReader {
  private readonly pool: ReadingPool;
  /** The hashes of the files that were begun. */
  private readonly started = new Set<string>();
  private readonly running = new Set<Promise<void>>();
  private readonly layouts = new Map<string, Layout>();
  private done = 0;
  private total = 0;
  private onProgress?: OnProgress;

  constructor(
    private readonly store: PageStore,
    { jobs, pictures = false }: ReaderOptions = {},
    private readonly kept?: KeptThread,
  ) {
    const setup: ReaderSetup = { layout: store.layout, sealed: store.sealed, pictures };
    this.pool = kept?.poolFor(setup) ?? readingPool(setup, jobs);
  }

  /** Starts threads for this many files now. */
  warm(files: number): void {
    this.pool.warm(files);
  }

  /** Begins on a file that is in the store, while the caller copies the next. */
  start(file: StackFile): void {
    if (file.problem || this.started.has(file.hash)) return;
    this.started.add(file.hash);
    const reading = this.readFile(file);
    this.running.add(reading);
    // A failure stays among the running, to be thrown by `finish`.
    reading.then(
      () => this.running.delete(reading),
      () => {},
    );
  }

  /** Waits for these files and all that were started. Progress is told from here on, when there is a total to tell. */
  async finish(files: StackFile[], onProgress?: OnProgress): Promise<void> {
    for (const file of files) this.start(file);
    this.onProgress = onProgress;
    if (this.done > 0) onProgress?.(this.done, this.total);
    await Promise.all(this.running);
  }

  /** Reads one page, and stores nothing. */
  async read(task: PageTask): Promise<PageResult[]> {
    this.total++;
    const results = await this.pool.run(task).then(
      (sent) => sent.map((one) => received(one, this.layouts)),
      (error) => [{ record: recordOfFailure(error, 1) }],
    );
    this.done++;
    this.onProgress?.(this.done, this.total);
    return results;
  }

  /** The page's first sheet is stored last, so that a page which has a record has all its sheets. */
  async save(id: string, results: PageResult[]): Promise<void> {
    for (const [place, { record, placement, picture }] of [...results.entries()].reverse()) {
      const counted = place === 0 && results.length > 1 ? { ...record, sheetCount: results.length } : record;
      await this.store.save(sheetId(id, place + 1), counted, placement, picture);
    }
  }

  /** A kept thread lives on, unless it is still at work for a run that has failed. */
  async close(): Promise<void> {
    if (!this.kept) await this.pool.close();
    else if (this.running.size > 0) await this.kept.close();
  }

  private async readFile(file: StackFile): Promise<void> {
    const pageCount = await this.readPage(file, 1);
    await Promise.all(range(pageCount - 1).map((index) => this.readPage(file, index + 2)));
  }

  /** Returns the number of pages in the file. */
  private async readPage(file: StackFile, page: number): Promise<number> {
    const id = pageId(file, page);
    const known = this.store.record(id);
    if (known && this.isWhole(id, known)) return known.pageCount;
    const results = await this.read({ path: scanPath(this.store.paths, file), page });
    await this.save(id, results);
    return results[0].record.pageCount;
  }

  private isWhole(id: string, record: PageRecord): boolean {
    if (record.kind !== 'sheet') return record.kind !== 'failed';
    return range((record.sheetCount ?? 1) - 1).every((place) => this.store.record(sheetId(id, place + 2)));
  }
}
