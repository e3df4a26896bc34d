import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Exam } from '../../../src/exam/exam.js';
import { hasProgram } from '../../support/needs.js';
import { HOSTILE_FILE, HOSTILE_NAME, plainSheet, storeExam } from '../stored-exam.js';
import { patiently, usePage } from './driver.js';

describe.skipIf(!hasProgram('chromium') || !hasProgram('pdftotext'))('a sheet on the page', () => {
  const open = usePage();

  async function openFirstSheet() {
    const teacher = await open();
    const { page, go, see, sheets } = teacher;
    await go(`sheets/${sheets[0]}`);
    await see('C is faint', page.getByRole('region', { name: 'Answer' }).getByRole('paragraph'));
    return teacher;
  }

  it('has its boxes, student and key changed, and the files follow', async () => {
    const { page, sheets, go, see, heading, tab, click, press, download, changes } = await open();
    await tab('Sheets');
    await page.getByRole('row', { name: 'three.jpg' }).getByRole('link').click();
    await see('4 / 5');
    await page.getByRole('option', { name: 'Étudiant 03' }).click();
    await heading('Étudiant 03');
    const box = (part, label) => page.locator(`.page [data-part=${part}] [data-label="${label}"]`).first();
    await box('q2', 'C').click({ modifiers: ['Shift'] });
    await box('q2', 'A').click();
    await box('q5', '3').click();
    await see('2 / 5');
    expect(changes().slice(1)).toEqual([
      ['B', 'BC'],
      ['BC', 'A'],
      ['12', '32'],
    ]);

    await tab('Class');
    const row = page.getByRole('row', { name: 'Étudiant 03' });
    await click('Change the key to question 1');
    await press('b', 'Enter');
    await see('3 / 5', row);
    await click('Change the key to question 2');
    await click('Drop the question');
    await see('3 / 4', row);

    await tab('Files');
    await see(/Student 01 \(101\)/, page.getByRole('group', { name: 'Left out' }));
    expect(readFileSync((await download('results.csv')).path, 'utf8')).toContain('203,Étudiant 03,3,4,75');
    await go(`sheets/${sheets[2]}`);
    await heading('Étudiant 03');
    const report = await download('Report');
    expect(report.name).toBe('203-Étudiant-03.pdf');
    expect(spawnSync('pdftotext', [report.path, '-'], { encoding: 'utf8' }).stdout).toMatch(/3 ?\/ ?4/);
  });

  it('takes a letter in place of the answer, and with Shift beside it', async () => {
    const { press, saved, changes } = await openFirstSheet();
    await press('a', 'b', 'Shift+C', 'ArrowUp', 'a');
    await saved('Student 01, Question 1 = blank');
    expect(changes()).toEqual([
      ['BC', 'A'],
      ['A', 'B'],
      ['B', 'BC'],
      ['A', ''],
    ]);
  });

  it('tells of a correction that another tab made first, and overrules it only when asked again', async () => {
    const { page, server, sheets, see, press, saved, changes } = await openFirstSheet();
    const otherTabFirst = async (route) => {
      await server.post('corrections', { kind: 'answer', sheet: sheets[0], question: 2, value: 'C' });
      await route.continue();
    };
    await page.route('**/api/corrections/**', otherTabFirst, { times: 1 });
    await press('b');
    await see(/Not saved: Student 01, Question 2 = B.*changed to C elsewhere/, page.getByRole('alert'));
    await see('Corrected to: C');
    await press('b');
    await saved('Student 01, Question 2 = B');
    expect(changes()).toEqual([
      ['BC', 'C'],
      ['C', 'B'],
    ]);
  });

  it('starts at its top', async () => {
    const { page, see, tab, follow } = await open();
    await page.setViewportSize({ width: 1280, height: 300 });
    await tab('Class');
    await see('Student 01', page.getByRole('table', { name: 'Scores' }));
    await page.evaluate(() => scrollTo(0, 200));
    await follow('Student 01');
    await page.getByAltText('The whole sheet').waitFor();
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  it('keeps names that hold HTML as text, and follows a change made elsewhere', async () => {
    const { page, server, sheets, go, see, heading } = await open();
    await heading(`Which version? · ${HOSTILE_FILE}`);
    await server.post('corrections', { kind: 'student', sheet: sheets[1], value: '102' });
    await heading(`Which version? · ${HOSTILE_NAME}`);
    for (const view of ['sheets', `sheets/${sheets[1]}`, 'class']) {
      await go(view);
      await see(HOSTILE_NAME);
      await see(HOSTILE_FILE);
      expect(await page.locator('[onerror], [onclick]').count()).toBe(0);
    }
    expect(await page.evaluate(() => window.attacked)).toBeUndefined();
  });

  describe('that was refused', () => {
    async function openRefused() {
      const teacher = await open((folder) =>
        storeExam(folder, {}, [plainSheet('a.jpg', '101', 'A', { 1: 'B' })]),
      );
      await teacher.heading('Refused page');
      return teacher;
    }

    it('is taken out and put back', async () => {
      const { page, folder, tab, see, click } = await openRefused();
      await tab('Sheets');
      await see('1 refused page');
      await click('Take out');
      await see('1 page taken out');
      expect(new Exam(folder).results().rejected).toEqual([]);
      await page.reload();
      await click('Put back');
      await see('Rows are cut off.');
    });

    it('is read as the chosen form between the corners that are placed', async () => {
      const { page, folder, follow, click, see } = await openRefused();
      await follow('Help to read it');
      await page.getByLabel('Its form').selectOption('classic');
      await click('Read it as this form, without corners');
      await see('It still cannot be read');

      // The page lies upside down, so the form's top left corner is the picture's bottom right.
      await page.getByLabel('Its form').selectOption('quiz');
      const { x, y, width, height } = await page.getByAltText('The refused page').boundingBox();
      const corners = {
        'top left': [0.98, 0.98],
        'top right': [0.02, 0.98],
        'bottom right': [0.02, 0.02],
        'bottom left': [0.98, 0.02],
      };
      // A handle that was dropped on another would hide it, so all go by way of the middle first.
      const drag = async (name, [across, down]) => {
        await page.getByRole('button', { name: `The ${name} corner` }).hover();
        await page.mouse.down();
        await page.mouse.move(x + across * width, y + down * height, { steps: 2 });
        await page.mouse.up();
      };
      for (const [name, to] of Object.entries(corners))
        await drag(
          name,
          to.map((share) => 0.25 + share / 2),
        );
      for (const [name, to] of Object.entries(corners)) await drag(name, to);
      await click('Read it with these corners');
      await page.getByAltText('The whole sheet').waitFor();
      const exam = new Exam(folder);
      expect(exam.corrections[0].change.value.corners[0].x).toBeGreaterThan(
        exam.corrections[0].change.value.corners[1].x,
      );
      const { answers } = exam.results().sheets.find(({ name }) => name === 'torn.jpg');
      expect(answers.map(({ answer }) => answer)).toEqual(['B', 'B', 'C', 'yes', '12']);
    });

    it('has its answers typed, and is held until all are', async () => {
      const { page, follow, click, see, heading, saved, press, tab, scores } = await openRefused();
      await follow('Help to read it');
      await click('Type its answers');
      await page.getByRole('group', { name: 'All answers' }).waitFor();
      await press('a', 'b', 'a');
      await saved('torn.jpg, Question 3 = A');
      await page.getByRole('option', { name: 'Étudiant 03' }).click();
      await heading('Étudiant 03');
      await page.getByLabel('Question or field').selectOption('field-version');
      await page
        .getByRole('group', { name: /Counts as/ })
        .getByLabel('A')
        .click();
      await saved('Étudiant 03, Version = A');
      expect(scores()[1]).toBe('2 review');

      await tab('Queue');
      await see('No answer has been typed for questions 4, 5.');
      await page.getByRole('button', { name: 'Go on typing' }).click();
      await page.getByRole('checkbox', { name: 'yes' }).click();
      await saved('Étudiant 03, Question 4 = yes');
      await tab('Queue');
      await see('No answer has been typed for question 5.');
      await page.getByRole('button', { name: 'The student gave no answer there' }).click();
      await heading('Finished');
      await expect.poll(scores, patiently).toEqual(['4 ok', '3 ok']);
    });
  });
});
