import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { readPage } from '../../src/read/read-page.js';
import { injectAnswers, makeSheet } from '../../src/synth/api.js';
import { grade, temporaryFolder } from '../support/command.js';
import { QUIZ } from './forms.js';

const folder = temporaryFolder();
const at = (...parts) => join(folder, ...parts);
const sample = (file) => packagePath('test-images', file);
const text = (path) => readFileSync(path, 'utf8');
const BLANK = sample('blank.png');

describe('inject and extract', () => {
  test('give back the marks of a typed answer file, without " x"', () => {
    writeFileSync(at('typed.txt'), 'My key\r\n1. b\r\n2) A,C x\r\n');
    expect(
      grade(['inject', BLANK, at('typed.txt'), at('typed.jpg'), '--style', 'light-pencil', '--seed', '1'])
        .status,
    ).toBe(0);
    const { status, stdout } = grade(['extract', at('typed.jpg')]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^1 B\n2 AC\n(\d+ \n){83}$/);
  });

  test('--random writes its truth beside the picture, and a seed repeats both', () => {
    for (const name of ['a.png', 'b.png']) grade(['inject', BLANK, '--random', at(name), '--seed', '7']);
    expect(readFileSync(at('a.png')).equals(readFileSync(at('b.png')))).toBe(true);
    expect(grade(['extract', at('b.png')]).stdout).toBe(text(at('a.txt')).replace(/(?<=[A-E]) x|x/g, ''));
  });

  test('keeps the size, resolution and colour of the form', async () => {
    await sharp(BLANK)
      .resize(2550)
      .toColourspace('srgb')
      .recomb([
        [1, 0, 0],
        [0, 0.9, 0],
        [0, 0, 0.6],
      ])
      .withDensity(300)
      .jpeg()
      .toFile(at('yellow.jpg'));
    grade(['inject', at('yellow.jpg'), sample('sample.txt'), at('filled.jpg'), '--seed', '1']);
    expect(await sharp(at('filled.jpg')).metadata()).toMatchObject({
      width: 2550,
      height: 3300,
      density: 300,
    });
    const [red, , blue] = await sharp(at('filled.jpg'))
      .extract({ left: 9, top: 9, width: 1, height: 1 })
      .raw()
      .toBuffer();
    expect(red - blue).toBeGreaterThan(80);
  });

  test.each([
    [[BLANK, at('out.png')], /file name is missing/],
    [[BLANK, sample('sample.txt'), at('out.png'), '--random'], /stands in for ANSWERS/],
    [[BLANK, '--random', at('out.png'), '--style', 'crayon'], /pen, pencil/],
    [[sample('sample.jpg'), '--random', at('out.png')], /sample.jpg: This form is not blank/],
  ])('wrong usage exits with 2 and writes nothing (%#)', (args, message) => {
    expect(grade(['inject', ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(at('out.png')) || existsSync(at('out.txt'))).toBe(false);
  });

  test('--random leaves alone a field that the form came with', async () => {
    const { image } = await makeSheet({
      seed: 1,
      layout: QUIZ,
      style: 'pen',
      answers: [],
      fields: { studentId: '407' },
    });
    writeFileSync(at('named.png'), await encodeImage(image, 'png'));
    const sheet = await injectAnswers(at('named.png'), { seed: 2, layout: QUIZ });
    expect(sheet.truth.fields).toEqual({ studentId: '407' });
    const { reading } = await readPage(sheet.image, { layout: QUIZ });
    expect(reading.fields).toEqual({ studentId: { value: '407', doubt: null } });
  });

  test('never writes over the form', () => {
    copyFileSync(BLANK, at('form.png'));
    expect(grade(['inject', at('form.png'), '--random', at('form.png')]).status).toBe(2);
    expect(readFileSync(at('form.png')).equals(readFileSync(BLANK))).toBe(true);
  });
});

describe('validate', () => {
  const validate = (...args) => {
    const { status, stdout } = grade(['validate', '--json', '-', ...args]);
    return { status, ...JSON.parse(stdout) };
  };

  describe('on a seeded slice of every condition', () => {
    let report;
    beforeAll(() => {
      report = validate('--sheets', '42', '--seed', '1');
    });

    test('finds no silent error, and at most one sheet that is not exact', () => {
      expect(report.total, JSON.stringify(report.failures)).toMatchObject({ sheets: 42, silentErrors: 0 });
      expect(report.total.exact).toBeGreaterThanOrEqual(41);
      expect(report.status).toBe(0);
    });

    test('has at most 1% of the questions in doubt', () => {
      expect(report.total.doubts).toBeLessThanOrEqual(0.01 * report.total.questions);
    });
  });

  test('reads the fields of another layout, marked with crosses', () => {
    writeFileSync(at('quiz.json'), JSON.stringify({ ...QUIZ, marking: 'cross' }));
    const { total } = validate(
      '--layout',
      at('quiz.json'),
      '--conditions',
      'clean,jpeg',
      '--sheets',
      '2',
      '--jobs',
      '1',
    );
    expect(total).toMatchObject({ exact: 2, questions: 28 });
  });

  test('fails on a wrong label, and keeps the same sheet whatever the number of threads', () => {
    mkdirSync(at('scans'));
    copyFileSync(sample('sample.jpg'), at('scans', 'one.jpg'));
    writeFileSync(at('scans', 'one.txt'), text(sample('sample.txt')).replace(/^1 .*/, '1 ABE'));
    const run = (jobs) =>
      validate('--labelled', at('scans'), '--conditions', 'clean,folds', '--jobs', jobs, '--keep', at(jobs));
    const report = run('1');
    expect(report).toMatchObject({ status: 1, total: { sheets: 2, exact: 0, silentErrors: 2 } });
    expect(run('2')).toEqual(report);
    expect(readdirSync(at('1'))).toHaveLength(6);
    const [first, second] = ['1', '2'].map((jobs) => readFileSync(at(jobs, '00001_one_folds.png')));
    expect(first.equals(second)).toBe(true);
  });
});
