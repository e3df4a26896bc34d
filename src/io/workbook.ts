/** The worksheets of an XLSX workbook, and of the other office files that are ZIP archives. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { InputError } from '../base/errors.js';
import { parseOpenDocument, parseWordDocument } from './markup-tables.js';
import type { Worksheet } from './table-types.js';

/** A gradebook of 10,000 students and 100 columns has a million cells, and unpacks to about 40 MB. */
const [MOST_UNPACKED_BYTES, MOST_CELLS] = [100_000_000, 10_000_000];

const CELL_PLACE = /<(?:\w+:)?(?:c|row) [^<>]*?\br="([A-Z]*)(\d+)"/g;
const WHOLE_NUMBER_CELL = /<c ([^<>]*)><v>(\d+)<\/v><\/c>/g;

const attribute = (tag: string, name: string) => new RegExp(`(?:^|\\s)${name}="([^"]*)"`).exec(tag)?.[1];

const tooLarge = (problem: string) =>
  new InputError(problem, 'Copy the rows that matter to a new workbook, or save it as CSV.');

/** The XML parts alone, so pictures are never unpacked. No part grows past the size that it states. */
function unpack(bytes: Buffer): Record<string, Uint8Array> {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total <= MOST_UNPACKED_BYTES) return true;
      throw tooLarge(`It unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB.`);
    },
  });
}

/** The cells up to a sheet's last row and column. Empty ones take memory too. */
function extentOf(sheet: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, row] of sheet.matchAll(CELL_PLACE)) {
    if (letters === '' && Number(row) <= MOST_CELLS) continue;
    const column = [...letters].reduce((number, letter) => 26 * number + parseInt(letter, 36) - 9, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  return rows * columns;
}

/** For each cell style, the digits that it pads a number to: 6 for the format `000000`, and 0 for most. */
function paddings(styles: string): number[] {
  const digits = new Map<string | undefined, number>();
  for (const [tag] of styles.matchAll(/<numFmt [^<>]*>/g)) {
    const code = attribute(tag, 'formatCode') ?? '';
    if (/^0{2,30}$/.test(code)) digits.set(attribute(tag, 'numFmtId'), code.length);
  }
  const cellStyles = styles.slice(styles.indexOf('<cellXfs'), styles.indexOf('</cellXfs>'));
  return [...cellStyles.matchAll(/<xf\b[^<>]*>/g)].map(
    ([tag]) => digits.get(attribute(tag, 'numFmtId')) ?? 0,
  );
}

/** An ID shown as 007123 is stored as 7123, and read-excel-file drops formats. So such cells become text first. */
function withPaddedNumbers(sheet: string, digitsByStyle: number[]): string {
  if (!digitsByStyle.some(Boolean)) return sheet;
  return sheet.replace(WHOLE_NUMBER_CELL, (cell, tag: string, value: string) => {
    const digits = digitsByStyle[Number(attribute(tag, 's'))];
    if (!digits || (attribute(tag, 't') ?? 'n') !== 'n') return cell;
    return `<c ${tag.replace('t="n"', '')} t="str"><v>${value.padStart(digits, '0')}</v></c>`;
  });
}

/** For each worksheet, whether the workbook hides it. */
function hiddenSheets(workbook: string): boolean[] {
  const tags = [...workbook.matchAll(/<(?:\w+:)?sheet [^<>]*>/g)];
  return tags.map(([tag]) => /hidden/i.test(attribute(tag, 'state') ?? ''));
}

function prepared(parts: Record<string, Uint8Array>): Buffer {
  const digitsByStyle = paddings(strFromU8(parts['xl/styles.xml'] ?? new Uint8Array()));
  let cells = 0;
  for (const name of Object.keys(parts).filter((part) => part.includes('worksheets/'))) {
    const sheet = strFromU8(parts[name]);
    cells += extentOf(sheet);
    if (cells > MOST_CELLS) throw tooLarge(`It spans more than ${MOST_CELLS / 1e6} million cells.`);
    parts[name] = strToU8(withPaddedNumbers(sheet, digitsByStyle));
  }
  return Buffer.from(zipSync(parts, { level: 0 }));
}

async function parseXlsx(parts: Record<string, Uint8Array>): Promise<Worksheet[]> {
  const hidden = hiddenSheets(strFromU8(parts['xl/workbook.xml'] ?? new Uint8Array()));
  const sheets = await readWorkbook(prepared(parts));
  const textOf = (cell: unknown) =>
    cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? '').normalize('NFC');
  return sheets.map(({ sheet, data }, index) => ({
    name: sheet,
    rows: data.map((cells, place) => ({ line: place + 1, cells: cells.map(textOf) })),
    hidden: hidden[index],
  }));
}

/** Numbers come as stored, with the leading zeros that they show. */
export async function parseWorkbook(bytes: Buffer, file: string): Promise<Worksheet[]> {
  try {
    const parts = unpack(bytes);
    if (parts['content.xml']) return parseOpenDocument(strFromU8(parts['content.xml']));
    if (parts['word/document.xml']) return parseWordDocument(strFromU8(parts['word/document.xml']));
    return await parseXlsx(parts);
  } catch (error) {
    if (error instanceof InputError) throw error.inFile(file);
    throw new InputError('It is damaged, or is not an XLSX workbook.', 'Save it as XLSX or CSV.', file);
  }
}
