/** What the readers of keys and rosters both ask of a table's columns. */
import type { Row } from '../io/table-types.js';

/** A header without its letter case, spaces and punctuation: `Student ID` and `student_id` are one. */
export function foldHeader(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The place of the first of `names` that a header has, or -1. The names are folded already. */
export function findColumn(headers: string[], names: readonly string[]): number {
  const folded = headers.map(foldHeader);
  return names.map((name) => folded.indexOf(name)).find((place) => place >= 0) ?? -1;
}

/** The cells of a column that are not empty. */
export const filledIn = (rows: Row[], place: number) =>
  rows.map(({ cells }) => cells[place] ?? '').filter(Boolean);

export const widthOf = (rows: Row[]) => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
