import { stringify } from 'csv-stringify/sync';

/** A string stays text in a spreadsheet, whatever it looks like. */
export type Cell = string | number;

const FORMULA_START = /^[=+\-@\t\r]/;

/** In characters. */
const COLUMN_WIDTHS = { least: 5, most: 60, padding: 2 };

/** UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function formatCsv(rows: Cell[][]): string {
  return stringify(rows, { cast: { string: (text) => (FORMULA_START.test(text) ? `'${text}` : text) } });
}

function columnsOf(rows: Cell[][]): { width: number }[] {
  const { least, most, padding } = COLUMN_WIDTHS;
  return (rows.at(0) ?? []).map((_, column) => {
    const longest = rows.reduce((length, row) => Math.max(length, String(row[column] ?? '').length), 0);
    return { width: Math.min(most, Math.max(least, longest + padding)) };
  });
}

/** A workbook with a sheet for each table. Each first row is a header, in bold and fixed in place. */
export async function formatXlsx(tables: { name: string; rows: Cell[][] }[]): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const sheets = tables.map(({ name, rows }) => {
    const [headers = [], ...body] = rows;
    const data = [
      headers.map((value) => ({ value, fontWeight: 'bold' as const })),
      ...body.map((row) => row.map((cell) => (cell === '' ? null : cell))),
    ];
    return { sheet: name, data, columns: columnsOf(rows), stickyRowsCount: 1 };
  });
  return writeWorkbook(sheets).toBuffer();
}
