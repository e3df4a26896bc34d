import { describe, expect, it } from 'vitest';
import { loadKeys } from '../../src/exam/keys/load-keys.js';
import { readRoster } from '../../src/exam/roster/read-roster.js';
import { keysOf } from './fixtures.js';
import { workspace } from './workspace.js';

const { at, save } = workspace();

function saved(name, content) {
  save(name, content);
  return at(name);
}

const ANY_TEXT = {
  'as it is': (text) => text,
  'with a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'with CR alone': (text) => text.replaceAll('\n', '\r'),
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'as big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'in Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'under a title': (text) => `Biology midterm\n\n${text}`,
  'with empty lines and trailing spaces': (text) => text.replaceAll('\n', ' \n\n'),
  'with no last line end': (text) => text.trimEnd(),
  'with accents apart': (text) => text.normalize('NFD'),
};

const ANY_TABLE = {
  ...ANY_TEXT,
  'with semicolons and decimal commas': (text) => text.replaceAll(',', ';').replaceAll('.', ','),
  'with tabs': (text) => text.replaceAll(',', '\t'),
  'with its separator declared': (text) => `sep=;\n${text.replaceAll(',', ';')}`,
  'with every cell quoted': (text) => text.replace(/[^,\n]+/g, '"$&"'),
  'with spaces around cells': (text) => text.replaceAll(',', '\u00a0, '),
  'with empty rows and columns': (text) => text.replace(/.+/g, ',$&,\n,,,,'),
  'with its header in capitals': (text) => text.replace(/.+/, (header) => header.toUpperCase()),
};

describe('a key', () => {
  it.each(Object.entries(ANY_TEXT))('is the same as an answer file %s', async (_, vary) => {
    const path = saved('key.txt', vary('1 B\n2 AC\n3 A|D\n'));
    expect(await loadKeys([path])).toEqual(keysOf(['B', 'AC', 'A|D']));
  });

  it.each(Object.entries(ANY_TABLE))('is the same as a table %s', async (_, vary) => {
    const path = saved('key.csv', vary('question,answer,points\n1,B,1\n2,AC,2.5\n3,A|D,1\n'));
    expect(await loadKeys([path])).toEqual(keysOf(['B', 'AC', 'A|D'], { weights: { 2: 2.5 } }));
  });

  it.each([
    ['1,B,#DIV/0!', 'Line 2: "#DIV/0!" is not a number of points'],
    ['1,B?!,1', 'Line 2: "B?!" is not an answer'],
    ['1,,1', 'It gives no answer'],
  ])('is refused with the row %s', async (row, message) => {
    const path = saved('key.csv', `question,answer,points\n${row}\n`);
    await expect(loadKeys([path])).rejects.toThrow(message);
  });
});

describe('a roster', () => {
  it.each(Object.entries(ANY_TABLE))('is the same %s', async (_, vary) => {
    const path = saved('class.csv', vary('id,name\n00123,Élève 01\n104556,Schüler 02\n'));
    expect((await readRoster(path)).roster.students).toMatchObject([
      { id: '00123', name: 'Élève 01' },
      { id: '104556', name: 'Schüler 02' },
    ]);
  });
});
