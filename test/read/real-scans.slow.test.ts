import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src/base/numbers.js';
import { formatAnswers } from '../../src/io/answer-file.js';
import { loadPage } from '../../src/io/document.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { findForm } from '../../src/read/locate/locate.js';
import { isAsExpected, readNumbers } from '../../src/read/locate/numbers.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { loadBlankForm } from '../../src/synth/form/load-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { grow } from '../../src/vision/geometry.js';
import { temporaryFolder } from '../support/command.js';
import { convertScan, IMAGEMAGICK_SPOILS } from '../support/imagemagick-spoils.js';
import { hasProgram, hasSharedData, sharedData } from '../support/needs.js';
import {
  BLANK_FORMS,
  COURSE_SCANS,
  edited,
  LABELLED_SCANS,
  labelsOf,
  paintOver,
  refusalOf,
  scanPath,
} from '../support/sheets.js';
import { locateSheet } from '../support/locate-sheet.js';

const layout = classicLayout();
const questionsOn = (image, options) => readSheet(image, layout, options).reading.questions;

const CHANGES = {
  'turned by 1.3 degrees': (page) => page.rotate(1.3, { background: '#fff' }),
  'turned by 214 degrees on black': (page) => page.rotate(214, { background: '#000' }),
  sideways: (page) => page.rotate(90),
  'upside down': (page) => page.rotate(180),
  'at 100 dpi': (page) => page.resize(850),
  'shrunk and shifted inside black borders': (page) =>
    page.resize(1400).extend({ left: 200, top: 30, right: 54, bottom: 300, background: '#000' }),
};

describe.runIf(hasSharedData())('the real scans', () => {
  it('doubt two written letters when a streak breaks the first', async () => {
    const form = await loadBlankForm(scanPath('blank'), {});
    const sheet = await makeSheet({ seed: [5, 25], form, conditions: ['streaks'] });
    expect(sheet.truth.answers[52].written).toBe('CD');
    expect(questionsOn(sheet.image)[52]).toMatchObject({ margin: true, written: null });
  });

  it('match their labels, with at most 5 doubts in all', async () => {
    const doubts = [];
    for (const name of LABELLED_SCANS) {
      const questions = questionsOn(await loadPage(scanPath(name)));
      expect(formatAnswers(questions), name).toBe(labelsOf(name));
      doubts.push(...questions.filter((question) => question.doubt));
    }
    expect(doubts.length).toBeLessThanOrEqual(5);
  });

  it.each(BLANK_FORMS)('give 85 empty lines for %s', async (name) => {
    const questions = questionsOn(await loadPage(scanPath(name)));
    expect(formatAnswers(questions)).toBe(
      range(85)
        .map((index) => `${index + 1} \n`)
        .join(''),
    );
    expect(questions.filter((question) => question.doubt)).toEqual([]);
  });

  it.each(['hough', 'template'])('are read by %s alone', async (method) => {
    for (const name of COURSE_SCANS) {
      expect(formatAnswers(questionsOn(await loadPage(scanPath(name)), { method })), name).toBe(
        labelsOf(name),
      );
    }
  });

  it('have at least 98% of their numbers read without the sequence', async () => {
    const counts = [];
    for (const name of [...LABELLED_SCANS, ...BLANK_FORMS]) {
      const page = flattenPage(await loadPage(scanPath(name)));
      const { surface, found } = findForm(page, layout);
      counts.push(readNumbers(page, surface, found).filter(isAsExpected).length);
    }
    expect(sum(counts) / (85 * counts.length)).toBeGreaterThanOrEqual(0.98);
  });

  it.each(Object.keys(CHANGES))('give the same answers %s', async (change) => {
    for (const name of LABELLED_SCANS) {
      const image = await edited(await loadPage(scanPath(name)), CHANGES[change]);
      expect(formatAnswers(questionsOn(image)), name).toBe(labelsOf(name));
    }
  });

  it.each(LABELLED_SCANS)('give the same answers with eight rows of %s painted out', async (name) => {
    const image = await loadPage(scanPath(name));
    const sheet = { image, layout, placement: locateSheet(image, layout) };
    for (const question of [1, 2, 17, 29, 30, 58, 59, 85]) {
      const { numberArea, boxes } = questionsOf(layout)[question - 1];
      paintOver(sheet, question, numberArea, () => 255);
      for (const { rect, centre } of boxes) {
        const isInside = ({ x, y }) =>
          Math.abs(x - centre.x) < 0.38 * rect.width && Math.abs(y - centre.y) < 0.38 * rect.height;
        paintOver(sheet, question, grow(rect, 0.5), (at) => (isInside(at) ? null : 255));
      }
    }
    expect(formatAnswers(questionsOn(image))).toBe(labelsOf(name));
  });

  it.each([115, 128])(
    'keep no wrong answer silent when pencil is cut to black and white at %i',
    async (level) => {
      const grey = await edited(await loadPage(scanPath('pencil-a4')), (page) => page.resize(1700));
      const image = { ...grey, data: grey.data.map((value) => (value < level ? 0 : 255)) };
      const labels = labelsOf('pencil-a4').split('\n');
      const wrong = questionsOn(image).filter(
        (question) => formatAnswers([question]) !== `${labels[question.number - 1]}\n`,
      );
      expect(wrong.filter((question) => !question.doubt)).toEqual([]);
    },
  );

  it('have their last rows in doubt when those are cut off', async () => {
    const image = await loadPage(scanPath('b-27'));
    const cut = await edited(image, (page) => page.extract({ left: 0, top: 0, width: 1700, height: 1945 }));
    const doubted = questionsOn(cut).filter(({ doubt }) => /cut off/.test(doubt));
    expect(doubted.map(({ number }) => number)).toEqual(expect.arrayContaining([28, 29, 57, 58]));
  });

  it.each(['formscanner/T00001.jpg', 'open-mcr/multiple.jpg', 'omrchecker/upsc/answer_key.jpg'])(
    'are not confused with %s',
    async (file) => {
      const image = await loadPage(sharedData('forms', file));
      expect(refusalOf(() => questionsOn(image))).toMatch(/no-grid|wrong-form|illegible/);
    },
  );

  describe.runIf(hasProgram('convert'))('spoiled by ImageMagick', () => {
    const folder = temporaryFolder();
    // ImageMagick takes most of a minute over a 600 dpi page, and pencil-a4 is one already.
    const cases = Object.keys(IMAGEMAGICK_SPOILS)
      .filter((spoil) => spoil !== '600-dpi')
      .map((spoil, index) => [spoil, COURSE_SCANS[index % 5]]);

    it.each(cases)('have no silent error under %s (%s)', async (spoil, name) => {
      const file = join(folder, `${spoil}.jpg`);
      convertScan(scanPath(name), IMAGEMAGICK_SPOILS[spoil], file);
      const labels = labelsOf(name).split('\n');
      const sure = questionsOn(await loadPage(file)).filter((question) => !question.doubt);
      expect(sure.length).toBeGreaterThan(70);
      expect(formatAnswers(sure)).toBe(sure.map(({ number }) => `${labels[number - 1]}\n`).join(''));
    });
  });
});
