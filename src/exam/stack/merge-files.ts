import { existsSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { listed } from '../phrases.js';
import type { StackFile } from '../store/manifest.js';
import type { PageStore } from '../store/pages.js';
import { shortNames } from './file-names.js';
import { recordsOf } from './file-pages.js';

function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return isAbsolute(path) && way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** One file for each content: the one already in the exam unless it has moved, else the first given. */
function withoutRepeats(given: StackFile[], known: StackFile[]): { files: StackFile[]; repeats: string[][] } {
  const knownByHash = new Map(known.map((file) => [file.hash, file]));
  const hashAt = new Map(given.map(({ origin, hash }) => [origin, hash]));
  // Uploaded files have a bare name for their origin, which says nothing of where they are now.
  const wasMoved = ({ origin, hash, overwritten }: StackFile) =>
    isAbsolute(origin) && (overwritten || !existsSync(origin) || (hashAt.get(origin) ?? hash) !== hash);
  const repeats: string[][] = [];
  const files = [...groupBy(given, (file) => file.hash).values()].map((copies) => {
    const old = knownByHash.get(copies[0].hash);
    const kept =
      old && !wasMoved(old) ? old : (copies.find(({ origin }) => origin === old?.origin) ?? copies[0]);
    const itself = copies.findIndex(
      (copy) => copy === kept || (isAbsolute(copy.origin) && copy.origin === kept.origin),
    );
    for (const copy of copies.filter((_, place) => place !== itself))
      repeats.push([copy.origin, kept.origin]);
    return kept;
  });
  return { files, repeats };
}

function describeRepeat(origins: string[]): string {
  const [copy, kept] = shortNames(origins);
  return origins[0] === origins[1] ? copy : `${copy} (the same as ${kept})`;
}

/** Each new file goes where the one stood whose name it took, or else last, as the order of pages may matter. */
function inOrder(kept: StackFile[], added: StackFile[]): StackFile[] {
  const successors = new Map(
    added.filter(({ origin }) => isAbsolute(origin)).map((file) => [file.origin, file]),
  );
  const lastWithName = new Map(kept.map((file) => [file.origin, file]));
  const placed = kept.flatMap((file) => {
    const successor = lastWithName.get(file.origin) === file && successors.get(file.origin);
    return successor ? [file, successor] : [file];
  });
  return [...new Set([...placed, ...added])];
}

/**
 * The exam's files after adding some. A file stays though its original is gone or written over, unless it gave no
 * sheet and has left a folder that was searched. A file that has moved is known by its new name.
 */
export function mergeFiles(
  known: StackFile[],
  given: StackFile[],
  searched: string[],
  store: PageStore,
): { files: StackFile[]; warnings: string[] } {
  const { files, repeats } = withoutRepeats(given, known);
  const byHash = new Map(files.map((file) => [file.hash, file]));
  const origins = new Set(given.map((file) => file.origin).filter((origin) => isAbsolute(origin)));
  const kept = known.flatMap((file): StackFile | [] => {
    const again = byHash.get(file.hash);
    if (again) return again;
    // A page that is unread, as after a change of layout, may well be a sheet.
    const hasSheet = recordsOf(file, store).some((record) => !record || record.kind === 'sheet');
    if (!hasSheet && searched.some((folder) => isWithin(file.origin, folder))) return [];
    return origins.has(file.origin) ? { ...file, overwritten: true } : file;
  });
  const keptHashes = new Set(kept.map((file) => file.hash));
  const added = files.filter((file) => !keptHashes.has(file.hash));
  return {
    files: kept.every((file) => byHash.has(file.hash)) ? files : inOrder(kept, added),
    warnings:
      repeats.length > 0 ? [`Given twice, and counted once: ${listed(repeats.map(describeRepeat))}.`] : [],
  };
}
