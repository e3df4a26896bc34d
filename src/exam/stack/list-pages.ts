import { basename } from 'node:path';
import { range } from '../../base/numbers.js';
import type { ReadSheet, RejectedPage } from '../results.js';
import type { KeyLookup } from '../../seal/opened-keys.js';
import type { StackFile } from '../store/manifest.js';
import { pageId, type PageRecord, type PageStore, scanPath } from '../store/pages.js';
import { shortNames } from './file-names.js';

interface Stack {
  sheets: ReadSheet[];
  rejected: RejectedPage[];
  blankPages: number;
}

const UNREAD = 'The run was stopped before it read this page. Run grade exam again.';

/** A record for each page of the file; null for a page that has not been read. */
export function recordsOf(file: StackFile, store: PageStore): (PageRecord | null)[] {
  if (file.problem) return [{ pageCount: 1, kind: 'failed', reason: file.problem }];
  const count = store.record(pageId(file, 1))?.pageCount ?? 1;
  return range(count).map((index) => store.record(pageId(file, index + 1)));
}

/** The sealed keys on the sheets that have been read. */
export function sealsOf(files: StackFile[], store: PageStore): string[] {
  const records = files.flatMap((file) => recordsOf(file, store));
  return records.flatMap((record) => (record?.kind === 'sheet' && record.seal) || []);
}

/** The exam's pages in input order, without those that a person took out. */
export function listPages(
  files: StackFile[],
  store: PageStore,
  removed?: ReadonlySet<string>,
  keyFor?: KeyLookup,
): Stack {
  const stack: Stack = { sheets: [], rejected: [], blankPages: 0 };
  const names = shortNames(files.map((file) => file.origin));
  files.forEach((file, place) => {
    const records = recordsOf(file, store);
    const alone = records.filter((record) => record?.kind !== 'blank').length === 1;
    const path = scanPath(store.paths, file);
    records.forEach((record, index) => {
      const page = index + 1;
      const id = pageId(file, page);
      const name = records.length === 1 ? names[place] : `${names[place]}#${page}`;
      if (removed?.has(id)) return;
      if (record?.kind === 'blank') {
        stack.blankPages++;
      } else if (record?.kind === 'sheet') {
        const scan = { path, page, placement: store.placementPath(id) };
        const fileName = alone ? basename(file.origin) : undefined;
        const { layout, reading, seal } = record;
        const ownKey = seal === undefined ? undefined : keyFor?.(seal);
        if (typeof ownKey === 'string')
          stack.rejected.push({ id, name, reason: ownKey, source: { path, page } });
        else stack.sheets.push({ id, name, fileName, scan, layout, reading, ownKey });
      } else {
        const source = record?.kind === 'refused' ? { path, page } : null;
        stack.rejected.push({ id, name, reason: record?.reason ?? UNREAD, source });
      }
    });
  });
  return stack;
}
