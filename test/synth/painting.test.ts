import { describe, expect, test } from 'vitest';
import { Random } from '../../src/base/random.js';
import { boxesSpelling } from '../../src/base/spelling.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { groupsOf, questionsOf } from '../../src/layout/groups.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { drawStrokes } from '../../src/synth/paint/ink.js';
import { paintAnswers } from '../../src/synth/paint/paint-answers.js';
import { styleNamed, STYLES } from '../../src/synth/paint/styles.js';
import { grow } from '../../src/vision/geometry.js';
import { IDENTITY } from '../../src/vision/homography.js';
import { createImage } from '../../src/vision/image.js';
import { boxLevels, levelIn, QUIZ } from './forms.js';

const inside = (page, group, box) => levelIn(page, group, grow(box.rect, -0.6));

describe('a drawn form', () => {
  test('has the size of the paper, in any unit', async () => {
    const inPixels = { ...QUIZ, page: { width: 1700, height: 2200 } };
    expect((await drawForm(classicLayout(), { dpi: 50 })).image).toMatchObject({ width: 425, height: 550 });
    expect((await drawForm(inPixels, { dpi: 50 })).image).toMatchObject({ width: 425, height: 550 });
  });

  test('in heavy print has as much ink in an empty B as a light pencil mark adds to a box', async () => {
    const [group] = questionsOf(QUIZ);
    const [hairline, normal, heavy] = await Promise.all(
      ['hairline', 'normal', 'heavy'].map(async (weight) =>
        inside(await drawForm(QUIZ, { weight }), group, group.boxes[1]),
      ),
    );
    expect(hairline).toBeGreaterThan(normal);
    expect(heavy).toBeLessThan(normal);
    const pencilled = await Promise.all(
      [1, 2, 3, 4].map((seed) => makeSheet({ seed, layout: QUIZ, style: 'pencil' })),
    );
    const lightestMark = Math.max(...pencilled.flatMap((sheet) => boxLevels(sheet).marked));
    expect(255 - heavy).toBeGreaterThan(normal - lightestMark);
  });

  test('is not changed by painting an earlier copy', async () => {
    (await drawForm(QUIZ)).image.data.fill(0);
    expect((await drawForm(QUIZ)).image.data[0]).toBe(255);
  });
});

describe('painting', () => {
  test('a stroke covers its length times its width, at any angle', () => {
    for (const angle of [0, 0.3, Math.PI / 2, 2.5, Math.PI]) {
      const image = createImage(90, 70, 255);
      const stroke = [-1, 1].map((way) => ({
        x: 45 + 25 * way * Math.cos(angle),
        y: 35 + 25 * way * Math.sin(angle),
      }));
      drawStrokes(
        image,
        [stroke],
        IDENTITY,
        { width: 4, darkness: [1, 1, 1], grain: 0, unevenness: 0 },
        new Random(1),
      );
      const area = image.data.reduce((total, level) => total + 1 - level / 255, 0);
      expect(area / (50 * 4 + Math.PI * 4)).toBeCloseTo(1, 1);
    }
  });

  test.each(STYLES)('%s darkens the marked boxes and no others', async (style) => {
    const [sheet, blank] = [await makeSheet({ seed: 3, layout: QUIZ, style }), await drawForm(QUIZ)];
    const darkening = { marked: [], unmarked: [] };
    for (const group of questionsOf(QUIZ)) {
      const { marked } = sheet.truth.answers[group.question - 1];
      for (const { label, rect } of group.boxes) {
        const [before, after] = [blank, sheet].map((page) => levelIn(page, group, grow(rect, 1)));
        darkening[marked.includes(label) ? 'marked' : 'unmarked'].push(before - after);
      }
    }
    expect(darkening.marked.length).toBeGreaterThan(10);
    expect(Math.min(...darkening.marked)).toBeGreaterThan(Math.max(...darkening.unmarked));
  });

  test('writes some of the marked letters in the margins that ask for it, and only there', async () => {
    const answers = [{ number: 2, marked: 'BD', margin: true }];
    const sheet = await makeSheet({ seed: 1, layout: QUIZ, answers });
    const written = questionsOf(QUIZ).filter((group) => levelIn(sheet, group, group.marginArea) < 252);
    expect(written.map((group) => group.question)).toEqual([2]);
    expect(['B', 'D']).toContain(sheet.truth.answers[1].written);
    expect(sheet.truth.answers).toHaveLength(14);
  });

  test('fills in fields', async () => {
    const sheet = await makeSheet({ seed: 1, layout: QUIZ, style: 'pen', fields: { studentId: '907' } });
    const columns = groupsOf(QUIZ).filter((group) => group.field);
    const filled = columns.flatMap((group) => group.boxes.filter((box) => inside(sheet, group, box) < 110));
    expect(filled.map((box) => box.label)).toEqual(['9', '0', '7']);
  });

  test.each([
    [{ answers: [{ number: 15, marked: 'A', margin: false }] }, /no question 15/],
    [{ answers: [{ number: 1, marked: 'E', margin: false }] }, /Question 1 cannot be marked "E"/],
    [{ fields: { studentId: '1234' } }, /cannot hold "1234"/],
    [{ fields: { seat: '1' } }, /no field "seat".*studentId/],
  ])('refuses what the form cannot hold: %j', async (truth, message) => {
    const form = await drawForm(QUIZ);
    expect(() => paintAnswers(form, { answers: [], fields: {}, ...truth }, new Random(1))).toThrow(message);
  });

  test('refuses to fill the boxes of a form that asks for crosses', async () => {
    const layout = { ...QUIZ, marking: 'cross' };
    await expect(makeSheet({ seed: 1, layout, style: 'pen' })).rejects.toThrow(/crosses/);
  });

  test('spells marks with labels of several characters', () => {
    const boxes = ['1', '2', '10', '12'].map((label) => ({ label }));
    expect(boxesSpelling(boxes, '10')).toEqual([{ label: '10' }]);
    expect(boxesSpelling(boxes, '21')).toBeUndefined();
  });

  test('knows styles by their longer names', () => {
    expect(['Solid pen', 'solid', 'light-pencil', 'biro'].map(styleNamed)).toEqual([
      'pen',
      'pen',
      'pencil',
      undefined,
    ]);
  });
});
