import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { fileError } from '../../io/file-error.js';
import { type Content, writeAtomic } from '../../io/write.js';

/** The version of the records in an exam's store, and of its results. */
export const FORMAT = 1;

/** The version of `exam.json`, and of those corrections that format 1 did not know. */
export const EXAM_FORMAT = 2;

/** Where an exam's folder keeps what. docs/exam.md describes the files. */
export function examPaths(folder: string) {
  const store = join(folder, 'store');
  return {
    folder,
    store,
    manifest: join(folder, 'exam.json'),
    corrections: join(folder, 'corrections.jsonl'),
    reports: join(folder, 'reports'),
    print: join(folder, 'print'),
    written: join(store, 'written.json'),
    scans: join(store, 'scans'),
    readings: join(store, 'readings'),
    placements: join(store, 'placements'),
    pictures: join(store, 'pictures'),
    layouts: join(store, 'layouts'),
    runLock: join(store, 'locks', 'run'),
    correctionsLock: join(store, 'locks', 'corrections'),
  };
}

export type ExamPaths = ReturnType<typeof examPaths>;

/** Parses one stored record. Null if it is damaged; a newer format is refused. */
export function parseStored<T extends { format: number }>(
  text: string,
  file: string,
  newest = FORMAT,
): T | null {
  let value: Partial<T> | null;
  try {
    value = JSON.parse(text) as Partial<T> | null;
  } catch {
    return null;
  }
  if (typeof value?.format === 'number' && value.format > newest) {
    throw new InputError(
      `It has format ${value.format}, and this version of omr-grade reads up to ${newest}.`,
      'Update omr-grade.',
      file,
    );
  }
  return Number.isInteger(value?.format) && Number(value?.format) >= FORMAT ? (value as T) : null;
}

/** Null if there is no such file. Thousands of small files load several times faster synchronously. */
export function readIfPresent(path: string): string | null {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return null;
    throw fileError(error, path, 'read');
  }
}

/**
 * Replaces a small file of the store in one step, at a fraction of the cost of `writeAtomic`. The caller
 * holds the run lock, so one temporary name serves, and a killed run leaves no more than that file.
 */
export async function writeStored(path: string, content: Content): Promise<void> {
  const partial = join(dirname(path), 'partial');
  try {
    writeFileSync(partial, content);
    renameSync(partial, path);
  } catch {
    rmSync(partial, { force: true });
    // The slower way waits for a file that Windows holds open, and names the cause of any other failure.
    await writeAtomic(path, content);
  }
}
