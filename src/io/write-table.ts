import { stringify } from 'csv-stringify/sync';
import type { Cell, NamedTable } from './table-types.js';

const FORMULA_START = /^[=+\-@\t\r]/;

/** UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function formatCsv(rows: Cell[][]): string {
  return stringify(rows, { cast: { string: (text) => (FORMULA_START.test(text) ? `'${text}` : text) } });
}

/** A workbook with a sheet for each table. Each first row is a header, in bold and fixed in place. */
export async function formatXlsx(tables: NamedTable[]): Promise<Uint8Array> {
  return (await import('./write-workbook.js')).formatWorkbook(tables);
}
