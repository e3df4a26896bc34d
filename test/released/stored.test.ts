/** What users stored with a release opens whole. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import {
  Exam,
  extractSealedKey,
  formatAnswers,
  formatLayout,
  gradeReading,
  loadKeys,
  loadLayout,
  loadPage,
  placementOf,
  readPage,
  Sealer,
} from '../../dist/index.js';
import { grade } from '../support/command.js';
import { CHECKSUMS, copyOf, fixture, lostMembers, readJson, RELEASES } from './releases.js';

const text = (...parts) => readFileSync(join(...parts), 'utf8');
const rowsOf = (...parts) => parse(text(...parts), { columns: true, bom: true });

describe.each(RELEASES)('release %s', (release) => {
  const old = fixture(release);

  test('its fixtures are as they were made', () => {
    const hash = createHash('sha256');
    const names = readdirSync(old, { recursive: true, encoding: 'utf8' }).map((name) =>
      name.replaceAll('\\', '/'),
    );
    for (const name of names.sort()) {
      if (statSync(join(old, name)).isFile()) hash.update(name).update(readFileSync(join(old, name)));
    }
    expect(hash.digest('hex')).toBe(CHECKSUMS[release]);
  });

  describe.each(['exam', 'sealed-exam', 'layout-exam'])('the folder %s', (name) => {
    const folder = join(copyOf(release), name);

    test('opens with all its settings, corrections and scans', async () => {
      const exam = new Exam(folder);
      expect(exam.settings).toMatchObject(readJson(old, name, 'exam.json').settings);
      const log = name === 'exam' ? text(old, name, 'corrections.jsonl').trim().split('\n') : [];
      const made = log.map((line) => JSON.parse(line));
      const standing = made.filter(({ id, undoes }) => !undoes && !made.some((other) => other.undoes === id));
      expect(exam.corrections).toMatchObject(standing);
      expect(exam.lastCorrection).toBe(made.length);
      for (const sheet of exam.results().sheets) {
        expect((await placementOf(sheet)).width).toBe((await loadPage(sheet.scan.path)).width);
      }
    });

    // Twice, since the second run opens what the first one stored.
    test.each([1, 2])('gives its old scores in run %i, and its tables lose nothing', () => {
      const { status, stderr } = grade(['exam', '-o', folder, ...(name === 'exam' ? [] : ['--no-reports'])]);
      expect([0, 3], stderr).toContain(status);
      expect(rowsOf(folder, 'results.csv')).toMatchObject(rowsOf(old, name, 'results.csv'));
      const [before, after] = [join(old, name), folder].map((path) => readJson(path, 'results.json'));
      expect(lostMembers(before, after)).toEqual([]);
      expect(after.sheets).toMatchObject(before.sheets);
      expect(after.rejected.map((page) => page.name)).toEqual(before.rejected.map((page) => page.name));
      for (const table of readdirSync(join(old, name)).filter((file) => file.endsWith('.csv'))) {
        const [columns, columnsNow] = [join(old, name), folder].map(
          (path) => parse(text(path, table), { bom: true })[0],
        );
        expect(columnsNow, table).toEqual(expect.arrayContaining(columns));
      }
    });
  });

  test('its corrections can still be undone', async () => {
    const exam = new Exam(join(copyOf(release), 'exam'));
    const removal = exam.corrections.find(({ change }) => change.kind === 'removed');
    await exam.undo(removal.id);
    expect(exam.results().sheets.map(({ student }) => student.id)).toContain('1005');
  });

  test.each([
    ['id-1001', null, { studentId: '1001', version: 'A' }],
    ['id-1001', 'printed.json', { studentId: '1001', version: 'A' }],
    ['named', null, { studentId: '2002' }],
    ['sealed-2001', null, { studentId: '2001' }],
    ['other-form', 'learned.json', {}],
    ['other-form', 'imported.json', {}],
  ])('the sheet %s reads with the layout %s', async (sheet, layoutFile, fields) => {
    const layout = layoutFile ? await loadLayout(join(old, 'layouts', layoutFile)) : undefined;
    const { reading } = await readPage(await loadPage(join(old, 'sheets', `${sheet}.jpg`)), { layout });
    expect(formatAnswers(reading.questions)).toBe(text(old, 'sheets', `${sheet}.txt`));
    expect(reading.questions.filter(({ doubt }) => doubt)).toEqual([]);
    for (const [name, value] of Object.entries(fields)) {
      expect(reading.fields[name]).toMatchObject({ value, doubt: null });
    }
  });

  test.each(['printed.json', 'learned.json', 'imported.json'])(
    'the layout %s loses no member',
    async (name) => {
      const path = join(old, 'layouts', name);
      const { format, ...members } = readJson(path);
      const written = JSON.parse(formatLayout(await loadLayout(path)));
      expect(written).toMatchObject(members);
      expect(written.format).toBeGreaterThanOrEqual(format);
    },
  );

  test('a sealed key opens', async () => {
    const sealer = new Sealer(text(old, 'inputs', 'secret.txt').trim());
    const { entries } = await extractSealedKey(
      await loadPage(join(old, 'sheets', 'sealed-2002.jpg')),
      sealer,
    );
    const lines = entries.map(({ number, accepted }) => `${number} ${accepted[0].answer}\n`);
    expect(lines.join('')).toBe(text(old, 'inputs', 'key-B.txt'));
  });

  test('a stored reading can be scored, and a new one has all its members', async () => {
    const [reading, path] = [readJson(old, 'reading.json'), join(old, 'sheets', 'id-1001.jpg')];
    const { layout, placement, reading: fresh } = await readPage(await loadPage(path));
    expect(lostMembers(reading, fresh)).toEqual([]);
    expect(fresh.layout).toBe(reading.layout);
    const keys = await loadKeys([join(old, 'inputs', 'key-A.txt')]);
    const sheet = { name: 'stored', scan: { path, page: 1, placement }, layout, reading };
    expect(gradeReading(sheet, keys)).toMatchObject({ score: 10, maxScore: 10 });
  });
});
