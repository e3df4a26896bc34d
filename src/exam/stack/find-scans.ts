import { existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { fileError } from '../../io/file-error.js';
import { looksLikeScan } from '../../io/scan-name.js';
import { examPaths } from '../store/folder.js';

/** A file to add. `name` stands for its path in the sheets' names, for a file that was uploaded. */
export interface ScanFile {
  path: string;
  name?: string;
}

/** Five times the 100,000 sheets of a large exam office. More means that a whole disk was given by mistake. */
const MOST_FILES = 500_000;

/** What systems and office programs leave behind in folders. */
export const CLUTTER_NAME = /^(\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$|Icon\r$)/i;

/** `scan2` before `scan10`, in the same order on every computer. */
function inNaturalOrder<T extends { name: string }>(entries: T[]): T[] {
  const keyed = entries.map((entry) => {
    const padded = entry.name.toLowerCase().replace(/\d+/g, (run) => run.padStart(20, '0'));
    return { entry, key: `${padded}\0${entry.name}` };
  });
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

/** An exam's own copies, reports and booklets are not scans, though its folder may lie among them. */
function isExamOutput(folder: string): boolean {
  const { store, reports, print, runLock } = examPaths(dirname(folder));
  return [store, reports, print].includes(folder) && existsSync(runLock);
}

export interface FoundScans {
  files: ScanFile[];
  /** Files in the folders that are neither scans nor known clutter. */
  ignored: string[];
  /** The files and folders that were searched. */
  searched: string[];
}

async function search(folder: string, found: FoundScans, visited: Set<string>): Promise<void> {
  const real = await realpath(folder);
  if (visited.has(real)) return;
  visited.add(real);
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of inNaturalOrder(entries)) {
    if (CLUTTER_NAME.test(entry.name)) continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
    if (!target.isDirectory()) {
      if (looksLikeScan(path)) found.files.push({ path });
      else found.ignored.push(path);
    } else if (!isExamOutput(path)) {
      await search(path, found, visited);
    }
    if (found.files.length + found.ignored.length > MOST_FILES) {
      throw new InputError(
        `There are more than ${MOST_FILES} files.`,
        'Give only the folders of scans.',
        folder,
      );
    }
  }
}

/** Files in the order given; folders with all below them, in natural order. */
export async function findScans(inputs: (string | ScanFile)[]): Promise<FoundScans> {
  const found: FoundScans = { files: [], ignored: [], searched: [] };
  for (const input of inputs) {
    if (typeof input !== 'string') {
      if (!CLUTTER_NAME.test(basename(input.name ?? input.path))) found.files.push(input);
      continue;
    }
    const path = resolve(input);
    try {
      if ((await stat(path)).isDirectory()) await search(path, found, new Set());
      else if (!CLUTTER_NAME.test(basename(path))) found.files.push({ path });
    } catch (error) {
      throw fileError(error, input, 'read');
    }
    found.searched.push(path);
  }
  return found;
}
