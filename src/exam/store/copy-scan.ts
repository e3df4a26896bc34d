import { constants, existsSync, rmSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { onFile } from '../../io/file-error.js';
import { moveIntoPlace } from '../../io/move-into-place.js';
import type { ExamPaths } from './folder.js';
import { hashOfFile, hashOfText } from './hash.js';
import type { StackFile } from './manifest.js';
import { scanPath } from './pages.js';

/** Copies a file in one step, so that a full disk or a kill leaves no part of it under its name. */
export async function copyIntoStore(from: string, to: string): Promise<void> {
  const partial = join(dirname(to), 'partial');
  // One that a killed run left may be read-only, like its original.
  if (existsSync(partial)) rmSync(partial);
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
