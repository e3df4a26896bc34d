import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Exam } from '../../src/exam/exam.js';
import { shortNames } from '../../src/exam/stack/file-names.js';
import { examPaths } from '../../src/exam/store/folder.js';
import { hashOfText } from '../../src/exam/store/hash.js';
import { withLock } from '../../src/exam/store/lock.js';
import { emptyManifest, saveManifest } from '../../src/exam/store/manifest.js';
import { pageId, PageStore } from '../../src/exam/store/pages.js';
import { temporaryFolder } from '../support/command.js';
import { draftOf, readingOf, shortLayout } from './fixtures.js';

const root = temporaryFolder();
let made = 0;

/** An exam of two sheets and the key A, B, stored as if they had been read. */
async function storedExam() {
  const paths = examPaths(join(root, `exam-${made++}`));
  for (const folder of [paths.readings, paths.layouts]) mkdirSync(folder, { recursive: true });
  const readings = [
    readingOf(['A', { marked: 'C', doubt: 'faint mark' }], { studentId: '005' }),
    readingOf(['B', 'B'], { studentId: '006' }),
  ];
  const files = readings.map((_, place) => ({ hash: hashOfText(`${place}`), origin: `s${place}.jpg` }));
  for (const [place, reading] of readings.entries()) {
    await new PageStore(paths).save(pageId(files[place], 1), {
      kind: 'sheet',
      pageCount: 1,
      layout: shortLayout(2),
      reading,
    });
  }
  const manifest = emptyManifest('Quiz');
  const roster = { students: ['005', '006', '007'].map((id) => ({ id, name: `Student ${id}` })) };
  await saveManifest(paths.manifest, {
    ...manifest,
    settings: { ...manifest.settings, keys: [draftOf(['A', 'B'])], roster },
    files,
  });
  return { exam: new Exam(paths.folder), paths, sheet: pageId(files[0], 1) };
}

const scores = (exam) => exam.results().sheets.map(({ score, status }) => `${score} ${status}`);

describe('a correction', () => {
  it('settles a doubt, and is on disk with the value that it replaced', async () => {
    const { exam, paths, sheet } = await storedExam();
    expect(scores(exam)).toEqual(['1 review', '1 ok']);
    await exam.correct({ kind: 'answer', sheet, question: 2, value: 'b' });
    expect(scores(new Exam(paths.folder))).toEqual(['2 ok', '1 ok']);
    expect(JSON.parse(readFileSync(paths.corrections, 'utf8'))).toMatchObject({
      change: { value: 'B' },
      replaced: 'C',
      time: expect.any(String),
    });
  });

  it('is undone step by step, and not from under a later one', async () => {
    const { exam, sheet } = await storedExam();
    const first = await exam.correct({ kind: 'answer', sheet, question: 2, value: 'B' });
    await exam.correct({ kind: 'answer', sheet, question: 2, value: '' });
    await expect(exam.undo(first.id)).rejects.toThrow('later');
    await exam.undo();
    expect(scores(exam)[0]).toBe('2 ok');
    await exam.undo();
    expect(scores(exam)[0]).toBe('1 review');
    await expect(exam.undo()).rejects.toThrow('no such correction');
  });

  it('changes the key, assigns a student and removes a sheet, and survives a new key', async () => {
    const { exam, sheet } = await storedExam();
    await exam.correct({ kind: 'key', key: 'key', question: 1, value: { accepted: ['A', 'B'] } });
    await exam.correct({ kind: 'key', key: 'key', question: 2, value: { role: 'dropped' } });
    await exam.correct({ kind: 'student', sheet, value: '007' });
    const warnings = await exam.update({ settings: { keys: [draftOf(['E', 'C'])] } });
    expect(warnings).toEqual([expect.stringContaining('questions 1, 2')]);
    expect(scores(exam)).toEqual(['1 ok', '1 ok']);
    expect(exam.results().absent.map(({ id }) => id)).toEqual(['005']);
    await exam.correct({ kind: 'removed', sheet, value: true });
    expect(exam.results().sheets.map(({ name }) => name)).toEqual(['s1.jpg']);
    await exam.undo();
    expect(exam.results().sheets).toHaveLength(2);
  });

  it('is refused where it does not fit', async () => {
    const { exam, sheet } = await storedExam();
    await expect(exam.correct({ kind: 'answer', sheet, question: 2, value: 'F' })).rejects.toThrow(
      'no answer',
    );
    await expect(exam.correct({ kind: 'answer', sheet, question: 3, value: 'A' })).rejects.toThrow(
      'question 3',
    );
    await expect(exam.correct({ kind: 'student', sheet, value: '7' })).rejects.toThrow('student 7');
    await expect(
      exam.correct({ kind: 'key', key: 'key', question: 1, value: { accepted: [] } }),
    ).rejects.toThrow('no right answer');
    expect(exam.corrections).toEqual([]);
  });

  it('overrules no other that was made since its value was seen', async () => {
    const { exam, paths, sheet } = await storedExam();
    const answer = (question, value) => ({ kind: 'answer', sheet, question, value });
    const seen = exam.lastCorrection;
    // Confirming what was read is a decision too.
    await new Exam(paths.folder).correct(answer(2, 'C'));
    await expect(exam.correct(answer(2, 'B'), { seen })).rejects.toThrow('changed to C elsewhere');
    await exam.correct(answer(2, 'c'), { seen });
    await exam.correct(answer(1, 'B'), { seen });
    await exam.correct(answer(2, 'B'), { seen: exam.lastCorrection });
    expect(exam.corrections.map(({ change }) => change.value)).toEqual(['C', 'C', 'B', 'B']);
  });

  it('is not lost between two writers', async () => {
    const { exam, paths, sheet } = await storedExam();
    const writers = [exam, new Exam(paths.folder)];
    await Promise.all(
      range(10).map((turn) =>
        writers[turn % 2].correct({ kind: 'field', sheet, field: 'room', value: `${turn}` }),
      ),
    );
    const log = new Exam(paths.folder).corrections;
    expect(log.map(({ id }) => id - 1)).toEqual(range(10));
    expect(log.slice(1).map(({ replaced }) => replaced)).toEqual(
      log.slice(0, -1).map(({ change }) => change.value),
    );
  });

  it('can follow a line that a crash cut short', async () => {
    const { exam, paths, sheet } = await storedExam();
    await exam.correct({ kind: 'answer', sheet, question: 2, value: 'B' });
    appendFileSync(paths.corrections, '{"format":1,"id":2,"ti');
    await exam.correct({ kind: 'answer', sheet, question: 1, value: '' });
    expect(new Exam(paths.folder).corrections).toHaveLength(2);
  });
});

