import { beforeAll, describe, expect, it } from 'vitest';
import { judgeForm } from '../../scripts/forms/world.js';
import { SheetRefused } from '../../src/base/errors.js';
import { loadPage } from '../../src/io/document.js';
import { questionsOf } from '../../src/layout/groups.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { hasSharedData, sharedData } from '../support/needs.js';
import { differences, REAL_FORMS } from './real-forms.js';

describe.skipIf(!hasSharedData())('layouts learned from real forms', () => {
  const names = Object.keys(REAL_FORMS);
  const layouts = {};
  beforeAll(async () => {
    for (const name of names)
      layouts[name] = learnLayout(await loadPage(sharedData(REAL_FORMS[name].source))).layout;
  });

  it.each([
    ['classic', 85, true, []],
    ['formscanner', 40, false, ['studentId']],
    ['open-mcr', 75, false, ['digits2', 'letters1', 'letters2', 'letters3', 'studentId', 'version']],
    ['sample2', 5, false, []],
    ['upsc', 160, false, ['digits2', 'studentId', 'version']],
  ])(
    'finds on %s %i questions, its margins and its fields, and no example',
    (name, count, hasMargins, fields) => {
      const questions = questionsOf(layouts[name]);
      expect(questions.map(({ question }) => question)).toEqual(
        Array.from({ length: count }, (_, place) => place + 1),
      );
      expect(new Set(questions.map(({ marginArea }) => marginArea !== undefined))).toEqual(
        new Set([hasMargins]),
      );
      expect(layouts[name].blocks.flatMap(({ field }) => field ?? []).sort()).toEqual(fields);
    },
  );

  it.each(names)('reads the sheets of %s as labelled', async (name) => {
    for (const { path, expected } of REAL_FORMS[name].sheets()) {
      const found = differences(readSheet(await loadPage(path), layouts[name]).reading, expected);
      // This sheet's labels are another program's guesses at slashes and ticks.
      expect(path.endsWith('messy.jpg') ? found.filter(({ doubt }) => !doubt) : found, path).toEqual([]);
    }
  });

  it.each(names)('refuses the page of the next form with the layout of %s', async (name) => {
    const [{ path }] = REAL_FORMS[names[(names.indexOf(name) + 1) % names.length]].sheets();
    const image = await loadPage(path);
    expect(() => readSheet(image, layouts[name])).toThrow(SheetRefused);
  });
});

describe.skipIf(!hasSharedData())('forms that schools use', () => {
  it.each([
    ['amc-ragged-3', 'rows of differing length, upside down'],
    ['vn-thpt120', 'red print in blocks of five, read on a photo'],
    ['bd-medical100', 'tinted rows, learned from a photo, and mostly unanswered'],
    ['oc-right-to-left', 'choices from the right'],
    ['oc-waec-brackets', 'brackets'],
    ['rexams-nops', 'crosses, and a question after a gap'],
    ['sdaps-example', 'boxes among text'],
    ['tr-lgs120', 'sections that each start at 1'],
  ])('learns %s with no edit and no doubt: %s', async (name) => {
    expect(await judgeForm(name)).toEqual({ outcome: 'right', fault: '', unsure: [] });
  });

  it('learns cells that stand apart as narrower than their step, so that no side passes for a 1', async () => {
    const { layout } = learnLayout(
      await loadPage(sharedData('world', 'oc-neet-pink', 'neet_omr_sample.jpg')),
    );
    expect(layout.cells.map(({ cell, step }) => (cell.width / step[0]).toFixed(1))).toEqual(['0.8', '0.8']);
  });
});
