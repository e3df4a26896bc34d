import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasProgram } from '../../support/needs.js';
import { checkLook } from '../check-look.js';
import { storeLongExam } from '../long-exam.js';
import { ODD_SHEETS, storeExam, TWO_KEYS } from '../stored-exam.js';
import { usePage } from './driver.js';

/** The least size of a target for a finger, by WCAG 2.2. */
const LEAST_TARGET_PX = 24;

describe.skipIf(!hasProgram('chromium'))('at 390 px and in both colour schemes', () => {
  const openPage = usePage({ viewport: { width: 390, height: 844 }, hasTouch: true });

  async function open(...args) {
    const teacher = await openPage(...args);
    const { page, go, see } = teacher;
    /** Once `text` is there and nothing is still loading. */
    const look = async (name, text) => {
      await see(text, page.getByRole('main'));
      await page.waitForFunction(() => !document.querySelector('.waiting'));
      await checkLook(page, name);
    };
    const visit = async (view, text, name = view) => {
      await go(view);
      await look(name, text);
    };
    return { ...teacher, look, visit };
  }

  it('the home page and the setup work', async () => {
    const { page, look, click, follow, tab } = await open(
      (folder) => storeExam(join(folder, 'quiz')),
      'open',
    );
    await look('home', 'things left to do');
    await click('Make the exam');
    await look('todo-new', 'Give the key');
    await follow('Add the key');
    await page.getByLabel("Show each question's kind").check();
    await click('Question 1: B');
    await look('key', 'Not saved yet');
    await click('Discard the changes');
    await follow('Print');
    await look('print', 'Make the sheets');
    await click('Booklets from a question bank');
    await look('booklets', 'Make the booklets');
    await tab('Scans');
    await page.getByText('Were the sheets not printed here?').click();
    await look('add', 'A layout file');
  });

  it('the queue and the results work', async () => {
    const { page, sheets, look, visit, click, follow, press } = await open();
    await look('queue-version', 'Which version?');
    await press('ArrowRight');
    await look('queue-student', 'Choose the student');
    await press('ArrowRight');
    await look('queue-doubt', 'Final answer');
    await visit('queue/refused', 'Help to read it', 'queue-refused');
    await follow('Help to read it');
    await look('refused', 'Type its answers');
    await visit('todo', 'Look at 1 refused page');
    await visit('roster', 'Étudiant 03');
    await visit('sheets', 'Rows are cut off');
    const reason = await page.getByText('Rows are cut off').boundingBox();
    expect(reason.width).toBeGreaterThan(200);
    await visit(`sheets/${sheets[0]}`, 'C is faint', 'sheet');
    const box = await page.locator('.part-panel .box').first().boundingBox();
    expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(LEAST_TARGET_PX);
    await page.getByRole('link', { name: 'Class' }).click();
    await click('Change the key to question 2');
    await look('class', 'Drop the question');
    await visit('files', 'The file leaves out');
  });

  it('two sheets with one ID work', async () => {
    const { look, press, heading } = await open((folder) =>
      storeExam(folder, { keys: TWO_KEYS }, ODD_SHEETS),
    );
    await heading('Which version?');
    await press('ArrowRight');
    await look('queue-shared', 'Keep only first.jpg');
  });

  it('an exam with written answers and topics works', async () => {
    const { look, visit } = await open(storeLongExam);
    await look('queue-missing', 'Scan what is missing');
    await visit('written', 'answer 1 of 3');
    await visit('scoring', 'Its questions');
  });
});
