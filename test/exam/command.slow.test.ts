import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import readWorkbook from 'read-excel-file/node';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Exam } from '../../src/exam/exam.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { createImage } from '../../src/vision/image.js';
import { GRADE, grade } from '../support/command.js';
import { workspace } from './workspace.js';

const { cwd, at, exam, table, save } = workspace();
const scores = (folder) => table(folder, 'results.csv').map(({ sheet, score }) => `${sheet} ${score}`);
const started = (line) =>
  spawn(process.execPath, [GRADE, 'exam', ...line.split(' '), '--no-reports'], { cwd, stdio: 'ignore' });

const jpeg = ({ width, height, data }) =>
  sharp(data, { raw: { width, height, channels: 1 } })
    .jpeg()
    .toBuffer();

/** Marks A on the first `count` questions and no other, so a key of all A gives `count`. */
async function sheetScoring(count) {
  const answers = range(85).map((place) => ({
    number: place + 1,
    marked: place < count ? 'A' : '',
    margin: false,
  }));
  return jpeg((await makeSheet({ seed: count, answers, style: 'pen' })).image);
}

beforeAll(async () => {
  for (const count of range(8)) save(`stack/${count + 5}.jpg`, await sheetScoring(count + 5));
  save(
    'key.txt',
    range(85)
      .map((place) => `${place + 1} A\n`)
      .join(''),
  );
});

const STACK_SCORES = range(8).map((count) => `${count + 5}.jpg ${count + 5}`);

describe('a messy stack', () => {
  let run;
  beforeAll(async () => {
    for (const [name, count] of [
      ['one/007.jpg', 5],
      ['one/x.jpg', 6],
      ['two/x.jpg', 7],
      ['two/zcopy.jpg', 5],
    ]) {
      save(`messy/${name}`, readFileSync(at(`stack/${count}.jpg`)));
    }
    save('messy/back.jpg', await jpeg(createImage(1700, 2200, 255)));
    save('messy/broken.jpg', 'not a picture');
    save('messy/.DS_Store', 'clutter');
    save('roster.csv', 'id,name\n007,=1+1\n008,Student 02\n');
    run = exam('messy --key key.txt --roster roster.csv -o messy/out --export moodle');
  });

  it('is graded around its bad page', () => {
    expect(run.status).toBe(3);
    expect(scores('messy/out')).toEqual(['007.jpg 5', 'one/x.jpg 6', 'two/x.jpg 7']);
    expect(table('messy/out/rejected.csv')).toEqual([
      { sheet: 'broken.jpg', reason: expect.stringMatching(/\w/) },
    ]);
    expect(run.stderr).toContain('3 sheets read, 1 refused, 2 in doubt, 1 blank page skipped');
    expect(run.stderr).toContain('zcopy.jpg (the same as 007.jpg)');
  });

  it('keeps IDs and names as text', async () => {
    expect(table('messy/out/results.csv')[0]).toMatchObject({
      student_id: '007',
      name: "'=1+1",
      max_score: '85',
      q5: 'A',
      q6: '',
    });
    const [{ data }] = await readWorkbook(at('messy/out/results.xlsx'));
    expect(data[1].slice(0, 4)).toEqual(['007.jpg', '007', '=1+1', 5]);
    expect(table('messy/out/moodle-import.csv')).toMatchObject([{ 'ID number': '007', out: '5' }]);
    expect(table('messy/out/absent.csv')).toEqual([{ student_id: '008', name: 'Student 02' }]);
  });

  it('follows its folder when the bad page is deleted and a sheet is scanned again', () => {
    rmSync(at('messy/broken.jpg'));
    copyFileSync(at('stack/9.jpg'), at('messy/one/x.jpg'));
    const { status, stderr } = exam('messy -o messy/out');
    expect([status, scores('messy/out')]).toEqual([0, ['007.jpg 5', 'one/x.jpg 9', 'two/x.jpg 7']]);
    expect(stderr).toContain('the new sheet replaces the old');
  });

  it('is rescored and added to without its originals, keeping corrections and readings', async () => {
    const readings = () =>
      readdirSync(at('messy/out/store/readings')).map(
        (name) => statSync(at('messy/out/store/readings', name)).mtimeMs,
      );
    const before = readings();
    const open = new Exam(at('messy/out'));
    await open.correct({ kind: 'answer', sheet: open.results().sheets[0].id, question: 85, value: 'A' });
    for (const folder of ['one', 'two']) rmSync(at('messy', folder), { recursive: true });
    expect(exam('-o messy/out --points 2 --drop 1 --remove two/x.jpg').status).toBe(0);
    expect(readings()).toEqual(before);
    exam('stack/12.jpg -o messy/out');
    expect(scores('messy/out')).toEqual(['007.jpg 10', 'one/x.jpg 16', '12.jpg 22']);
  });
});

