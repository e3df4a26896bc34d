import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { formatAnswers } from '../../src/io/answer-file.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { createImage } from '../../src/vision/image.js';
import { grade, temporaryFolder } from '../support/command.js';
import { hasSharedData, sharedData } from '../support/needs.js';

const box = { shape: 'round', width: 5, height: 4 };
const lattice = {
  choiceStep: [8, 0],
  groupStep: [0, 7],
  box,
  number: { x: -11, y: -2.3, width: 7, height: 4.6 },
};
const FORM = {
  format: 1,
  name: 'drawn',
  page: { width: 148, height: 210 },
  blocks: [
    { first: 1, count: 12, labels: [...'ABCD'], origin: [30, 100], ...lattice },
    { first: 13, count: 9, labels: [...'ABCD'], origin: [90, 100], ...lattice },
  ],
};

const cwd = temporaryFolder();
const run = (...args) => grade(args, { cwd });
const textOf = (name) => readFileSync(join(cwd, name), 'utf8');

describe('grade layout', () => {
  let learning, truth;
  beforeAll(async () => {
    const sheet = await makeSheet({ seed: 4, layout: FORM, style: 'pen', conditions: ['rotation'] });
    truth = sheet.truth;
    const pages = {
      'form.png': (await drawForm(FORM)).image,
      'sheet.png': sheet.image,
      'empty.png': createImage(600, 800, 255),
    };
    for (const [name, image] of Object.entries(pages))
      writeFileSync(join(cwd, name), await encodeImage(image, 'png'));
    learning = run('layout', 'learn', 'form.png', '-o', 'form.json', '--no-margins');
  });

  it('learns a layout that reads a turned sheet, and says what it found', () => {
    expect(learning).toMatchObject({ status: 0, stdout: '' });
    expect(learning.stderr).toContain('Found questions 1-21: round boxes A-D, numbered as printed');
    expect(learning.stderr).toContain('Wrote form.json and form.preview.png.');
    expect(run('sheet.png', '--layout', 'form.json').stdout).toBe(formatAnswers(truth.answers));
  });

  it('learns from a stack, and says where it disagrees with a hint', () => {
    const { status, stderr } = run(
      'layout',
      'learn',
      'sheet.png',
      'form.png',
      'empty.png',
      '--questions',
      '22',
    );
    expect(status).toBe(0);
    expect(stderr).toContain('Found questions 1-21');
    expect(stderr).toContain('Unsure: Page 3 does not match the others');
    expect(stderr).toContain('Unsure: 22 questions were expected, and 21 were found.');
  });

  it('writes only the layout to standard output', () => {
    const { stdout } = run('layout', 'learn', 'form.png', '--marking', 'cross', '--name', 'Quiz 1');
    expect(JSON.parse(stdout)).toMatchObject({ format: 2, name: 'Quiz 1', marking: 'cross' });
  });

  it('draws a layout in colour, alone or on a scan', async () => {
    expect(run('layout', 'show', 'classic').status).toBe(0);
    expect(run('layout', 'show', 'form.json', 'sheet.png').status).toBe(0);
    for (const name of ['classic', 'sheet', 'form']) {
      const [red, green] = (await sharp(join(cwd, `${name}.preview.png`)).stats()).channels;
      expect(green.mean, name).toBeGreaterThan(red.mean + 0.1);
    }
  });

  it('loads a layout that was saved as UTF-16', () => {
    writeFileSync(join(cwd, 'wide.json'), `\ufeff${textOf('form.json').replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(run('sheet.png', '--layout', 'wide.json').stdout).toBe(formatAnswers(truth.answers));
  });

  it("lists all of a layout's errors", () => {
    writeFileSync(join(cwd, 'bad.json'), textOf('form.json').replaceAll('"count"', '"rows"'));
    const { status, stderr } = run('layout', 'show', 'bad.json');
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /bad\.json: The layout has 4 errors:\n {2}blocks\[0\]\.count: is missing\n[^]*blocks\[1\]\.rows/,
    );
  });

  it.each([
    [3, /empty\.png: No grid of answer boxes/, ['learn', 'empty.png', '-o', 'out.json']],
    [2, /form\.png: It is an input/, ['learn', 'form.png', '-o', 'out.json', '--preview', 'form.png']],
    [2, /clasic: There is no such layout/, ['show', 'clasic']],
    [2, /form\.png: It is not a text file/, ['show', 'form.png']],
  ])('exits with %i on %s and writes nothing', (code, message, args) => {
    const { status, stderr } = run('layout', ...args);
    expect([status, existsSync(join(cwd, 'out.json'))]).toEqual([code, false]);
    expect(stderr).toMatch(message);
  });

  it.skipIf(!hasSharedData())('imports a template into a layout that reads as the template does', () => {
    const [template, photo] = ['template.json', 'AdrianSample/adrian_omr.png'].map((name) =>
      sharedData('forms/omrchecker/sample2', name),
    );
    expect(run('layout', 'import', template, '-o', 'imported.json').status).toBe(0);
    for (const layout of [template, 'imported.json']) {
      expect(run(photo, '--layout', layout).stdout).toBe('1 B\n2 E\n3 A\n4 C\n5 B\n');
    }
  });
});
