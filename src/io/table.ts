import { InputError } from '../base/errors.js';
import type { Row } from './table-types.js';
import { decodeText, readSmallFile, type TextOptions } from './text.js';

const ZIP_START = '504b0304';
const OLD_OFFICE_START = 'd0cf11e0';
const SAVE_AGAIN = 'Save it as XLSX or CSV, without a password.';

async function parseRows(bytes: Buffer, file: string, options?: TextOptions): Promise<Row[]> {
  const start = bytes.toString('hex', 0, 4);
  if (start === ZIP_START) return (await import('./workbook.js')).parseWorkbook(bytes, file);
  if (start === OLD_OFFICE_START)
    throw new InputError('It is an old or encrypted Office file.', SAVE_AGAIN, file);
  return (await import('./delimited.js')).parseDelimited(decodeText(bytes, file, options), file);
}

/** The rows that are not empty of an XLSX workbook, or of CSV in any common encoding and separator. */
export async function parseTable(bytes: Buffer, file: string, options?: TextOptions): Promise<Row[]> {
  return (await parseRows(bytes, file, options))
    .map(({ line, cells }) => ({
      line,
      cells: cells.map((cell) => cell.replace(/[\u200b\u200e\u200f]/g, '').trim()),
    }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

export async function readTable(path: string, options?: TextOptions): Promise<Row[]> {
  return parseTable(await readSmallFile(path), path, options);
}
