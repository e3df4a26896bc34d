import { describe, expect, test } from 'vitest';
import { mean, range } from '../../src/base/numbers.js';
import { groupsOf } from '../../src/layout/groups.js';
import { CONDITIONS } from '../../src/synth/conditions.js';
import { makeSheet, spoilSheet } from '../../src/synth/make-sheet.js';
import { conditionsFor, conditionsOfSheet } from '../../src/synth/validate/plan.js';
import { cornersOf } from '../../src/vision/geometry.js';
import { project } from '../../src/vision/homography.js';
import { boxLevels, QUIZ } from './forms.js';

const clean = await makeSheet({ seed: 5, layout: QUIZ, style: 'pen' });
const same = (a, b) => Buffer.from(a.image.data).equals(b.image.data);

describe.each(conditionsFor('labelled').slice(1))('%s', (name) => {
  test('changes the page, the same way for the same seed, and keeps the placement true', async () => {
    const sheet = await spoilSheet(clean, [name], 2);
    expect(same(sheet, clean)).toBe(false);
    expect(same(sheet, await spoilSheet(clean, [name], 2))).toBe(true);

    const { marked, unmarked } = boxLevels(sheet);
    expect(mean(marked)).toBeLessThan((name === 'faint-toner' ? 0.75 : 0.35) * mean(unmarked));
    const { width, height } = sheet.image;
    const corners = groupsOf(QUIZ).flatMap(({ index, bounds, marginArea = bounds }) =>
      [bounds, marginArea].flatMap(cornersOf).map((corner) => project(sheet.placement.groups[index], corner)),
    );
    expect(corners.filter(({ x, y }) => x < 0 || y < 0 || x > width || y > height)).toEqual([]);
  });
});

test('speckle hits one pixel in twenty, half of them black', async () => {
  const white = {
    ...clean,
    image: { ...clean.image, data: new Uint8Array(clean.image.data.length).fill(255) },
  };
  expect(1 - mean((await spoilSheet(white, ['speckle'], 1)).image.data) / 255).toBeCloseTo(0.025, 2);
});

test.each([1, 2, 3, 4])('dithering keeps the tone in two levels (seed %i)', async (seed) => {
  const grey = { ...clean, image: { width: 64, height: 48, data: new Uint8Array(64 * 48).fill(160) } };
  const { data } = (await spoilSheet(grey, ['dither'], seed)).image;
  expect(new Set(data)).toEqual(new Set([0, 255]));
  expect(Math.abs(mean(data) - 160)).toBeLessThan(3);
});

test('the extreme patterns mark nothing, everything, and one letter all the way down', async () => {
  const marksOf = async (name) => {
    const { truth } = await makeSheet({ seed: 1, layout: QUIZ, conditions: [name] });
    return [...new Set(truth.answers.map((answer) => answer.marked))];
  };
  expect(await marksOf('all-empty')).toEqual(['']);
  expect(await marksOf('all-full')).toEqual(['ABCD']);
  expect(await marksOf('one-letter')).toEqual([expect.stringMatching(/^[A-D]$/)]);
});

describe('a run', () => {
  const names = CONDITIONS.map(({ name }) => name);
  const plans = range(4000).map((index) => conditionsOfSheet(names, 1, index));
  const combinations = plans.filter((plan) => plan.length > 1);

  test('starts with each condition alone, and is half combinations of two or three', () => {
    expect(plans.slice(0, names.length).flat()).toEqual(names);
    expect(combinations.length / plans.length).toBeCloseTo(0.5, 1);
    expect(new Set(combinations.map((plan) => plan.length))).toEqual(new Set([2, 3]));
    expect(new Set(combinations.flat())).toEqual(new Set(names.slice(1)));
  });

  test('never puts a shadow under a threshold, or a page on two desks', () => {
    expect(combinations.map(String).filter((plan) => /shadow.*threshold|photo-.*photo-/.test(plan))).toEqual(
      [],
    );
  });

  test('puts every scan under every condition before it combines any', () => {
    expect(
      range(4)
        .map((index) => conditionsOfSheet(['blur', 'jpeg'], 1, index, 2))
        .flat(),
    ).toEqual(['blur', 'blur', 'jpeg', 'jpeg']);
  });

  test('names a condition that is unknown or does not suit its sheets', () => {
    expect(() => conditionsFor('drawn', QUIZ, ['rain'])).toThrow(/no condition "rain".*blur/);
    expect(() => conditionsFor('labelled', QUIZ, ['tick'])).toThrow(/tick needs a blank form/);
    expect(conditionsFor('drawn', { ...QUIZ, marking: 'cross' })).not.toContain('pen');
  });
});
