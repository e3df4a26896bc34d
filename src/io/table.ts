import { InputError } from '../base/errors.js';
import { parseDelimited } from './delimited.js';
import type { Row, Worksheet } from './table-types.js';
import { decodeText, normalText, readSmallFile, type TextOptions } from './text.js';

export interface TableOptions extends TextOptions {
  /** The text may be no table at all, so quotation marks that break the rules of CSV are left out. */
  mayBeProse?: boolean;
}

const ZIP_START = '504b0304';
const OLD_OFFICE_START = 'd0cf11e0';
const SAVE_AGAIN = 'Save it as XLSX or CSV, without a password.';

/** Trimmed, and without the rows that are empty. */
function tidied(worksheet: Worksheet): Worksheet {
  const rows = worksheet.rows
    .map(({ line, cells }) => ({
      line,
      cells: cells.map((cell) => cell.replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060]/g, '').trim()),
    }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
  return { ...worksheet, rows };
}

/** Text with any common separator between its cells, or none. `file` is named in an error. */
export function worksheetOfText(typed: string, options: TableOptions = {}, file?: string): Worksheet {
  const text = normalText(typed).replace(/[\u0085\u2028\u2029\v\f]/g, '\n');
  const lines = text.split('\n');
  try {
    return tidied({ name: '', rows: parseDelimited(text, file), lines });
  } catch (error) {
    if (!options.mayBeProse) throw error;
    return tidied({ name: '', rows: parseDelimited(text.replaceAll('"', ''), file), lines });
  }
}

async function parseWorksheets(bytes: Buffer, file: string, options?: TableOptions): Promise<Worksheet[]> {
  const start = bytes.toString('hex', 0, 4);
  if (start === ZIP_START)
    return (await (await import('./workbook.js')).parseWorkbook(bytes, file)).map(tidied);
  if (start === OLD_OFFICE_START)
    throw new InputError('It is an old or encrypted Office file.', SAVE_AGAIN, file);
  if (bytes.toString('latin1', 0, 5) === '%PDF-')
    throw new InputError('It is a PDF, not a table.', SAVE_AGAIN, file);
  const text = decodeText(bytes, file, options);
  if (text.startsWith('{\\rtf'))
    throw new InputError('It is rich text (RTF).', 'Save it as plain text, DOCX or CSV.', file);
  if (/^\s*<[!?a-z]/i.test(text) && /<(?:table|Worksheet)\b/i.test(text))
    return (await import('./markup-tables.js')).parseWebTables(text).map(tidied);
  return [worksheetOfText(text, options, file)];
}

/** The worksheets that are not empty of a workbook. A text file or a document is one worksheet. */
export async function readWorksheets(path: string, options?: TableOptions): Promise<Worksheet[]> {
  return (await parseWorksheets(await readSmallFile(path), path, options)).filter(
    ({ rows }) => rows.length > 0,
  );
}

/** The rows of the first worksheet that holds more than a title. */
export async function readTable(path: string, options?: TableOptions): Promise<Row[]> {
  const worksheets = await readWorksheets(path, options);
  const isTable = ({ rows }: Worksheet) => rows.length > 1 || rows[0].cells.filter(Boolean).length > 1;
  return (worksheets.find(isTable) ?? worksheets.at(0))?.rows ?? [];
}
