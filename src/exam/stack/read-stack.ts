import type { OnProgress } from '../../base/progress.js';
import type { PageHelp } from '../change.js';
import { counted, listed } from '../phrases.js';
import { copyScan } from '../store/copy-scan.js';
import type { StackFile } from '../store/manifest.js';
import type { PageStore } from '../store/pages.js';
import { shortNames } from './file-names.js';
import type { FoundScans } from './find-scans.js';
import { mergeFiles } from './merge-files.js';
import type { KeptThread } from './reading-threads.js';
import { readHelpedPages, readTornPages } from './retry-pages.js';
import { type ReaderOptions, StackReader } from './stack-reader.js';

export interface StackOptions extends ReaderOptions {
  /** In pages. The total grows as files turn out to hold several. */
  onProgress?: OnProgress;
}

interface ReadStackOptions extends StackOptions {
  /** Saves the new list of files as soon as all are copied, so that a killed run can resume. */
  onListed: (files: StackFile[]) => Promise<void>;
  helps: ReadonlyMap<string, PageHelp>;
  kept?: KeptThread;
}

function ignoredWarning({ ignored }: FoundScans): string[] {
  if (ignored.length === 0) return [];
  return [
    `Ignored ${counted(ignored.length, 'file')} not named like an image or a PDF: ${listed(shortNames(ignored))}.`,
  ];
}

/** Copies the files that were found into the store, and reads whatever is unread. The caller holds the run lock. */
export async function readStack(
  known: StackFile[],
  found: FoundScans,
  store: PageStore,
  { onListed, helps, kept, onProgress, ...options }: ReadStackOptions,
): Promise<{ files: StackFile[]; warnings: string[] }> {
  const reader = new StackReader(store, options, kept);
  try {
    reader.warm(found.files.length - known.length);
    await store.makeFolders();
    const given: StackFile[] = [];
    for (const { path, name } of found.files) {
      const file = await copyScan(store.paths, path, name ?? path);
      given.push(file);
      reader.start(file);
    }
    const { files, warnings } = mergeFiles(known, given, found.searched, store);
    await onListed(files);
    await reader.finish(files, onProgress);
    await readTornPages(files, store, reader);
    await readHelpedPages(files, store, reader, helps);
    return { files, warnings: [...ignoredWarning(found), ...warnings] };
  } finally {
    await reader.close();
  }
}
