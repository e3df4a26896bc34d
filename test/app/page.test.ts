import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Exam } from '../../src/exam/exam.js';
import { formatAnswers } from '../../src/io/answer-file.js';
import { encodeImage } from '../../src/io/encode-image.js';
import { questionsOf } from '../../src/layout/groups.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { project } from '../../src/vision/homography.js';
import { draftOf } from '../exam/fixtures.js';
import { grade, temporaryFolder } from '../support/command.js';
import { hasProgram } from '../support/needs.js';
import { launchBrowser } from './browser.js';
import { darkBoxes } from './dark-boxes.js';
import { serve } from './serving.js';
import { HOSTILE_FILE, HOSTILE_NAME, storeExam } from './stored-exam.js';

/** No test measures time; a busy computer may take this long. */
const PATIENCE_MS = 90_000;
/** Two thirds of a box's side: too small for a mark, too large for dirt. */
const DOT_PX = 22;

describe.skipIf(!hasProgram('chromium') || !hasProgram('pdftotext'))('the review page', () => {
  const root = temporaryFolder();
  let browser, page, server, folder, troubles;
  let made = 0;

  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => request.url().startsWith(server.url) || troubles.push(request.url()));
  });
  afterEach(async () => {
    await server.stop('SIGKILL');
    expect(troubles).toEqual([]);
  });
  afterAll(() => browser?.close());

  async function open(prepare = storeExam) {
    await page.goto('about:blank');
    folder = join(root, `exam-${made++}`);
    troubles = [];
    const sheets = await prepare(folder);
    server = await serve(folder);
    await page.goto(server.url);
    return sheets;
  }

  const see = (text, within = page) => within.getByText(text).first().waitFor();
  const card = (title) => page.getByRole('heading', { name: title }).waitFor();
  const tab = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
  const saved = (text) =>
    page
      .getByRole('status')
      .filter({ hasText: `Saved: ${text}` })
      .waitFor();
  const changes = () => new Exam(folder).corrections.map(({ change, replaced }) => [replaced, change.value]);

  /** Waits for the card of that title to be ready, and presses the keys. */
  async function settle(title, ...keys) {
    await card(title);
    await page.locator('.queue input').first().waitFor();
    for (const key of keys) await page.keyboard.press(key);
  }

  async function drop(target, files) {
    const list = Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString('base64')]);
    const dataTransfer = await page.evaluateHandle((list) => {
      const transfer = new DataTransfer();
      for (const [name, data] of list) {
        transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
      }
      return transfer;
    }, list);
    await page.getByRole('region', { name: target }).dispatchEvent('drop', { dataTransfer });
  }

  async function downloaded(name) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name }).click(),
    ]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }

  it('grades a new exam from dropped files', async () => {
    const answers = [...'ABCDE'.repeat(17)].map((marked, place) => ({
      number: place + 1,
      marked,
      margin: false,
    }));
    const { image } = await makeSheet({ seed: 1, style: 'pen', answers });
    await open(async () => []);
    await card('Start here');
    await drop('Key', { 'key.txt': 'Dear class' });
    await see('Not added. key.txt');
    await drop('Key', { 'key.txt': formatAnswers(answers.with(0, { ...answers[0], marked: 'B' })) });
    const roster = {
      name: 'class.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('id,name\n1001,Student 01'),
    };
    await page.getByLabel('Choose roster').setInputFiles(roster);
    await drop('Scans', {
      '1001.jpg': await encodeImage(image, 'jpeg'),
      'broken.png': 'x',
      'notes.txt': 'x',
    });
    await see('1 sheet read, 1 refused');
    await see('Ignored, as not named like an image or a PDF: notes.txt');
    await tab('Sheets');
    await see('broken.png');
    expect(await page.getByRole('row', { name: 'Student 01' }).innerText()).toContain('84 / 85');
  });

  it('settles every kind of doubt by keyboard alone, and undoes', async () => {
    await open();
    await settle('Student ID', 'Enter');
    await settle('Version', 'a', 'Enter');
    await settle('Question 1', 'b', 'Enter');
    await settle('Question 2', 'b', 'Enter');
    await saved('Student 01, Question 2 = C');
    expect(changes().at(-1)).toEqual(['BC', 'C']);

    await page.keyboard.press('Control+z');
    await card('Question 2');
    expect(changes()).toHaveLength(3);
    await settle('Question 2', 'c', 'Enter');
    await settle('Question 4', 'ArrowRight');
    await settle('Question 5', 'End', 'ArrowLeft', 'Delete', '2', 'Enter');
    await settle('Question 3', 'Enter');
    await settle('three.jpg', 'Enter', ...'etud', 'Enter');
    await settle('Question 4', '1', '2', 'Enter');
    await card('Nothing is left to settle');
    await saved('Student 01, Question 4 = yes');
    expect(changes()).toEqual([
      [null, '102'],
      ['B', 'A'],
      ['AB', 'A'],
      ['BC', 'B'],
      ['13', '12'],
      ['C', 'C'],
      [null, '203'],
      ['no', 'yes'],
    ]);
    const scores = new Exam(folder).results().sheets.map(({ score, status }) => `${score} ${status}`);
    expect(scores).toEqual(['5 ok', '5 ok', '4 ok']);
  });

  it('changes boxes, the student and the key, and hands out files with the new score', async () => {
    const sheets = await open();
    await tab('Sheets');
    await see('Rows are cut off.');
    await page.getByAltText('torn.jpg').evaluate((picture) => picture.decode());
    await page.getByRole('row', { name: 'three.jpg' }).getByRole('link').click();
    await see('4 / 5');
    await page.getByRole('combobox', { name: 'Search the roster' }).fill('203');
    await page.getByRole('option', { name: 'Étudiant 03' }).click();
    await card('Étudiant 03');
    for (const label of 'AB') await page.locator(`.page [data-part=q2] [data-label=${label}]`).click();
    await page.locator('.page [data-part=q5] [data-label="3"]').first().click();
    await see('2 / 5');
    expect(changes().slice(1)).toEqual([
      ['B', 'AB'],
      ['AB', 'A'],
      ['12', '32'],
    ]);

    await tab('Class');
    const row = page.getByRole('row', { name: 'Étudiant 03' });
    await page.getByRole('button', { name: 'Change the key to question 1' }).click();
    for (const key of ['b', 'Enter']) await page.keyboard.press(key);
    await see('3 / 5', row);
    await page.getByRole('button', { name: 'Change the key to question 2' }).click();
    await page.getByRole('button', { name: 'Drop the question' }).click();
    await see('3 / 4', row);

    await tab('Files');
    expect(readFileSync((await downloaded('results.csv')).path, 'utf8')).toContain('203,Étudiant 03,3,4,75');
    await page.goto(`${server.url}#sheets/${sheets[2]}`);
    const report = await downloaded('Report');
    expect(report.name).toBe('203-Étudiant-03.pdf');
    expect(spawnSync('pdftotext', [report.path, '-'], { encoding: 'utf8' }).stdout).toMatch(/3 ?\/ ?4/);
  });

  it('changes a sheet by keyboard, and stays on a doubt once it is settled', async () => {
    const [sheet] = await open();
    await page.goto(`${server.url}#sheets/${sheet}`);
    await see('C is faint', page.getByRole('region', { name: 'Answer' }).getByRole('paragraph'));
    for (const key of ['c', 'a', 'ArrowUp', 'a']) await page.keyboard.press(key);
    await saved('Student 01, Question 1 = blank');
    expect(changes()).toEqual([
      ['BC', 'B'],
      ['B', 'AB'],
      ['A', ''],
    ]);
  });

  it('tells of a correction that another tab made first, and overrules it only when asked again', async () => {
    const [sheet] = await open();
    await page.goto(`${server.url}#sheets/${sheet}`);
    await see('C is faint', page.getByRole('region', { name: 'Answer' }).getByRole('paragraph'));
    const otherTabFirst = async (route) => {
      await server.post('corrections', { kind: 'answer', sheet, question: 2, value: 'C' });
      await route.continue();
    };
    await page.route('**/api/corrections*', otherTabFirst, { times: 1 });
    await page.keyboard.press('c');
    await see(/Not saved: Student 01, Question 2 = B.*changed to C elsewhere/, page.getByRole('alert'));
    await see('Corrected to: C');
    for (const key of 'bc') await page.keyboard.press(key);
    await saved('Student 01, Question 2 = B');
    await expect.poll(changes).toEqual([
      ['BC', 'C'],
      ['C', 'BC'],
      ['BC', 'B'],
    ]);
  });

  it('starts each view at its top', async () => {
    const [sheet] = await open();
    const size = page.viewportSize();
    await page.setViewportSize({ ...size, height: 300 });
    await page.goto(`${server.url}#sheets/${sheet}`);
    await page.getByAltText('The whole sheet').waitFor();
    await tab('Class');
    await see('Scored sheets');
    await page.evaluate(() => scrollTo(0, 200));
    await page.getByRole('link', { name: 'Student 01' }).click();
    await page.getByAltText('The whole sheet').waitFor();
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await page.setViewportSize(size);
  });

  it('takes a page out and puts it back', async () => {
    await open();
    await tab('Sheets');
    await page.getByRole('button', { name: 'Take out' }).click();
    await see('1 page taken out');
    expect(new Exam(folder).results().rejected).toEqual([]);
    await page.reload();
    await page.getByRole('button', { name: 'Put back' }).click();
    await see('Rows are cut off.');
  });

  it('keeps names that hold HTML as text, and follows a change made elsewhere', async () => {
    const sheets = await open();
    await see(HOSTILE_NAME, page.getByRole('listbox'));
    await server.post('corrections', { kind: 'student', sheet: sheets[1], value: '102' });
    await card(`Version · ${HOSTILE_NAME}`);
    for (const view of ['sheets', `sheets/${sheets[1]}`, 'class']) {
      await page.goto(`${server.url}#${view}`);
      await see(HOSTILE_NAME);
      await see(HOSTILE_FILE);
      expect(await page.locator('[onerror], [onclick]').count()).toBe(0);
    }
    expect(await page.evaluate(() => window.attacked)).toBeUndefined();
  });

  it("shows a doubted row of a scanned key once the key's file is gone", async () => {
    const answers = [...'ABCDE'.repeat(17)].map((marked, place) => ({
      number: place + 1,
      marked,
      margin: false,
    }));
    const { image, layout, placement } = await makeSheet({ seed: 2, style: 'pen', answers });
    const [sheet, key] = ['sheet.png', 'key.png'].map((name) => join(root, name));
    writeFileSync(sheet, await encodeImage(image, 'png'));
    // A dot in box D of question 7, whose answer is B.
    const row = questionsOf(layout).find(({ question }) => question === 7);
    const { x, y } = project(placement.groups[row.index], row.boxes[3].centre);
    for (const line of range(DOT_PX)) {
      const start = Math.round(y - DOT_PX / 2 + line) * image.width + Math.round(x - DOT_PX / 2);
      image.data.fill(0, start, start + DOT_PX);
    }
    writeFileSync(key, await encodeImage(image, 'png'));
    await open(async (folder) => {
      const { stderr } = grade(['exam', sheet, '--key', key, '-o', folder, '--no-reports']);
      expect(stderr).toContain('--accept 7=ANSWER');
      rmSync(key);
    });

    await card('Key to question 7');
    const picture = page.getByAltText('Key to question 7 on the scan');
    await picture.evaluate((shown) => shown.decode());
    const jpeg = Buffer.from((await picture.getAttribute('src')).split(',')[1], 'base64');
    const [
      {
        picture: { view },
      },
    ] = await server.get('queue');
    expect(await darkBoxes(jpeg, view, row.boxes)).toEqual(['B', 'D']);
  });

  it('asks once about a key in doubt, and never calls a lost correction saved', async () => {
    const { entries } = draftOf(['A', 'B']);
    const keys = [{ version: null, entries: entries.with(1, { ...entries[1], doubt: 'C is faint' }) }];
    await open((folder) => storeExam(folder, { keys, roster: undefined }));
    await settle('Key to question 2', 'b', 'c', 'Enter');
    await saved('Key to question 2 = C');
    expect((await server.get('queue')).filter(({ about }) => about === 'key')).toEqual([]);

    await page.route('**/api/corrections*', (route) => route.abort());
    await settle('Student ID', ...'007', 'Enter');
    await see(`Not saved: ${HOSTILE_FILE} belongs to 007`, page.getByRole('alert'));
    await see('Student ID', page.getByRole('complementary'));
    expect(await page.getByRole('status').innerText()).toBe('');
    await page.unrouteAll();
  });
});
