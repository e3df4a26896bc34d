import { createHash } from 'node:crypto';
import { closeSync, constants, existsSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { onFile } from '../../io/file-error.js';
import { moveIntoPlace } from '../../io/move-into-place.js';
import type { ExamPaths } from './folder.js';
import type { StackFile } from './manifest.js';
import { HASH_DIGITS, hashOfText, scanPath } from './pages.js';

/** One buffer serves every file: fresh memory costs more than the hashing. */
const chunk = Buffer.allocUnsafe(1 << 18);

export function hashOfFile(path: string): string {
  if (!statSync(path).isFile()) throw new InputError('It is not a plain file.', 'Give an image or a PDF.');
  const hash = createHash('sha256');

  const file = openSync(path, 'r');
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex').slice(0, HASH_DIGITS);
}

/** Copies a file in one step, so that a full disk or a kill leaves no part of it under its name. */
export async function copyIntoStore(from: string, to: string): Promise<void> {
  const partial = join(dirname(to), 'partial');
  // One that a killed run left may be read-only, like its original.
  rmSync(partial, { force: true });
  try {
    await copyFile(from, partial, constants.COPYFILE_FICLONE);
    await moveIntoPlace(partial, to);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/**
 * Keeps a copy of a scan, so that its pictures outlive the original. The copy is a clone where the disk
 * can make one, and never a hard link, which would change with the original. The caller holds the run lock.
 */
export async function copyScan(paths: ExamPaths, path: string, origin: string): Promise<StackFile> {
  let file: StackFile;
  try {
    file = { hash: await onFile(origin, 'read', () => hashOfFile(path)), origin };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { hash: hashOfText(origin), origin, problem: `${error.problem} ${error.remedy}` };
  }
  if (!existsSync(scanPath(paths, file))) {
    await copyIntoStore(path, scanPath(paths, file));
  }
  return file;
}
