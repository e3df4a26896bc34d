import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { parseDelimited } from '../../src/io/delimited.js';
import { readTable } from '../../src/io/table.js';
import { decodeText } from '../../src/io/text.js';
import { formatCsv } from '../../src/io/write-table.js';
import { temporaryFolder } from '../support/command.js';
import { formatXlsx } from '../support/xlsx.js';

const path = join(temporaryFolder(), 'table');

function read(content) {
  writeFileSync(path, content);
  return readTable(path);
}

const cellsOf = async (content) => (await read(content)).map(({ cells }) => cells);

/** Encodes with a code page of one byte a character, by turning its decoder round. */
function encode(text, encoding) {
  const characters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

describe('decodeText', () => {
  it.each([
    ['windows-1252', 'José Müller, Françoise'],
    ['macintosh', 'José Müller, Françoise'],
    ['windows-1250', 'Michał Wiśniewski'],
    ['windows-1251', 'Иван Петров, Анна Смирнова'],
    ['windows-1253', 'Ελένη Παπαδοπούλου, Νίκος Γεωργίου'],
  ])('guesses %s, and says that it guessed', (encoding, names) => {
    const guesses = [];
    const text = `id,name\n1,${names}\n`;
    expect(decodeText(encode(text, encoding), 'f', { onGuess: (guess) => guesses.push(guess) })).toBe(text);
    expect(guesses).toHaveLength(1);
  });

  it.each([
    ['gb18030', '学号,姓名\n1,张伟\n2,翟喆\n', 'd1a7bac52cd0d5c3fb0a312cd5c5ceb00a322cb5d486b40a'],
    ['gb18030', 'id,name\n1,刘洋\n', '69642c6e616d650a312cc1f5d1f30a'],
    ['gb18030', '题号,答案\n1,A\n', 'cce2bac52cb4f0b0b80a312c410a'],
    ['gb18030', '1、A，C\n', '31a1a241a3ac430a'],
    ['big5', 'id,name\n1,林志豪\n2,黃雅婷\n', '69642c6e616d650a312caa4ca7d3bba80a322cb6c0b6aeb4400a'],
    ['euc-kr', 'id,name\n1,김민준\n', '69642c6e616d650a312cb1e8b9cec1d80a'],
    ['shift_jis', 'id,name\n1,鈴木 花子\n', '69642c6e616d650a312c97e996d82089d48e710a'],
    ['euc-jp', 'id,name\n1,田中 美咲\n', '69642c6e616d650a312cc5c4c3e620c8febae90a'],
    ['windows-1255', 'id,name\n1,דוד כהן\n', '69642c6e616d650a312ce3e5e320ebe4ef0a'],
  ])('guesses %s from as little as %j', (encoding, text, hex) => {
    const guesses = [];
    expect(decodeText(Buffer.from(hex, 'hex'), 'f', { onGuess: (guess) => guesses.push(guess) })).toBe(text);
    expect(guesses).toEqual([encoding]);
  });

  it('reads the letters that windows-1252 adds to Latin-1', () => {
    expect(decodeText(Buffer.from('O\x92Brien, \x8aimon, Lec\x9cur', 'latin1'), 'f')).toBe(
      'O’Brien, Šimon, Lecœur',
    );
  });

  it('names the line that differs in a file of two encodings', () => {
    const bytes = Buffer.concat([Buffer.from('name\nZoë\n'), Buffer.from('José\n', 'latin1')]);
    expect(() => decodeText(bytes, 'f')).toThrow('Line 3 is not in UTF-8');
  });
});

describe('readTable', () => {
  it('takes a stray byte for damage, not for another encoding', async () => {
    expect((await cellsOf(Buffer.concat([Buffer.from('Zoë,José,Ελένη,'), Buffer.of(0xe9)])))[0][2]).toBe(
      'Ελένη',
    );
  });

  const CSV = 'id,name\n007,"Zoë, A"\n';

  it.each([
    ['plain', CSV],
    ['with a mark and CRLF', `\ufeff${CSV.replaceAll('\n', '\r\n')}`],
    ['with CR', CSV.replaceAll('\n', '\r')],
    ['in UTF-16 with tabs', Buffer.from('\ufeff"id"\t"name"\n007\tZoë, A', 'utf16le')],
    ['in UTF-16 with no mark', Buffer.from(CSV, 'utf16le').swap16()],
    ['with semicolons and empty rows', '\n;\nid ; name\n\n007;Zoë, A\n'],
    ['with a declared separator', 'sep=|\nid|name\n007|Zoë, A\n'],
  ])('reads a file %s', async (_, content) => {
    expect(await cellsOf(content)).toEqual([
      ['id', 'name'],
      ['007', 'Zoë, A'],
    ]);
  });

  it('numbers rows by the line on which they start', async () => {
    expect((await read('a,b\n\n"two\nlines",c\nd,e')).map(({ line }) => line)).toEqual([1, 3, 5]);
  });

  it.each([
    ['a,b\nc,"d\ne,f\n', 'Line 2: a quotation mark'],
    [Buffer.from('504b030400', 'hex'), 'not an XLSX workbook'],
    [Buffer.from('d0cf11e000', 'hex'), 'old or encrypted'],
    [Buffer.from('ffd8ffe00000104a464946', 'hex'), 'not a text file'],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('a workbook', () => {
  const SHEET = 'xl/worksheets/sheet1.xml';
  const workbook = () =>
    writeWorkbook([
      [{ value: 7123, format: '000000' }, { value: 7123 }, { value: 2.5, format: '0.00' }, 'x'],
    ]).toBuffer();

  it('keeps the leading zeros that a number is shown with', async () => {
    expect(await cellsOf(await workbook())).toEqual([['007123', '7123', '2.5', 'x']]);
  });

  it('passes over a cover sheet', async () => {
    const tables = [
      { name: 'cover', rows: [['Exported today']] },
      { name: 'list', rows: [['id'], ['007']] },
    ];
    expect(await cellsOf(await formatXlsx(tables))).toEqual([['id'], ['007']]);
  });

  it('is refused if it would unpack to too much', async () => {
    const bytes = zipSync({ [SHEET]: new Uint8Array(101e6) }, { level: 1 });
    await expect(read(bytes)).rejects.toThrow(/table: It unpacks to more than/);
  });

  it('is refused if a far cell would make it huge', async () => {
    const parts = unzipSync(await workbook());
    parts[SHEET] = strToU8(Buffer.from(parts[SHEET]).toString().replace('r="D1"', 'r="XFD1048576"'));
    await expect(read(zipSync(parts))).rejects.toThrow(/million cells/);
  });
});

describe('writing tables', () => {
  it('keeps formulas as text and negative numbers as numbers', async () => {
    expect(formatCsv([['=1+1', '@a', -1.5, '007']])).toBe("'=1+1,'@a,-1.5,007\n");
    const rows = [
      ['id', 'name', 'score'],
      ['007', '=1+1 <&>\x07', -1.5],
    ];
    expect(await cellsOf(await formatXlsx([{ name: 'results', rows }]))).toEqual([
      rows[0],
      ['007', '=1+1 <&>', '-1.5'],
    ]);
  });

  it('gives a workbook that reads back, past column Z and with empty cells', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a0 <&"\'\né😀'), minLength: 1 });
    const cell = fc.oneof(text, fc.integer(), fc.constant(''));
    const row = fc.array(cell, { minLength: 60, maxLength: 60 }).map((cells) => [...cells, 'end']);
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 4 }), async (rows) => {
        const bytes = await formatXlsx([
          { name: 'a & b', rows },
          { name: 'empty', rows: [] },
        ]);
        expect(await readWorkbook(Buffer.from(bytes), { trim: false })).toEqual([
          { sheet: 'a & b', data: rows.map((cells) => cells.map((value) => (value === '' ? null : value))) },
          { sheet: 'empty', data: [] },
        ]);
      }),
      { numRuns: 20 },
    );
  });

  it('gives CSV that reads back', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,"\né ') }).map((text) => `x${text}x`);
    fc.assert(
      fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
        expect(parseDelimited(formatCsv(rows), 'f').map(({ cells }) => cells)).toEqual(rows);
      }),
    );
  });
});