describe('the folder', () => {
  it('keeps its key when a new one does not fit the sheets', async () => {
    const { exam, paths } = await storedExam();
    await expect(exam.update({ settings: { keys: [draftOf(['A', 'F'])] } })).rejects.toThrow(
      '"F" for question 2',
    );
    expect(scores(new Exam(paths.folder))).toEqual(['1 review', '1 ok']);
  });

  it('is refused when it is newer, damaged, or holds files that are not ours', async () => {
    const { paths } = await storedExam();
    writeFileSync(paths.manifest, '{"format":3}');
    expect(() => new Exam(paths.folder)).toThrow('Update omr-grade');
    writeFileSync(paths.manifest, '{"format":1,"files":[');
    expect(() => new Exam(paths.folder)).toThrow('damaged');
    writeFileSync(join(root, 'results.csv'), 'mine');
    expect(() => new Exam(root)).toThrow('results.csv would be lost');
  });

  it('names files by as much of their paths as tells them apart', () => {
    const paths = ['/x/one/a.jpg', '/x/two/a.jpg', 'C:\\x\\b.jpg', '/y/one/a.jpg', 'c.pdf', 'c.pdf'];
    expect(shortNames(paths)).toEqual([
      'x/one/a.jpg',
      'two/a.jpg',
      'b.jpg',
      'y/one/a.jpg',
      'c.pdf',
      'c.pdf (2)',
    ]);
  });
});

describe('the lock', () => {
  it('has one holder at a time', async () => {
    const events = [];
    const hold = async () => {
      events.push('in');
      await sleep(5);
      events.push('out');
    };
    await Promise.all(range(4).map(() => withLock(join(root, 'lock'), hold)));
    expect(events.join()).toBe(
      range(4)
        .map(() => 'in,out')
        .join(),
    );
  });

  it('keeps nobody waiting once its holder is killed', async () => {
    const folder = join(root, 'killed');
    const module = new URL('../../src/exam/store/lock.ts', import.meta.url).href;
    const script = `import { withLock } from ${JSON.stringify(module)};
      await withLock(process.argv[1], () => new Promise(() => console.log('held')));`;
    const holder = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, folder]);
    await once(holder.stdout, 'data');
    holder.kill('SIGKILL');
    await once(holder, 'exit');
    let waited = false;
    await withLock(
      folder,
      async () => {},
      () => (waited = true),
    );
    expect(waited).toBe(false);
  });
});
