import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Exam } from '../../../src/exam/exam.js';
import { encodeImage } from '../../../src/io/encode-image.js';
import { questionsOf } from '../../../src/layout/groups.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { project } from '../../../src/vision/homography.js';
import { draftOf } from '../../exam/fixtures.js';
import { grade } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { darkBoxes } from '../dark-boxes.js';
import { storeLongExam } from '../long-exam.js';
import { HOSTILE_FILE, ODD_SHEETS, plainSheet, storeExam, TWO_KEYS } from '../stored-exam.js';
import { patiently, usePage } from './driver.js';

/** Two thirds of a box's side: too small for a mark, too large for dirt. */
const DOT_PX = 22;

describe.skipIf(!hasProgram('chromium'))('the queue', () => {
  const openPage = usePage();

  async function open(prepare) {
    const teacher = await openPage(prepare);
    const { page, heading, press } = teacher;
    /** Waits for the card of that title to be ready, and presses the keys. */
    const settle = async (title, ...keys) => {
      await heading(title);
      await page.locator('.queue .card').getByRole('button', { name: 'Skip' }).waitFor();
      await page.waitForFunction(() => !document.querySelector('.waiting'));
      await press(...keys);
    };
    /** The badge and the card, read at one moment. */
    const counts = () =>
      page.evaluate(() => ['.count', '.eyebrow'].map((part) => document.querySelector(part)?.textContent));
    return { ...teacher, settle, counts };
  }

  it('gives a sheet to a student who is added to the roster, until that is undone', async () => {
    const { page, folder, go, click, saved, see, press } = await open((folder) => storeExam(folder));
    const owner = () => new Exam(folder).results().sheets[2].student?.name;
    await go('roster');
    await page.getByLabel('Student ID').fill('333');
    await page.getByLabel('Name', { exact: true }).fill('Student 04');
    await click('Add the student');
    await saved('the new student');
    await see('4 students');
    expect(owner()).toBe('Student 04');
    await press('Control+z');
    await see('Undone: adding Student 04 to the roster');
    expect(owner()).toBeUndefined();
  });

  it('is settled with the keyboard alone, and undoes', async () => {
    const { settle, counts, saved, heading, press, changes, scores } = await open((folder) =>
      storeExam(folder),
    );
    await heading('Which version?');
    expect(await counts()).toEqual(['9', 'Finding · 1 of 9']);
    await settle('Which version?', '2');
    await settle('Student ID', 'Enter');
    await settle('Question 1', 'a', 'Enter');
    await settle('Question 2', 'c', 'Enter');
    expect(await counts()).toEqual(['5', 'Doubt · 1 of 5']);
    await saved('Student 01, Question 2 = C');

    await press('Control+z');
    await heading('Question 2');
    expect(changes()).toHaveLength(3);
    await settle('Question 2', 'Shift+C', 'Enter');
    await settle('Question 4', 'ArrowRight');
    await settle('Question 5', 'End', 'ArrowLeft', 'Delete', '2', 'Enter');
    await settle('Question 3', 'Enter');
    await settle('three.jpg', 'Enter', ...'etud', 'Enter');
    await settle('Refused page', '2');
    await settle('Question 4', '1', 'Enter');
    await heading('Finished');
    expect(changes()).toEqual([
      ['B', 'A'],
      [null, '102'],
      ['AB', 'A'],
      ['BC', 'B'],
      ['13', '12'],
      ['C', 'C'],
      [null, '203'],
      [null, true],
      ['no', 'yes'],
    ]);
    expect(scores()).toEqual(['5 ok', '5 ok', '4 ok']);
  });

  it('shows two sheets with one ID side by side and the score under each key, and what is settled stays so', async () => {
    const { page, settle, see, heading, saved, press, tab, click, scores } = await open((folder) =>
      storeExam(folder, { keys: TWO_KEYS }, ODD_SHEETS),
    );
    await see(/Score it as version B \(3 of 5\).*Score it as version A \(1 of 5\)/);
    await settle('Which version?', '1');
    await settle('One student, several sheets');
    const [first, second] = await Promise.all(
      ['first.jpg', 'second.jpg'].map((name) => page.getByAltText(`The page ${name}`).boundingBox()),
    );
    expect(second.x).toBeGreaterThan(first.x + first.width);
    const picker = page.getByRole('region', { name: 'second.jpg' }).getByRole('combobox');
    while (!(await picker.evaluate((input) => input === document.activeElement))) await press('Tab');
    await press('ArrowDown', 'Enter');
    await saved('second.jpg belongs to Étudiant 03');
    await settle('Two marks', '1');
    await settle('Refused page', '2');
    await heading('Finished');
    expect(scores()).toEqual(['5 ok', '3 ok', '3 ok']);

    await page.reload();
    await heading('Finished');
    await tab('To do');
    await page.getByText('Findings that you left as they are').click();
    await click('Open again');
    await heading('1 thing left to do');
    expect(scores()[2]).toBe('3 review');
  });

  it('does not call an exam finished while it has a refused page or no key', async () => {
    const { page, settle, heading } = await open((folder) =>
      storeExam(folder, { keys: [] }, [plainSheet('a.jpg', '101', 'A')]),
    );
    await settle('Refused page', '2');
    await heading('The queue is empty, with 1 thing left to do');
    expect(await page.getByRole('main').innerText()).toContain('Give the key');
  });

  it('leads to the written answers, which are scored without names and with comments that are used again', async () => {
    const { page, folder, settle, heading, press } = await open(storeLongExam);
    const score = async (title, ...keys) => {
      await heading(title);
      await page.getByAltText('The written answer').evaluate((picture) => picture.decode());
      expect(await page.getByRole('main').innerText()).not.toMatch(/Student \d|100\d|\.jpg/);
      await press(...keys);
    };
    await settle('A page is missing', '3');
    await settle('Question 5', 'Enter');
    await score('answer 1 of 3', '/', ...'Why?', 'Enter', '3');
    await score('answer 2 of 3', 'a', '3');
    await score('answer 3 of 3', '0');
    await heading('Every answer to question 5 has its points');
    await press('Enter');
    await score('Question 6 · answer 1 of 2', '2');
    await score('Question 6 · answer 2 of 2', '1');
    await heading('Every answer to question 6 has its points');
    await press('Enter');
    await heading('Finished');
    const given = (number) =>
      new Exam(folder)
        .results()
        .sheets.map(({ answers }) => answers.find((one) => one.number === number))
        .map((one) => `${one?.points ?? 0}${one?.comment ?? ''}`)
        .sort();
    expect([given(5), given(6)]).toEqual([
      ['0', '3Why?', '3Why?'],
      ['0', '1', '2'],
    ]);
  });

  it("shows a doubted row of a scanned key once the key's file is gone", async () => {
    const answers = [...'ABCDE'.repeat(17)].map((marked, place) => ({
      number: place + 1,
      marked,
      margin: false,
    }));
    const { image, layout, placement } = await makeSheet({ seed: 2, style: 'pen', answers });
    const row = questionsOf(layout).find(({ question }) => question === 7);
    const { page, server, heading } = await open(async (folder) => {
      const [sheet, key] = ['sheet.png', 'key.png'].map((name) => `${folder}-${name}`);
      writeFileSync(sheet, await encodeImage(image, 'png'));
      // A dot in box D of question 7, whose answer is B.
      const { x, y } = project(placement.groups[row.index], row.boxes[3].centre);
      for (const line of range(DOT_PX)) {
        const start = Math.round(y - DOT_PX / 2 + line) * image.width + Math.round(x - DOT_PX / 2);
        image.data.fill(0, start, start + DOT_PX);
      }
      writeFileSync(key, await encodeImage(image, 'png'));
      const { stderr } = grade(['exam', sheet, '--key', key, '-o', folder, '--no-reports']);
      expect(stderr).toContain('--accept 7=ANSWER');
      rmSync(key);
    });

    await heading('Key to question 7');
    const picture = page.getByAltText('Key to question 7 on the scan');
    await picture.evaluate((shown) => shown.decode());
    const jpeg = Buffer.from((await picture.getAttribute('src')).split(',')[1], 'base64');
    const [entry] = await server.get('queue');
    expect(await darkBoxes(jpeg, entry.picture.view, row.boxes)).toEqual(['B', 'D']);
  });

  it('asks once about a key in doubt, and never calls a lost correction saved', async () => {
    const { entries } = draftOf(['A', 'B', 'C', 'yes', '12']);
    const keys = [{ version: null, entries: entries.with(1, { ...entries[1], doubt: 'C is faint' }) }];
    const { page, server, settle, saved, see } = await open((folder) =>
      storeExam(folder, { keys, roster: undefined }),
    );
    await settle('Key to question 2', 'c', 'Enter');
    await saved('Key to question 2 = C');
    expect((await server.get('queue')).filter(({ about }) => about === 'key')).toEqual([]);

    await page.route('**/api/corrections/**', (route) => route.abort());
    await settle('Student ID', ...'007', 'Enter');
    await see(`Not saved: ${HOSTILE_FILE} belongs to 007`, page.getByRole('alert'));
    await see('Student ID', page.getByRole('complementary'));
    await expect.poll(() => page.getByRole('status').innerText(), patiently).toBe('');
  });
});
