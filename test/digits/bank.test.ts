import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatAccount, readAccounts } from '../../src/digits/api.js';
import { hasSharedData, sharedData } from '../support/needs.js';
import { entryOf } from './entries.js';

async function read(pieces, options?) {
  const lines = [];
  for await (const account of readAccounts(pieces, options)) lines.push(formatAccount(account));
  return lines;
}

const anyNumber = fc.oneof(fc.stringMatching(/^\d{9}$/), fc.stringMatching(/^[14]{9}$/));

test('reads any numbers, whatever the line ends, the trimming and the size of the pieces', async () => {
  const ends = fc.constantFrom('\n', '\r\n', '\r');
  const numbers = fc.array(anyNumber, { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      numbers,
      ends,
      fc.boolean(),
      fc.integer({ min: 1, max: 90 }),
      async (all, end, trim, size) => {
        const full = all.map(entryOf).join('');
        const text = (trim ? full.replace(/ +$/gm, '').trimEnd() : full).replaceAll('\n', end);
        const lines = await read(text.match(new RegExp(`[^]{1,${size}}`, 'g')));
        expect(lines.map((line) => line.slice(0, 9))).toEqual(all);
      },
    ),
  );
});

test('marks a failed checksum and an illegible digit, and repairs one segment', async () => {
  const worn = entryOf('345882865').replace('_', ' ');
  const text = [entryOf('345882865'), entryOf('664371495'), worn];
  expect(await read(text)).toEqual(['345882865', '664371495 ERR', '?45882865 ILL']);
  expect(await read([worn, entryOf('222222222')], { repair: true })).toEqual(['345882865', '222222222 ILL']);
});

test('reads a top row whose only stroke is lost or stray, and passes over extra blank lines', async () => {
  const text = ['\n\n', entryOf('711111111').replace('_', ' '), '\n\n', entryOf('123456789')];
  expect(await read(text, { repair: true })).toEqual(['711111111', '123456789']);
});

const rows = entryOf('123456789').split('\n');
test.each([
  ['a foreign character', [rows[0], rows[1].replace('_', 'x'), rows[2]], /Line 6 has "x" in column 5/],
  ['a shifted row', [rows[0], rows[1].slice(1), rows[2]], /Line 6 has "\|" in column 2/],
  ['a long row', [rows[0], `${rows[1]}  |`, rows[2]], /Line 6 is longer/],
  ['a missing top row', [rows[1], rows[2]], /Line 5 has a "\|" in the top row/],
  ['a missing bottom row', [rows[0], rows[1], '', ''], /Line 7 is blank/],
  ['a cut-off file', [rows[0], rows[1]], /Line 6 ends the file/],
  ['no blank line', [rows[0], rows[1], rows[2], rows[0]], /Line 8 should be blank/],
])('names the line of %s', async (_, lines, message) => {
  await expect(read([entryOf('000000000'), lines.join('\n')])).rejects.toThrow(message);
});

test('refuses an endless line without holding it', async () => {
  function* endless() {
    for (;;) yield ' '.repeat(1000);
  }
  await expect(read(endless())).rejects.toThrow(/Line 1 is longer/);
});

describe.runIf(hasSharedData())('the kata', () => {
  test('gives all 26 results', async () => {
    const cases = JSON.parse(readFileSync(sharedData('digits', 'bank-ocr.json'), 'utf8'));
    expect(cases).toHaveLength(26);
    for (const { useCase, lines, expected } of cases) {
      const [line] = await read([lines.join('\n')], { repair: useCase === 4 });
      // The first use case comes before the checksum.
      expect(useCase === 1 ? line.replace(' ERR', '') : line).toBe(expected);
    }
  });
});
