/** Which characters a font file has, without reading the whole of it: a computer's fonts can fill gigabytes. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { range } from '../../base/numbers.js';
import { parseFont } from './font-file.js';

// An OpenType file starts with a header and one record for each table: its tag, checksum, offset and length.
const [HEADER_BYTES, RECORD_BYTES] = [12, 16];
const OUTLINE_TABLES = ['glyf', 'CFF '];
/** Emoji fonts draw with these, which pdfkit cannot embed. */
const COLOUR_TABLES = ['COLR', 'CBDT', 'sbix'];

type Read = (offset: number, length: number) => Buffer;

/** A font file whose only table is the character map of the given one's first font. Null if it cannot be printed. */
function mapAlone(read: Read): Buffer | null {
  const isCollection = read(0, 4).toString('latin1') === 'ttcf';
  const start = isCollection ? read(HEADER_BYTES, 4).readUInt32BE() : 0;
  const header = read(start, HEADER_BYTES);
  const directory = read(start + HEADER_BYTES, header.readUInt16BE(4) * RECORD_BYTES);
  const records = new Map(
    range(Math.floor(directory.length / RECORD_BYTES))
      .map((index) => directory.subarray(index * RECORD_BYTES, (index + 1) * RECORD_BYTES))
      .map((record) => [record.toString('latin1', 0, 4), record]),
  );
  const record = records.get('cmap');
  const has = (tag: string) => records.has(tag);
  if (!record || !OUTLINE_TABLES.some(has) || COLOUR_TABLES.some(has)) return null;
  const table = read(record.readUInt32BE(8), record.readUInt32BE(12));
  header.writeUInt16BE(1, 4);
  record.writeUInt32BE(HEADER_BYTES + RECORD_BYTES, 8);
  return Buffer.concat([header, record, table]);
}

/** A test for the characters of a font file. A file that is damaged, or is no font, has none. */
export function characterMapOf(path: string): (codePoint: number) => boolean {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const { size } = fstatSync(opened);
    const map = mapAlone((offset, length) => {
      const bytes = Buffer.alloc(Math.min(length, size));
      return bytes.subarray(0, readSync(opened, bytes, 0, bytes.length, offset));
    });
    if (!map) return () => false;
    const font = parseFont(map);
    // The first look-up parses the table, and throws if it is damaged.
    font.hasGlyphForCodePoint(0);
    return (codePoint) => font.hasGlyphForCodePoint(codePoint);
  } catch {
    return () => false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
