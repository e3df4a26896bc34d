import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { heldOutFonts } from '../../scripts/digits/fonts.js';
import { typeset } from '../../scripts/digits/typeset.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { entryOf } from '../digits/entries.js';
import { grade, temporaryFolder } from '../support/command.js';
import { hasSharedData, sharedData } from '../support/needs.js';

const folder = temporaryFolder();
const [label, accounts] = [join(folder, 'label.png'), join(folder, 'accounts.txt')];

beforeAll(async () => {
  writeFileSync(label, await encodeImage((await typeset(heldOutFonts()[0], 'Bay 507', 30)).image, 'png'));
});

test('prints the digits and writes the JSON, the annotation and the steps', () => {
  const [json, picture, steps] = ['digits.json', 'found.png', 'steps'].map((name) => join(folder, name));
  const result = grade(['digits', label, '--json', json, '--annotate', picture, '--steps', steps]);
  expect(result).toEqual({ status: 0, stdout: '507\n', stderr: '' });
  expect(JSON.parse(readFileSync(json, 'utf8')).digits.map(({ digit }) => digit)).toEqual(['5', '0', '7']);
  expect([picture, join(steps, 'index.html')].filter(existsSync)).toHaveLength(2);
});

test.each([
  [['--repair'], /needs option '--bank'/],
  [['--bank', '--rotated'], /cannot be used with/],
  [['--threshold', '300'], /grey level/],
  [['--annotate', label], /is an input/],
  [['--bank'], /label\.png: Line 1/],
])('%j exits 2', (options, message) => {
  expect(grade(['digits', label, ...options])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--bank reads UTF-16 with CRLF, and names the line of a malformed entry', () => {
  const text = `\ufeff${entryOf('111111111')}${entryOf('123456789')}oops\n`.replaceAll('\n', '\r\n');
  writeFileSync(accounts, text, 'utf16le');
  const { status, stdout, stderr } = grade(['digits', '--bank', accounts, '--repair']);
  expect([status, stdout]).toEqual([2, '711111111\n123456789\n']);
  expect(stderr).toMatch(/accounts\.txt: Line 9 /);
});

// 64 MB of text. A much smaller heap can overflow with garbage alone on a busy machine.
test('--bank streams more text than its heap could hold', () => {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };
  const { status, stdout } = grade(['digits', '--bank', '-'], {
    input: entryOf('123456789').repeat(750_000),
    env,
  });
  expect([status, stdout.length]).toEqual([0, 7_500_000]);
});

describe.runIf(hasSharedData())('the write-ups’ images', () => {
  const read = (name, ...options) => grade(['digits', sharedData('digits', name), ...options]).stdout;
  const sorted = (text) => text.match(/\S/g).sort().join('');

  test('upright', () => {
    expect(read('input.ppm')).toBe('12\n');
    expect(read('input2.ppm')).toBe('519106\n');
    expect(read('input2.ppm', '--digits-only')).toBe('596\n');
    expect(read('odd_even.png')).toBe('13579\n24680\n');
  });

  test('turned', () => {
    expect(sorted(read('all_solid_back.png', '--rotated'))).toBe('0112334456789');
    const text = read('no_back.png', '--rotated');
    expect(text).toMatch(/12345[^]*67890/);
    expect(sorted(text.replace(/12345|67890/g, ''))).toMatch(/^125[69]$/);
  });
});
