import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { KeyLookup } from '../../seal/opened-keys.js';
import type { Corrections } from '../corrections.js';
import type { ReadSheet, RejectedPage } from '../results.js';
import type { StackFile } from '../store/manifest.js';
import { type PageStore, scanPath } from '../store/pages.js';
import { shortNames } from './file-names.js';
import { sheetsOf, type StoredSheet } from './file-pages.js';
import { findRescans, type Rescans } from './rescans.js';

export interface Stack {
  sheets: ReadSheet[];
  rejected: RejectedPage[];
  blankPages: number;
  /** From the ID of each page that was scanned again to that of the scan which took its place. */
  replaced: ReadonlyMap<string, string>;
  /** Whether none of the pages that gave no sheet has been read since. Nothing else changes unless the files do. */
  isCurrent(): boolean;
}

const UNREAD = 'The run was stopped before it read this page. Grade the exam again.';

interface Listed {
  file: StackFile;
  sheets: StoredSheet[];
}

/** A file whose sheets were all scanned again is out of the exam, with any pages that were refused. */
function isReplaced({ sheets }: Listed, { latest }: Rescans, { removed }: Corrections): boolean {
  const read = sheets.filter(({ id, record }) => record?.kind === 'sheet' && !removed.has(id));
  return read.length > 0 && read.every(({ id }) => latest.has(id));
}

/** The exam's pages in input order, without those that a person took out or that were scanned again. */
export function listPages(
  files: StackFile[],
  store: PageStore,
  corrections: Corrections,
  keyFor?: KeyLookup,
): Stack {
  const all = files.map((file) => ({ file, sheets: sheetsOf(file, store, corrections.pages) }));
  const rescans = findRescans(all, corrections);
  const current = rescans.latest.size > 0 ? all.filter((one) => !isReplaced(one, rescans, corrections)) : all;
  const names = shortNames(current.map(({ file }) => file.origin));
  const unread: StoredSheet[] = [];
  const isCurrent = () =>
    unread.every(({ storedAs, record }) => isDeepStrictEqual(store.record(storedAs), record));
  const stack: Stack = { sheets: [], rejected: [], blankPages: 0, replaced: rescans.latest, isCurrent };
  current.forEach(({ file, sheets }, place) => {
    const path = scanPath(store.paths, file);
    const fileName = holdsOneSubmission(sheets) ? basename(file.origin) : undefined;
    for (const sheet of sheets) {
      const { id, storedAs, page, suffix, record } = sheet;
      const name = names[place] + suffix;
      if (corrections.removed.has(id) || rescans.latest.has(id)) continue;
      if (record?.kind === 'blank') {
        stack.blankPages++;
      } else if (record?.kind === 'sheet') {
        const { layout, reading, seal } = record;
        const scan = {
          path,
          page,
          placement: store.placementPath(storedAs),
          picture: store.picturePath(storedAs),
        };
        const ownKey = seal === undefined ? undefined : keyFor?.(seal);
        const replaces = rescans.first.get(id);
        if (typeof ownKey === 'string')
          stack.rejected.push({ id, name, reason: ownKey, source: { path, page } });
        else
          stack.sheets.push({
            id,
            name,
            fileName,
            scan,
            layout,
            reading,
            ownKey,
            ...(replaces && { replaces }),
          });
      } else {
        const source = record?.kind === 'refused' ? { path, page } : null;
        stack.rejected.push({ id, name, reason: record?.reason ?? UNREAD, source });
        if (!file.problem) unread.push(sheet);
      }
    }
  });
  return stack;
}

/** A file's name can say whose its pages are only if they are one sheet, or different pages of one form. */
function holdsOneSubmission(sheets: StoredSheet[]): boolean {
  const used = sheets.filter(({ record }) => record?.kind !== 'blank');
  const numbers = used.map(({ record }) =>
    record?.kind === 'sheet' ? record.layout.part?.number : undefined,
  );
  return used.length === 1 || (!numbers.includes(undefined) && new Set(numbers).size === used.length);
}
