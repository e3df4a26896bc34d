import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';
import { grade, temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const inFolder = (name) => join(folder, name);
const SAMPLE = packagePath('test-images', 'sample.jpg');
const answersOf = (name) => readFileSync(packagePath('test-images', `${name}.txt`), 'utf8');

/** The sample without its last rows. */
async function cutShort(name) {
  const { width, height } = await sharp(SAMPLE).metadata();
  await sharp(SAMPLE)
    .extract({ left: 0, top: 0, width, height: Math.round(0.88 * height) })
    .toFile(inFolder(name));
  return inFolder(name);
}

describe('grade SCAN', () => {
  it.each(['sample.jpg', 'pencil.jpg', 'photo.jpg', 'ticks.png'])('prints the answers of %s', (file) => {
    const { status, stdout } = grade([packagePath('test-images', file)]);
    expect([status, stdout]).toEqual([0, answersOf(file.split('.')[0])]);
  });

  it('writes the answers, the reading, the annotated scan and the steps', async () => {
    const [answers, json, picture, steps] = ['out.txt', 'out.json', 'out.png', 'steps'].map(inFolder);
    const { status, stdout } = grade([
      SAMPLE,
      answers,
      '--json',
      json,
      '--annotate',
      picture,
      '--steps',
      steps,
    ]);
    expect([status, stdout]).toEqual([0, '']);
    expect(readFileSync(answers, 'utf8')).toBe(answersOf('sample'));
    const reading = JSON.parse(readFileSync(json, 'utf8'));
    expect(reading).toMatchObject({ format: 1, layout: 'classic', fields: {} });
    expect(Object.keys(reading.questions[84])).toEqual([
      'number',
      'marked',
      'margin',
      'written',
      'confidence',
      'doubt',
    ]);
    const { channels } = await sharp(picture).stats();
    expect(channels[1].mean).toBeGreaterThan(channels[0].mean);
    expect(readdirSync(steps).join()).toMatch(
      /canny.*hough.*template.*harris.*numbers.*fill.*margin.*index\.html/,
    );
  });

  it('scores against a key, and writes the report', () => {
    const [first, second] = answersOf('sample')
      .split('\n')
      .filter((line) => /^\d+ [A-E]$/.test(line));
    writeFileSync(inFolder('key.txt'), `${first}\n${second.replace(/[A-E]/, 'ABCDE')}\n`);
    const { status, stderr } = grade([
      SAMPLE,
      '--key',
      inFolder('key.txt'),
      '--report',
      inFolder('report.pdf'),
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('1 of 2 points (50%)')]);
    expect(readFileSync(inFolder('report.pdf'), 'latin1')).toMatch(/^%PDF/);
    expect(grade([SAMPLE, '--report', inFolder('keyless.pdf')]).status).toBe(2);
  });

  it('never writes over a key that is named with its version', () => {
    const key = inFolder('key-a.txt');
    writeFileSync(key, '1 A\n');
    expect(grade([SAMPLE, key, '--key', `A=${key}`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('input'),
    });
    expect(readFileSync(key, 'utf8')).toBe('1 A\n');
  });

  it('refuses a key that does not fit the form', () => {
    writeFileSync(inFolder('long.csv'), 'question,answer\n1,A\n86,B\n');
    expect(grade([SAMPLE, '--key', inFolder('long.csv')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('question 86'),
    });
  });

  it('names the doubts on a scanned key, and counts them under --strict', async () => {
    const key = await cutShort('key.png');
    expect(grade([SAMPLE, '--key', key, '--strict'])).toMatchObject({
      status: 4,
      stderr: expect.stringContaining('key.png: Question 58 is in doubt'),
    });
  });

  it('gives standard output to the reading alone under --json -', () => {
    expect(JSON.parse(grade([SAMPLE, '--json', '-']).stdout).questions).toHaveLength(85);
  });

  it('lists doubts, and exits with 4 for them only under --strict', async () => {
    const cut = await cutShort('cut.png');
    expect(grade([cut])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/question 58: the boxes are cut off/),
    });
    expect(grade([cut, inFolder('cut.txt'), '--strict']).status).toBe(4);
    expect(existsSync(inFolder('cut.txt'))).toBe(true);
  });

  it('exits with 3 and the cause for a refused page, and leaves an older output alone', async () => {
    const [mirrored, output] = [inFolder('mirrored.png'), inFolder('older.txt')];
    await sharp(SAMPLE).flop().toFile(mirrored);
    writeFileSync(output, 'older');
    const { status, stderr } = grade([mirrored, output]);
    expect([status, readFileSync(output, 'utf8')]).toEqual([3, 'older']);
    expect(stderr).toMatch(/^grade: .*mirrored\.png: The page is a mirror image\. Scan .*\n$/);
  });

  it.each([
    ['missing', null],
    ['empty', ''],
    ['text', 'no picture'],
    ['truncated', readFileSync(SAMPLE).subarray(0, 40_000)],
  ])('exits with 2 for a file that is %s', (name, content) => {
    const file = inFolder(`${name}.jpg`);
    if (content !== null) writeFileSync(file, content);
    const { status, stderr } = grade([file, inFolder(`${name}.txt`)]);
    expect([status, existsSync(inFolder(`${name}.txt`))]).toEqual([2, false]);
    expect(stderr).toMatch(new RegExp(`^grade: .*${name}\\.jpg: .+\n$`));
  });

  it('never writes over the scan', () => {
    const scan = inFolder('only copy.jpg');
    copyFileSync(SAMPLE, scan);
    expect(grade([scan, '--annotate', scan]).status).toBe(2);
    expect(readFileSync(scan).equals(readFileSync(SAMPLE))).toBe(true);
  });
});
