import { existsSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { listed } from '../phrases.js';
import type { StackFile } from '../store/manifest.js';
import type { PageStore } from '../store/pages.js';
import { shortNames } from './file-names.js';
import { recordsOf } from './list-pages.js';

function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return isAbsolute(path) && way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Uploaded files have a bare name for their origin. */
const wasMoved = ({ origin }: StackFile) => isAbsolute(origin) && !existsSync(origin);

/** One file for each content: the one already in the exam unless it has moved, else the first given. */
function withoutRepeats(given: StackFile[], known: StackFile[]): { files: StackFile[]; repeats: string[][] } {
  const knownByHash = new Map(known.map((file) => [file.hash, file]));
  const repeats: string[][] = [];
  const files = [...groupBy(given, (file) => file.hash).values()].map((copies) => {
    const old = knownByHash.get(copies[0].hash);
    const kept = old && !wasMoved(old) ? old : copies[0];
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

/**
 * The exam's files after adding some. A file stays though its original is gone, with two exceptions: a
 * single sheet that was scanned again under its name, and a file with no sheet that left a searched folder.
 * A stack that shares its name with an earlier one is added to it, since scanners reuse names.
 */
export function mergeFiles(
  known: StackFile[],
  given: StackFile[],
  searched: string[],
  store: PageStore,
): { files: StackFile[]; warnings: string[] } {
  const { files, repeats } = withoutRepeats(given, known);
  const byHash = new Map(files.map((file) => [file.hash, file]));
  const origins = new Set(files.map((file) => file.origin).filter((origin) => isAbsolute(origin)));
  const [replaced, joined]: string[][] = [[], []];
  const kept = known.filter((file) => {
    if (byHash.has(file.hash)) return true;
    // A page that is unread, as after a change of layout, may well be a sheet.
    const sheets = recordsOf(file, store).filter((record) => !record || record.kind === 'sheet').length;
    if (sheets === 0) return !searched.some((folder) => isWithin(file.origin, folder));
    if (!origins.has(file.origin)) return true;
    (sheets === 1 ? replaced : joined).push(file.origin);
    return sheets > 1;
  });

  const keptHashes = new Set(kept.map((file) => file.hash));
  const merged = kept.every((file) => byHash.has(file.hash))
    ? files
    : [
        ...kept.map((file) => byHash.get(file.hash) ?? file),
        ...files.filter((file) => !keptHashes.has(file.hash)),
      ];
  const notes: [string, string[]][] = [
    ['Given twice, and counted once', repeats.map(describeRepeat)],
    ['Changed since the last run, so the new sheet replaces the old', shortNames(replaced)],
    [
      'Changed since the last run; the earlier sheets stay unless you pass --remove',
      shortNames([...new Set(joined)]),
    ],
  ];
  const warnings = notes
    .filter(([, names]) => names.length > 0)
    .map(([note, names]) => `${note}: ${listed(names)}.`);
  return { files: merged, warnings };
}
