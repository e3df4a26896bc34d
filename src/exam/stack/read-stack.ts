import { mkdir } from 'node:fs/promises';
import { range } from '../../base/numbers.js';
import { packagePath } from '../../base/package-files.js';
import { WorkerPool } from '../../base/worker-pool.js';
import { counted, listed } from '../phrases.js';
import type { PageSource } from '../results.js';
import { copyScan } from '../store/copy-scan.js';
import type { StackFile } from '../store/manifest.js';
import { pageId, type PageRecord, type PageStore, scanPath } from '../store/pages.js';
import { shortNames } from './file-names.js';
import type { Found } from './find-scans.js';
import { mergeFiles } from './merge-files.js';
import { type PageResult, type ReaderSetup, recordOfFailure } from './page-task.js';

export interface StackOptions {
  /** The most worker threads to use; one for each core if left out. */
  jobs?: number;
  /** In pages. The total grows as files turn out to hold several. */
  onProgress?: (done: number, total: number) => void;
}

type ReaderPool = WorkerPool<PageSource, PageResult>;

/** Reads the pages that have no record, or that failed, and stores each as soon as it is read. */
async function readMissing(
  files: StackFile[],
  store: PageStore,
  pool: ReaderPool,
  { onProgress }: StackOptions,
): Promise<void> {
  let [done, total] = [0, 0];

  async function recordOf(file: StackFile, page: number): Promise<PageRecord> {
    const known = store.record(pageId(file, page));
    if (known && known.kind !== 'failed') return known;
    total++;
    const { record, placement } = await pool
      .run({ path: scanPath(store.paths, file), page })
      .catch((error): PageResult => ({ record: recordOfFailure(error, 1) }));
    await store.save(pageId(file, page), record, placement);
    onProgress?.(++done, total);
    return record;
  }

  async function readFile(file: StackFile): Promise<void> {
    const { pageCount } = await recordOf(file, 1);
    await Promise.all(range(pageCount - 1).map((index) => recordOf(file, index + 2)));
  }

  await Promise.all(files.filter((file) => !file.problem).map(readFile));
}

function ignoredWarning({ ignored }: Found): string[] {
  if (ignored.length === 0) return [];
  return [
    `Ignored ${counted(ignored.length, 'file')} not named like an image or a PDF: ${listed(shortNames(ignored))}.`,
  ];
}

/**
 * Copies the files that were found into the store, and reads whatever is unread. The caller holds the run lock.
 * `onListed` saves the new list of files before the reading, so that a killed run can resume.
 */
export async function readStack(
  known: StackFile[],
  found: Found,
  store: PageStore,
  { onListed, ...options }: StackOptions & { onListed: (files: StackFile[]) => Promise<void> },
): Promise<{ files: StackFile[]; warnings: string[] }> {
  const workerData: ReaderSetup = { layout: store.layout, sealed: store.sealed };
  const pool: ReaderPool = new WorkerPool(packagePath('dist', 'exam-worker.js'), {
    jobs: options.jobs,
    workerData,
  });
  try {
    pool.warm(found.files.length - known.length);
    const { scans, readings, placements, layouts } = store.paths;
    for (const folder of [scans, readings, placements, layouts]) await mkdir(folder, { recursive: true });
    const given: StackFile[] = [];
    for (const { path, name } of found.files) given.push(await copyScan(store.paths, path, name ?? path));
    const { files, warnings } = mergeFiles(known, given, found.searched, store);
    await onListed(files);
    await readMissing(files, store, pool, options);
    return { files, warnings: [...ignoredWarning(found), ...warnings] };
  } finally {
    await pool.close();
  }
}
