import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Exam } from '../../../src/exam/exam.js';
import { packagePath } from '../../../src/io/package-files.js';
import { KeysWouldChange, makeBooklets } from '../../../src/pdf/booklet/api.js';
import { bankFiles } from '../../questions/banks.js';
import { grade } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { pagesOf } from './printed-text.js';

const { save } = bankFiles();
const BANK = range(6)
  .map((index) => `1. Question ${index}?\n*a) right\nb) wrong\nc) worse\n`)
  .join('');
const rosterOf = (...ids) => ({ students: ids.map((id) => ({ id: String(id), name: `Student ${id}` })) });

function workspace(text = BANK) {
  const bank = save('quiz.md', text);
  const folder = join(dirname(bank), 'exam');
  return {
    bank,
    folder,
    make: (options = {}) => makeBooklets(bank, folder, options),
    edit: (from, to) => writeFileSync(bank, readFileSync(bank, 'utf8').replace(from, to)),
    keys: () => new Exam(folder).settings.keys,
    pdf: (name) => readFileSync(join(folder, 'print', `${name}.pdf`)),
  };
}

describe('making booklets', () => {
  it('gives the same file for the same seed, and remembers a seed that it chose', async () => {
    const [first, second] = [workspace(), workspace()];
    const { seed } = await first.make();
    await second.make({ seed });
    expect(second.pdf('A').equals(first.pdf('A'))).toBe(true);
    expect((await first.make()).seed).toBe(seed);
  });

  it('takes the columns of the roster that the teacher names, and says which', async () => {
    const roster = save('class.csv', 'id,seat,name\n1001,7701,Student One');
    const { booklets, notes } = await workspace().make({ roster, idColumn: 'seat' });
    expect([booklets[0].student.id, notes]).toEqual(['7701', [expect.stringContaining('IDs from "seat"')]]);
  });

  it('adds versions and students, and mends wording, without touching a key', async () => {
    const exam = workspace();
    await exam.make({ versions: 2, roster: rosterOf(1, 2), seed: 1 });
    const answers = () =>
      exam
        .keys()
        .map(
          ({ version, entries }) =>
            `${version} ${entries.map(({ item, accepted }) => item.number + accepted[0].answer)}`,
        );
    const before = answers();
    exam.edit('Question 3', 'Third question');
    const { booklets } = await exam.make({ versions: 3, roster: rosterOf(9, 2) });
    expect(booklets.map(({ version, student }) => `${version}${student?.id ?? ''}`)).toEqual([
      'A',
      'B',
      'C',
      '39',
      '22',
    ]);
    expect(answers()).toEqual(expect.arrayContaining(before));
  });

  it.each([
    ['another seed', () => {}, { seed: 2 }, /another order/],
    [
      'another right answer',
      (exam) => exam.edit('*a) right\nb)', 'a) right\n*b)'),
      {},
      /question 1 would change/,
    ],
    ['a new question', (exam) => exam.edit(/$/, '1. More?\n= 1'), {}, /other questions/],
  ])('changes keys for %s only when told to', async (_, change, options, message) => {
    const exam = workspace();
    await exam.make({ seed: 1 });
    const [keys, pdf] = [exam.keys(), exam.pdf('A')];
    change(exam);
    const error = await exam.make(options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(KeysWouldChange);
    expect(error.message).toMatch(message);
    expect([exam.keys(), exam.pdf('A').equals(pdf)]).toEqual([keys, true]);
    await exam.make({ ...options, replace: true });
    expect(exam.keys()).not.toEqual(keys);
  });

  it('removes booklets that fit the keys no longer', async () => {
    const exam = workspace();
    await exam.make({ versions: 2, roster: rosterOf(1), seed: 1 });
    const { warnings } = await exam.make({ seed: 2, replace: true });
    expect([readdirSync(join(exam.folder, 'print')), exam.keys().length]).toEqual([['A.pdf'], 1]);
    expect(warnings.join()).toMatch(/Throw away/);
  });

  it('never reorders an exam that has scans', async () => {
    const exam = workspace();
    await exam.make({ seed: 1 });
    await new Exam(exam.folder).update({ scans: [packagePath('test-images', 'blank.png')] }, { jobs: 1 });
    await expect(exam.make({ seed: 2, replace: true })).rejects.toThrow(/holds scans/);
  });

  it('reports progress, and writes nothing if it is stopped', async () => {
    const [exam, stop, seen] = [workspace(), new AbortController(), []];
    const onProgress = (done, total) => seen.push(`${done}/${total}`) === 2 && stop.abort();
    await expect(exam.make({ versions: 3, onProgress, signal: stop.signal })).rejects.toThrow(/abort/);
    expect([seen, existsSync(exam.folder)]).toEqual([['1/3', '2/3'], false]);
  });

  it.skipIf(!hasProgram('pdftotext'))(
    'begins each named booklet and answer sheet on a new leaf',
    async () => {
      const { booklets, files } = await workspace().make({ roster: rosterOf(11, 12) });
      expect(booklets.map(({ firstPage, sheetPage, lastPage }) => [firstPage, sheetPage, lastPage])).toEqual([
        [1, 3, 4],
        [5, 7, 8],
      ]);
      expect(
        pagesOf(files[0])
          .map((page) => /Student (\d+)/.exec(page)[1])
          .join(),
      ).toBe('11,11,11,11,12,12,12,12');
    },
  );
});

describe('grade booklet', () => {
  it('names what it cannot print, and lists it when told to leave it out', () => {
    const exam = workspace(`1. Name it\n* word\n${BANK}`);
    const refused = grade(['booklet', exam.bank, '-o', exam.folder]);
    expect([refused.status, existsSync(exam.folder)]).toEqual([2, false]);
    expect(refused.stderr).toMatch(
      /quiz\.md: [^]*Line 1, question 1 \("Name it"\).*short answer[^]*--skip-unsupported/,
    );
    const made = grade(['booklet', exam.bank, '-o', exam.folder, '--skip-unsupported']);
    expect([made.status, made.stderr]).toEqual([
      0,
      expect.stringMatching(/Left out:\n {2}Line 1, question 1[^]*1 booklet of 6 questions/),
    ]);
    expect(
      exam
        .keys()[0]
        .entries.map(({ item }) => item.number)
        .sort(),
    ).toEqual([2, 3, 4, 5, 6, 7]);
  });
});