describe('a run', () => {
  it('that is killed resumes', async () => {
    const line = 'stack --key key.txt -o killed --jobs 1';
    const first = started(line);
    const ended = once(first, 'exit');
    const readings = at('killed/store/readings');
    while (first.exitCode === null && !(existsSync(readings) && readdirSync(readings).length > 1))
      await sleep(2);
    first.kill('SIGKILL');
    await ended;
    const { status, stderr } = exam(line);
    expect([status, scores('killed')]).toEqual([0, STACK_SCORES]);
    expect(stderr).not.toContain('Waiting');
  });

  it('loses no sheet to another on the same folder', async () => {
    const runs = ['stack/5.jpg stack/6.jpg', 'stack/7.jpg'].map((scans) =>
      started(`${scans} --key key.txt -o shared`),
    );
    expect(await Promise.all(runs.map(async (run) => (await once(run, 'exit'))[0]))).toEqual([0, 0]);
    expect(scores('shared').sort()).toEqual(STACK_SCORES.slice(0, 3));
  });

  it('takes a scan as its key, and shows what is undefined for one student', () => {
    exam('stack/5.jpg --key stack/8.jpg -o one');
    expect(scores('one')).toEqual(['5.jpg 5']);
    expect(table('one/summary.csv')[0]).toMatchObject({
      mean: '5',
      standard_deviation: 'n/a',
      alpha: 'n/a',
    });
  });

  it('writes the reports unless told not to', () => {
    expect(grade(['exam', '-o', 'one'], { cwd }).status).toBe(0);
    expect(readdirSync(at('one/reports'))).toEqual(expect.arrayContaining(['class.pdf', 'students']));
  });

  it('says when an accepted answer replaces that of an earlier run', () => {
    expect(exam('stack/5.jpg --key key.txt --accept 6=B -o accepting').stderr).not.toContain('Warning');
    expect(exam('--accept 6=C -o accepting').stderr).toContain('--accept 6=B no longer applies');
    expect(scores('accepting')).toEqual(['5.jpg 5']);
  });

  it('exports responses with no key', () => {
    expect(exam('stack/5.jpg -o unkeyed').status).toBe(0);
    expect(table('unkeyed/results.csv')).toMatchObject([{ score: '', status: 'ok', q5: 'A', q6: '' }]);
  });

  it.each([
    ['missing.jpg --key key.txt', 'missing.jpg'],
    ['stack --key missing.txt', 'missing.txt'],
    ['stack --key key.txt --drop 99', 'question 99'],
    ['stack --key key.txt --export paper', 'not a gradebook'],
    ['--key key.txt', 'no scans'],
  ])('with %s writes nothing', (line, message) => {
    expect(exam(`${line} -o never`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(existsSync(at('never'))).toBe(false);
  });
});

it('makes reports from the pictures that reading left, and from the scan where one is cut short', () => {
  const run = (line) => grade(`exam -o pictured ${line}`.split(' '), { cwd });
  expect(run('stack/5.jpg --key key.txt --topic Start=1-10').status).toBe(0);
  expect(table('pictured', 'results.csv')[0]['topic: Start']).toBe('5');
  const path = at(`pictured/store/pictures/${readdirSync(at('pictured/store/pictures'))[0]}`);
  const picture = readFileSync(path);
  const report = () => readFileSync(at('pictured/reports/all-students.pdf'));
  expect(report().includes(picture)).toBe(true);
  writeFileSync(path, picture.subarray(0, 1000));
  expect(run('--hide-key').stderr).not.toContain('Warning');
  expect(report().length).toBeGreaterThan(picture.length);
});
