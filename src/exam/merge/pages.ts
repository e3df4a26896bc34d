/** Copies scans and their readings from one folder's store to another's. */
import { existsSync } from 'node:fs';
import { inForce } from '../corrections.js';
import { shortNames } from '../stack/file-names.js';
import { sheetsOf } from '../stack/file-pages.js';
import { copyIntoStore } from '../store/copy-scan.js';
import type { StackFile } from '../store/manifest.js';
import { type PageStore, scanPath } from '../store/pages.js';
import type { ExamState } from '../store/state.js';

async function copyIfLacking(from: string, to: string): Promise<void> {
  if (existsSync(from) && !existsSync(to)) await copyIntoStore(from, to);
}

/**
 * Returns the source's files as the target is to list them. Scanners at different stations give the same names,
 * so each file is named after its station too. `known` are the target's files by hash, which keep their names.
 */
export async function copyPages(
  source: ExamState,
  station: string,
  target: PageStore,
  known: ReadonlyMap<string, StackFile>,
  onFile?: () => void,
): Promise<StackFile[]> {
  const { pages: helps } = inForce(source.log.map(({ change }) => change));
  const origins = [...new Set(source.manifest.files.map(({ origin }) => origin))];
  const names = new Map(shortNames(origins).map((name, place) => [origins[place], `${station}/${name}`]));
  const files: StackFile[] = [];
  for (const file of source.manifest.files) {
    const own = known.get(file.hash);
    const merged = { ...own, ...file, origin: own?.origin ?? names.get(file.origin) ?? file.origin };
    await copyIfLacking(scanPath(source.paths, file), scanPath(target.paths, merged));
    const sheets = file.problem
      ? []
      : [...sheetsOf(file, source.store), ...(helps.size > 0 ? sheetsOf(file, source.store, helps) : [])];
    // The first page goes last, so that a file whose first page is there is whole.
    for (const { storedAs, record } of sheets.reverse()) {
      if (!record || target.record(storedAs)?.kind === 'sheet') continue;
      await copyIfLacking(source.store.placementPath(storedAs), target.placementPath(storedAs));
      await target.save(storedAs, record);
    }
    files.push(merged);
    onFile?.();
  }
  return files;
}
