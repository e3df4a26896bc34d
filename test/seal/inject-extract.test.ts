import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { readKeys } from '../../src/exam/keys/load-keys.js';
import { formatKey } from '../../src/seal/format-key.js';
import { formatAnswers } from '../../src/io/answer-file.js';
import { loadPage } from '../../src/io/document.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { randomTruth } from '../../src/synth/truth.js';
import { grade, temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const at = (name) => join(folder, name);
const SECRET = 'seven green tortoises';
const run = (line, secret = SECRET) =>
  grade(line.split(' '), { cwd: folder, env: { ...process.env, GRADE_SECRET: secret } });
const save = async (name, image) => writeFileSync(at(name), await encodeImage(image, 'png'));

const { answers } = randomTruth(classicLayout(), new Random(3));
const KEY = formatAnswers(
  answers.map(({ number, marked }) => ({ number, marked: number < 85 ? marked : '', margin: false })),
);

let scan;
beforeAll(async () => {
  const form = await drawForm(classicLayout());
  await save('blank.png', form.image);
  writeFileSync(at('key.txt'), KEY);
  expect(run('inject --sealed blank.png key.txt sealed.png')).toMatchObject({ status: 0, stderr: '' });
  const image = await loadPage(at('sealed.png'));
  scan = await makeSheet({
    seed: 5,
    form: { ...form, image },
    conditions: ['rotation', 'jpeg'],
    style: 'pen',
  });
  await save('scan.png', scan.image);
});

it('gets the key back from the filled sheet, whose marks still read', () => {
  writeFileSync(at('secret.txt'), Buffer.from(`\ufeff${SECRET}\r\n`, 'utf16le'));
  expect(run('extract --sealed scan.png --secret-file secret.txt', 'not this one').stdout).toBe(KEY);
  expect(run('extract scan.png').stdout).toBe(
    formatAnswers(scan.truth.answers.map((answer) => ({ ...answer, margin: false }))),
  );
});

it('gets it back when the grid is cut away', async () => {
  const { width, data } = await loadPage(at('sealed.png'));
  await save('top.png', { width, height: 680, data: data.subarray(0, 680 * width) });
  expect(run('extract --sealed top.png').stdout).toBe(KEY);
});

it.each([
  ['extract --sealed scan.png out.txt', 'eight green tortoises', 3, /secret is wrong/],
  ['extract --sealed blank.png out.txt', SECRET, 3, /No sealed key was found/],
  ['extract --sealed scan.png out.txt', '', 2, /need a secret/],
  ['inject blank.png key.txt out.png --secret-file key.txt', SECRET, 2, /Add --sealed/],
  ['inject --sealed sealed.png key.txt out.png', SECRET, 2, /already carries/],
])('%s with the secret "%s" fails', (line, secret, exitCode, message) => {
  const { status, stderr } = run(line, secret);
  expect([status, stderr, existsSync(at('out.png')) || existsSync(at('out.txt'))]).toEqual([
    exitCode,
    expect.stringMatching(message),
    false,
  ]);
});

it('writes a key with rules as a table that gives the same key', async () => {
  const table =
    'question,answer,points,penalty,blank,credit,role\n1,A|C,2,0.5,,,\n2,BD,,,-1,partial,bonus\n4,A=2|B=1,,,,,\n';
  writeFileSync(at('rules.csv'), table);
  expect(formatKey((await readKeys([at('rules.csv')])).drafts[0])).toBe(
    readFileSync(at('rules.csv'), 'utf8'),
  );
});
