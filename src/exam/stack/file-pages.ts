/** What the store holds for each page of one file. */
import { range } from '../../base/numbers.js';
import type { PageHelp } from '../change.js';
import type { StackFile } from '../store/manifest.js';
import { helpedId, pageId, type PageRecord, type PageStore, sheetId } from '../store/pages.js';

/** A page, or one of several sheets on a page. */
export interface StoredSheet {
  id: string;
  /** The ID that its record and its placement are stored under. */
  storedAs: string;
  /** From 1. */
  page: number;
  /** What tells it from the rest of its file: `#12`, `#12.2` for the second sheet on that page, or nothing. */
  suffix: string;
  /** Null if it has not been read. */
  record: PageRecord | null;
}

/** A record for each page of the file; null for a page that has not been read. */
export function recordsOf(file: StackFile, store: PageStore): (PageRecord | null)[] {
  if (file.problem) return [{ pageCount: 1, kind: 'failed', reason: file.problem }];
  const count = store.record(pageId(file, 1))?.pageCount ?? 1;
  return range(count).map((index) => store.record(pageId(file, index + 1)));
}

export function sheetsOf(
  file: StackFile,
  store: PageStore,
  helps?: ReadonlyMap<string, PageHelp>,
): StoredSheet[] {
  const records = recordsOf(file, store);
  return records.flatMap((first, index) => {
    const [page, count] = [index + 1, (first?.kind === 'sheet' && first.sheetCount) || 1];
    return range(count).map((place) => {
      const id = sheetId(pageId(file, page), place + 1);
      const help = helps?.get(id);
      const storedAs = help ? helpedId(id, help) : id;
      const numbers = [...(records.length > 1 ? [page] : []), ...(count > 1 ? [place + 1] : [])];
      const record = place === 0 && !help ? first : store.record(storedAs);
      return { id, storedAs, page, suffix: numbers.length > 0 ? `#${numbers.join('.')}` : '', record };
    });
  });
}

/** The sealed keys on the sheets that have been read. */
export function sealsOf(
  files: StackFile[],
  store: PageStore,
  helps?: ReadonlyMap<string, PageHelp>,
): string[] {
  const sheets = files.flatMap((file) => sheetsOf(file, store, helps));
  return sheets.flatMap(({ record }) => (record?.kind === 'sheet' && record.seal) || []);
}
