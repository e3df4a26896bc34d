/** Finding and paging in lists that may have 100,000 rows. */
import type { Slice } from '../protocol.js';

export interface ListQuery {
  search?: string;
  /** The place of the first row that is wanted, from 0. */
  from?: number;
  /** All the rest if left out. */
  count?: number;
}

const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Folding is most of the cost of a search, and each key that is pressed makes a new one. */
const foldedTexts = new WeakMap<object, string>();

/** The rows whose text holds every word of the query, in any order, whatever the accents and letter case. */
export function matching<Row extends object>(rows: Row[], textOf: (row: Row) => string, query = ''): Row[] {
  const words = folded(query)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const text = foldedTexts.get(row) ?? folded(textOf(row));
    foldedTexts.set(row, text);
    return words.every((word) => text.includes(word));
  });
}

/** A list may have shrunk since the page last saw it. A slice that starts past its end is moved back. */
export function sliceOf<Row>(all: Row[], { from = 0, count = all.length }: ListQuery): Slice<Row> {
  const first = from < all.length ? from : Math.max(0, all.length - count);
  return { total: all.length, first, rows: all.slice(first, first + count) };
}
