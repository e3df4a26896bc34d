import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { areaOf } from '../../../src/app/forms/edit/parts.js';
import { Exam } from '../../../src/exam/exam.js';
import { isQuestionBlock } from '../../../src/layout/layout.js';
import { draftOf } from '../../exam/fixtures.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { hasProgram, hasSharedData } from '../../support/needs.js';
import { launchBrowser } from '../browser.js';
import { serve } from '../serving.js';
import { editorOn, PATIENCE_MS, truthOf, worldFile } from './editor-page.js';

/** The faults that learning makes on hard forms, put into what it learned of an easy one with five blocks of 15. */
function spoiled({ layout, background }) {
  const [first, , third, fourth, fifth] = layout.blocks
    .filter(isQuestionBlock)
    .sort((a, b) => a.first - b.first);
  const id = layout.blocks.find(({ field }) => field === 'studentId');
  const [stepX, stepY] = [third.choiceStep[0], third.groupStep[1]];
  const blocks = [
    { ...first, count: 11 },
    { ...third, origin: [third.origin[0] + 0.3 * stepX, third.origin[1] + 0.35 * stepY] },
    { ...fourth, first: 70, number: undefined, labels: ['1', '2', '3', '4', '5'] },
    fifth,
    { ...first, first: 90, count: 2, origin: [first.origin[0], 2 * stepY], number: undefined },
    { ...id, field: 'digits2', role: undefined },
  ];
  const notes = [{ text: 'These may be no questions.', area: areaOf({ kind: 'block', block: blocks[4] }) }];
  return { layout: { ...layout, blocks, cells: undefined }, background, notes };
}

