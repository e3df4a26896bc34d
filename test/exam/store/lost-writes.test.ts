import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { packagePath } from '../../../src/io/package-files.js';
import { GRADE, temporaryFolder } from '../../support/command.js';
import { idOf, KEY_A } from '../classes.js';
import { station } from '../station.js';

const root = temporaryFolder();
let made = 0;

async function gradedFolder() {
  const room = station(root, `exam-${made++}`);
  const sheet = await room.scan('a.jpg', KEY_A, idOf(0));
  await room.grade();
  return { ...room, blanking: (question) => ({ kind: 'answer', sheet, question, value: '' }) };
}

const questionsIn = (exam) => exam.corrections.map(({ change }) => change.question);
const failure = (code) => Object.assign(new Error(code), { code, syscall: 'write' });

const handle = await open(GRADE);
const FILE = Object.getPrototypeOf(handle);
const { write } = FILE;
await handle.close();
afterEach(() => vi.restoreAllMocks());

/** Makes each write store at most `most` bytes, and all of them together at most `room`. */
function shortenWrites(most, room = Infinity, whenFull = () => ({ bytesWritten: 0 })) {
  vi.spyOn(FILE, 'write').mockImplementation(async function (bytes, offset, length, position) {
    if (room === 0) return whenFull();
    const result = await write.call(this, bytes, offset, Math.min(length, most, room), position);
    room -= result.bytesWritten;
    return result;
  });
}

describe('a correction', () => {
  it('is whole though each write takes only a few bytes', async () => {
    const { open, blanking } = await gradedFolder();
    shortenWrites(7);
    await open().correctAll([1, 2].map(blanking));
    expect(FILE.write.mock.calls.length).toBeGreaterThan(20);
    expect(questionsIn(open())).toEqual([1, 2]);
  });

  it.each([
    ['stores nothing more', () => shortenWrites(1000, 250)],
    ['is full', () => shortenWrites(1000, 250, () => Promise.reject(failure('ENOSPC')))],
    ['fails when it is synced', () => vi.spyOn(FILE, 'sync').mockRejectedValue(failure('EIO'))],
  ])('is refused, and leaves no part of its step, when the disk %s', async (_, spoil) => {
    const { open, blanking } = await gradedFolder();
    const exam = open();
    await exam.correct(blanking(1));
    spoil();
    await expect(exam.correctAll([2, 3].map(blanking))).rejects.toMatchObject({ exitCode: 2 });
    vi.restoreAllMocks();
    await exam.correct(blanking(4));
    expect(questionsIn(open())).toEqual([1, 4]);
  });
});

/** Corrects one answer after another, and prints the ID of each correction that it is told is saved. */
const CORRECTING = `
  import { Exam } from ${JSON.stringify(pathToFileURL(packagePath('dist', 'index.js')).href)};
  const exam = new Exam(process.argv[1]);
  const sheet = exam.results().sheets[0].id;
  for (let count = 0; count < 5000; count++)
    console.log((await exam.correct({ kind: 'answer', sheet, question: 1 + (count % 20), value: '' })).id);`;
const correcting = (folder) => ['--input-type=module', '-e', CORRECTING, folder];

// A limit on the size of files makes the system itself cut a write short, as a full disk does.
const limited = (blocks, args) =>
  spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, ...args], {
    encoding: 'utf8',
  });

describe.skipIf(process.platform === 'win32')('all that was acknowledged is there', () => {
  it('when the disk fills during corrections', async () => {
    const { open, folder } = await gradedFolder();
    const { stdout, status } = limited(8, correcting(folder));
    const saved = stdout.trim().split('\n').map(Number);
    expect([status, saved.length > 10]).toEqual([1, true]);
    expect(open().corrections.map(({ id }) => id)).toEqual(saved);
  });

  it('when the disk fills while the tables are written', async () => {
    const { open, folder, blanking } = await gradedFolder();
    await open().writeResults();
    await open().correct(blanking(1));
    const files = () =>
      readdirSync(folder).map((name) => [
        name,
        name === 'store' || readFileSync(join(folder, name), 'latin1'),
      ]);
    const before = files();
    const { status, stderr } = limited(6, [GRADE, 'exam', '-o', folder, '--no-reports']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^grade: .*results\.\w+: /)]);
    expect(files()).toEqual(before);
  });

  it('after each of several kills', async () => {
    const { open, folder } = await gradedFolder();
    const saved = [];
    for (const count of [1, 8, 21]) {
      const child = spawn(process.execPath, correcting(folder), { stdio: ['ignore', 'pipe', 'inherit'] });
      const [wanted, closed] = [saved.length + count, once(child, 'close')];
      for await (const line of createInterface(child.stdout)) {
        if (saved.push(Number(line)) === wanted) child.kill('SIGKILL');
      }
      expect((await closed)[1]).toBe('SIGKILL');
      expect(open().corrections.map(({ id }) => id)).toEqual(expect.arrayContaining(saved));
    }
  });
});
