import { stringify } from 'csv-stringify/sync';
import { inParts } from './in-parts.js';
import type { Cell } from './table-types.js';
import type { Rows, NamedTable } from './write-workbook.js';

export type { Rows };

const FORMULA_START = /^[=+\-@\t\r]/;

const asText = (text: string) => (FORMULA_START.test(text) ? `'${text}` : text);

/** The table as CSV, some rows at a time. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function* streamCsv(rows: Rows): Iterable<string> {
  const guard = (cell: Cell) => (typeof cell === 'string' ? asText(cell) : cell);
  for (const some of inParts(rows)) yield stringify(some.map((row) => row.map(guard)));
}

export function formatCsv(rows: Rows): string {
  return [...streamCsv(rows)].join('');
}

/** A workbook with a sheet for each table, in parts. Each first row is a header, in bold and fixed in place. */
export async function* streamXlsx(tables: NamedTable[]): AsyncIterable<Uint8Array> {
  yield* (await import('./write-workbook.js')).streamWorkbook(tables);
}
