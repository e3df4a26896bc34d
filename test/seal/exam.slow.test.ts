import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { encodeImage } from '../../src/io/encode-image.js';
import { readTable } from '../../src/io/table.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { formOf } from '../pdf/sheet/printed.js';
import { grade, temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const at = (...names) => join(folder, ...names);
const SECRET = 'seven green tortoises';
const run = (line, secret = SECRET) =>
  grade(line.split(' '), { cwd: folder, env: { ...process.env, GRADE_SECRET: secret } });
const cellsOf = async (...path) => (await readTable(at(...path))).slice(1).map(({ cells }) => cells);
const scores = async () =>
  Object.fromEntries((await cellsOf('out', 'results.csv')).map(([, id, , score]) => [id, +score]));

/** The keys are dealt in turn: the first, the second, the first, the second. Everybody marks A, B, C, D, F. */
const KEYS = ['1 A\n2 B\n3 C\n4 D\n5 E\n', '1 A\n2 C\n3 B\n4 DE\n5 F\n'];
const MARKS = [...'ABCDF'].map((marked, place) => ({ number: place + 1, marked, margin: false }));

beforeAll(async () => {
  for (const name of ['keys', 'scans']) mkdirSync(at(name));
  KEYS.forEach((key, place) => writeFileSync(at('keys', `key${place + 1}.txt`), key));
  writeFileSync(at('class.csv'), 'id,name\n001,Student 01\nx2,Student 02\n003,Student 03\n004,Student 04\n');
  expect(run('sheet -o set.pdf --roster class.csv --keys keys').status).toBe(0);
  const layout = JSON.parse(readFileSync(at('set.layout.json'), 'utf8'));
  for (const [place, page] of [3, 1, 4, 2].entries()) {
    const form = await formOf(at('set.pdf'), layout, page);
    // The fourth student's sealed keys are blotted out, from 36 to 72 mm down the page.
    if (page === 4) form.image.data.fill(255, 280 * form.image.width, 565 * form.image.width);
    const { image } = await makeSheet({ seed: page, form, answers: MARKS, style: 'pen' });
    writeFileSync(at('scans', `${place}.png`), await encodeImage(image, 'png'));
  }
});

it('says who was dealt which key', async () => {
  expect((await cellsOf('set.keys.csv')).map((row) => row.join())).toEqual([
    '1,001,Student 01,key1.txt',
    '2,x2,Student 02,key2.txt',
    '3,003,Student 03,key1.txt',
    '4,004,Student 04,key2.txt',
  ]);
});

it('scores nobody under a wrong secret, and each by their own key under the right one', async () => {
  const wrong = run('exam scans -o out --sealed --roster class.csv --no-reports', 'a wrong secret');
  expect([wrong.status, wrong.stderr, await scores()]).toEqual([
    3,
    expect.stringMatching(/secret is wrong/),
    {},
  ]);

  expect(run('exam -o out --sealed --no-reports').status).toBe(3);
  expect(await scores()).toEqual({ '001': 4, x2: 2, '003': 4 });
  expect(await cellsOf('out', 'rejected.csv')).toEqual([['2.png', expect.stringMatching(/No sealed key/)]]);
  const { groups } = JSON.parse(readFileSync(at('out', 'results.json'), 'utf8'));
  expect(groups.map((group) => group.scores.count)).toEqual([2, 1]);
});

it('keeps no secret, and needs none to score again', async () => {
  const files = readdirSync(at('out'), { recursive: true }).filter((name) => /\.(json|csv)$/.test(name));
  expect(files.filter((name) => readFileSync(at('out', name)).includes(SECRET))).toEqual([]);
  expect(run('exam -o out --drop 9 --no-reports', '').status).toBe(2);
  expect(run('exam -o out --key keys/key1.txt', '').stderr).toMatch(/--key has no use/);
  run('exam -o out --points 2 --no-reports', '');
  expect(await scores()).toEqual({ '001': 8, x2: 4, '003': 8 });
});