describe.skipIf(!hasProgram('chromium') || !hasSharedData())('the form editor', () => {
  const root = temporaryFolder();
  let browser, page, server, troubles;

  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    await page.context().close();
    await server.stop();
    expect(troubles).toEqual([]);
  });
  afterAll(() => browser?.close());

  async function showEditor() {
    await page.goto(server.url);
    await page.getByRole('heading', { level: 2 }).first().waitFor();
    await page.goto(`${server.url}#form`);
  }

  async function open(folder, screen) {
    troubles = [];
    server = await serve(folder);
    page = await (await browser.newContext(screen)).newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => troubles.push(error.message));
    await showEditor();
    return editorOn(page);
  }

  it('mends the layout of a real form with the mouse, and the exam then grades its sheet', async () => {
    const { learn, sheets } = truthOf('openmcr-75');
    const { file, answers, studentId } = sheets[1];
    const [folder, sheet] = [join(root, 'mended'), worldFile('openmcr-75', file)];
    const key = Object.values(answers).slice(0, 24).with(0, 'A').with(19, 'A');
    await new Exam(folder).update({ settings: { keys: [draftOf(key)] } });
    const { button, part, see, choose, type, ...editor } = await open(folder, {
      viewport: { width: 1280, height: 900 },
    });
    let learned;
    await page.route('**/api/forms/learn', async (route) => {
      const lines = await (await route.fetch({ timeout: PATIENCE_MS })).text();
      learned = JSON.parse(lines.trim().split('\n').at(-1)).proposal;
      await route.fulfill({ body: `${JSON.stringify({ proposal: spoiled(learned) })}\n` });
    });
    await choose('Choose a form', worldFile('openmcr-75', learn[0]));
    await see('question 70 is also in');
    await button('Use for this exam').click();
    await see('Mend that first.');
    await editor.checkLook('wide-faults');

    /** The corners of a rectangle that is drawn carelessly around the true block. */
    const around = (first) => {
      const block = learned.layout.blocks.find((each) => each.first === first);
      const [{ x, y, width, height }, size] = [areaOf({ kind: 'block', block }), learned.layout.page];
      const loose = [
        [x - 1, y + 0.5],
        [x + width + 0.7, y + height + 1.5],
      ];
      return editor.onScreen(...loose.map(([left, top]) => [left / size.width, top / size.height]));
    };
    await part('Questions 90, 91').click();
    await button('Delete').click();
    await button('Done').click();

    await part('Questions 70 to 84').click();
    await type('First number', 46);
    await page.getByLabel('Labels').fill('A-E');
    await page.keyboard.press('Enter');

    await part('Questions 1 to 11').click();
    const [, bottomRight] = await around(1);
    await editor.mouseDrag(await editor.middleOf(page.locator('[data-handle="1 1"]')), {
      x: bottomRight.x + 7,
      y: bottomRight.y + 7,
    });
    await part('Questions 1 to 15').waitFor();
    await page.keyboard.press('Control+z');
    await part('Questions 1 to 11').waitFor();
    await button('Redo on the form').click();

    const middle = await editor.middleOf(part('Questions 31 to 45'));
    await editor.mouseDrag(middle, { x: middle.x - 2, y: middle.y - 4 });
    await see('Snapped to 15 rows of 5.');

    await button('Add questions').click();
    await editor.mouseDrag(...(await around(16)));
    await see('Added: Questions 76 to 90, on 15 rows of 5.');
    await see('No question has the number 16 to 30.');
    await page.getByText('Number all questions again').click();
    await button('Down the columns').click();

    await part('Field “digits2”').click();
    await page.getByLabel('These boxes are for').selectOption('The student ID');
    await see('75 questions · Student ID');
    await part('Questions 16 to 30').click();
    await editor.checkLook('wide-mended');

    await choose('Try it on a filled sheet', sheet);
    expect(await editor.readings()).toEqual({ ...answers, 'Student ID': studentId });
    expect(await page.locator('.form-paper .marked').count()).toBeGreaterThanOrEqual(key.length);
    await editor.checkLook('wide-trial');

    await button('Use for this exam').click();
    await see('This exam now uses');
    expect((await server.stop()).stderr).not.toMatch(/bug/);
    grade(['exam', sheet, '-o', folder]);
    const [graded] = new Exam(folder).results().sheets;
    expect(graded.student.id).toBe(studentId);
    expect(graded.percent).toBeCloseTo((100 * 22) / 24, 0);
  });

  it('draws a layout on a photo at 390 px by touch and keyboard, downloads it, and opens it again', async () => {
    const [{ file, answers }] = truthOf('br-slip10').sheets;
    const photo = worldFile('br-slip10', file);
    const screen = { viewport: { width: 390, height: 844 }, hasTouch: true };
    const { button, part, see, choose, type, ...editor } = await open(join(root, 'drawn'), screen);
    await editor.checkLook('start');
    await choose('Choose a form', {
      name: 'notes.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('No picture.'),
    });
    await see(/notes\.txt: /);

    // The test stands for a form that cannot be learned, so the learner never answers.
    await page.route('**/api/forms/learn', () => {});
    await choose('Choose a form', photo);
    await see('Learning the form');
    await editor.checkLook('learning');
    await button('Stop, and draw the blocks myself').tap();

    const frame = {
      'Top left': [0.095, 0.13],
      'Top right': [0.85, 0.135],
      'Bottom right': [0.865, 0.885],
      'Bottom left': [0.08, 0.895],
    };
    for (const [name, place] of Object.entries(frame)) {
      const ring = page.getByRole('button', { name: `${name} corner` });
      await ring.waitFor();
      const [to] = await editor.onScreen(place);
      await editor.touchDrag(await editor.middleOf(ring), to);
    }
    await editor.checkLook('corners');
    await button('Draw the blocks myself').tap();

    await see('Drag a rectangle');
    await editor.touchDrag(...(await editor.onScreen([0.08, 0.29], [0.37, 0.85])));
    await see('Added: Questions 1 to 9, on 9 rows of 5.');
    await page.getByText('Uneven rows and single boxes').tap();
    await type('Picked question', 3);
    await button('Start a new block at question 3').tap();
    await type('First number', 4);
    await editor.checkLook('panel');

    await part('Questions 4 to 10').focus();
    for (const key of ['ArrowRight', 'ArrowRight', 'Control+ArrowDown']) await page.keyboard.press(key);
    await page.keyboard.press('s');
    await see('Snapped to 7 rows of 5.');
    await page.keyboard.press('Delete');
    await see('2 questions');
    await page.keyboard.press('Control+z');
    await part('Questions 4 to 10').tap();
    await editor.checkLook('mending');

    await choose('Try it on a filled sheet', photo);
    expect(await editor.readings()).toEqual(answers);
    await editor.checkLook('trial');

    const [download] = await Promise.all([page.waitForEvent('download'), button('Download').tap()]);
    const path = join(root, download.suggestedFilename());
    await download.saveAs(path);
    const { questions } = JSON.parse(grade([photo, '--layout', path, '--json', '-']).stdout);
    expect(Object.fromEntries(questions.map(({ number, marked }) => [number, marked]))).toEqual(answers);

    await showEditor();
    await choose('Choose a form', path);
    await part('Questions 4 to 10').waitFor();
  });
});
