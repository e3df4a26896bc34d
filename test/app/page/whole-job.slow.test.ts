import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Exam } from '../../../src/exam/exam.js';
import { grade } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { plainSheet, storeExam } from '../stored-exam.js';
import { fileOf, patiently, usePage } from './driver.js';

const textOf = ({ path }) => spawnSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' }).stdout;
const nothing = async () => [];

/** Fills in a printed sheet with one letter for each question, and returns the scan's path. */
function fillIn(pdf, name, letters, id) {
  const [blank, answers, scan] = ['.pdf', '.txt', `-${name}`].map((ending) => pdf + ending);
  copyFileSync(pdf, blank);
  writeFileSync(answers, [...letters].map((letter, place) => `${place + 1} ${letter}\n`).join(''));
  const fields = id ? ['--field', `studentId=${id}`] : [];
  expect(grade(['inject', blank, answers, scan, '--seed', '1', ...fields])).toMatchObject({ status: 0 });
  return fileOf(name, readFileSync(scan));
}

describe.skipIf(!hasProgram('chromium') || !hasProgram('pdftotext'))('the whole job on the page', () => {
  const open = usePage();

  it('goes from an empty folder to reports and a gradebook file with the mouse alone', async () => {
    const { page, folder, see, heading, saved, click, follow, tab, choose, download } = await open(
      nothing,
      'open',
    );
    let keys = 0;
    await page.exposeFunction('countKey', () => keys++);
    await page.addInitScript(() => addEventListener('keydown', window.countKey, true));
    await click('Make the exam');
    await heading('2 things left to do');

    await follow('Add the key');
    for (const [place, letter] of [...'ABCDAB'].entries()) await click(`Question ${place + 1}: ${letter}`);
    await click('Save the key');
    await saved('the key');
    await follow('Roster');
    const students = [1, 2, 3, 4].map((number) => `100${number},Student 0${number}\n`);
    await choose('a roster', fileOf('class.csv', `id,name\n${students.join('')}`));
    await see('class.csv: Read 4 students');
    await follow('Scoring');
    await click('Use A to F');
    await click('Save the scoring');
    await saved('the scoring');
    await follow('Print');
    await click('Make the sheets');
    const { path: sheet } = await download('answer-sheets.pdf');

    await follow('add the filled sheets');
    await choose('scans', [
      fillIn(sheet, 'a.jpg', 'ABCDAB', '1001'),
      fillIn(sheet, 'b.jpg', 'ABCDAA', '1001'),
      fillIn(sheet, 'c.jpg', 'ABCAAA'),
      fileOf('broken.png', 'x'),
      fileOf('notes.txt', 'x'),
    ]);
    await see('3 sheets read, 1 refused');
    await see('Ignored, as not named like an image or a PDF: notes.txt');
    await follow('Go to the queue (3)');
    await heading('One student, several sheets');
    await page.getByRole('region', { name: 'b.jpg' }).getByRole('option', { name: 'Student 02' }).click();
    await heading('Student · c.jpg');
    await page.getByRole('option', { name: 'Student 03' }).click();
    await heading('Refused page');
    await page.getByRole('button', { name: 'Take out' }).click();
    await heading('Finished');

    await follow('Get the reports and the gradebook file');
    await see('Student 04 (1004)', page.getByRole('group', { name: 'Left out' }));
    const gradebook = readFileSync((await download('canvas-import.csv')).path, 'utf8');
    for (const [student, score] of [
      [1, 6],
      [2, 5],
      [3, 4],
    ])
      expect(gradebook).toMatch(new RegExp(`Student 0${student},.*100${student},.*\\b${score}\\b`));
    expect(gradebook).not.toContain('1004');
    expect(textOf(await download('class.pdf'))).toMatch(/Student 02.*83\.3/);
    expect(textOf(await download('all-students.pdf'))).toMatch(/6 ?\/ ?6[^]*5 ?\/ ?6[^]*4 ?\/ ?6/);
    await click('Write a report for each student');
    await see('Its reports are up to date');
    const [exam] = readdirSync(folder);
    expect(readdirSync(join(folder, exam, 'reports', 'students'))).toHaveLength(3);
    await tab('Class');
    await see('83.3% B');
    await page.getByRole('link', { name: 'All exams' }).click();
    await see('✓ Finished');
    expect(keys).toBe(0);
  });

  it('keeps the keys of versions that are added one at a time, and undoes the latest upload', async () => {
    const sheets = [
      plainSheet('a.jpg', '101', 'A'),
      plainSheet('b.jpg', '102', 'B', { 1: 'C', 2: 'A', 3: 'B' }),
    ];
    const {
      page,
      server,
      go,
      see,
      heading,
      drop,
      tab,
      click,
      scores,
      changes,
      sheets: [sheet],
    } = await open((folder) => storeExam(folder, { keys: [] }, sheets));
    await server.post('corrections', { kind: 'answer', sheet, question: 5, value: '11' });
    await tab('To do');
    await see('Give the key');
    await go('key');
    await drop('Or drop it here', { 'key.txt': 'Dear class' });
    await see('Not added. key.txt');
    for (const [version, answers] of [
      ['A', 'A B C'],
      ['B', 'C A B'],
    ]) {
      await drop('Or drop it here', { [`key-${version}.txt`]: answers });
      await heading(`Click the right answers of version ${version}`);
    }
    expect(scores().map((text) => parseInt(text))).toEqual([3, 3]);
    await page.getByTitle('Undo: adding the key of version B').click();
    await see('Undone: adding the key of version B');
    expect(scores().map((text) => text.split(' ')[0])).toEqual(['3', 'null']);
    expect(changes()).toHaveLength(1);

    await heading('Click the right answers of version A');
    await click('Add a version');
    await page.getByRole('textbox', { name: 'Or type or paste it' }).fill('1 C\n2 A\n3 A');
    await click('Take this key');
    await see('Taken as the key of version B');
    expect(scores().map((text) => parseInt(text))).toEqual([3, 2]);
  });

  it('takes a scanned key and a pasted roster, and shows a written ID beside its likeliest students', async () => {
    const { page, folder, go, see, heading, click, follow, choose, download, press } = await open(nothing);
    await follow('Add the roster');
    await page.getByRole('textbox').fill('Student 01\t4821\nStudent 02\t5307\nStudent 03\t6953');
    await click('Take this roster');
    await see('Read 3 students, with IDs from column 2 and names from column 1');
    await follow('Print');
    await page.getByLabel('Students').selectOption('written');
    await page.getByLabel('Questions').fill('6');
    await click('Make the sheets');
    const { path: sheet } = await download('answer-sheets.pdf');
    await follow('Key');
    await choose('a key', fillIn(sheet, 'key.jpg', 'ABCDAB'));
    await see('Read 6 questions, from the marks on a scan');
    await go('add');
    await choose('scans', fillIn(sheet, 'a.jpg', 'ABCDAA', '5301'));
    await follow('Go to the queue (1)');
    await page.getByAltText('Student ID on the scan').evaluate((picture) => picture.decode());
    await see(/Student 02 5307 (likeliest|as read)/, page.getByRole('option').first());
    await press(...'5307', 'Enter');
    await heading('Finished');
    expect(new Exam(folder).results().sheets).toMatchObject([{ student: { id: '5307' }, score: 5 }]);
  });

  it('prints booklets from a dropped bank, and asks before it replaces their keys', async () => {
    const { page, folder, see, click, follow, drop, download } = await open(nothing);
    const bankOf = (count) =>
      Array.from(
        { length: count },
        (_, n) => `${n + 1}. What is ${n} + 1?\n*a) ${n + 1}\nb) ${n + 2}\nc) ${n + 3}\n`,
      ).join('\n');
    const make = async (name, count) => {
      await drop('Drop the question bank here', { [name]: bankOf(count) });
      await see(name);
      await click('Make the booklets');
    };
    const sizes = () => new Exam(folder).settings.keys.map(({ entries }) => entries.length);
    await follow('Make the sheets');
    await click('Booklets from a question bank');
    await page.getByLabel('Versions').fill('2');
    await make('first.md', 3);
    await see('Made 2 booklets of 3 questions');
    expect(textOf(await download('B.pdf'))).toContain('What is 2 + 1?');

    await make('second.md', 4);
    await see('tick "Replace the keys"');
    expect(sizes()).toEqual([3, 3]);
    await page.getByLabel('Replace the keys').check();
    await click('Make the booklets');
    await expect.poll(sizes, patiently).toEqual([4, 4]);
  });
});
