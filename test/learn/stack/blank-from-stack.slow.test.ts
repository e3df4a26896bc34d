import { expect, it } from 'vitest';
import { mean } from '../../../src/base/numbers.js';
import { classicLayout } from '../../../src/layout/built-in.js';
import { blankFromStack } from '../../../src/learn/stack/blank-from-stack.js';
import { readSheet } from '../../../src/read/read-sheet.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { createImage } from '../../../src/vision/image.js';

const classic = classicLayout();
const answersOf = (choose) =>
  Array.from({ length: 85 }, (_, place) => ({ number: place + 1, marked: choose(place), written: null }));
const sheet = async (seed, choose, conditions = [], layout = classic) =>
  (await makeSheet({ seed, layout, answers: answersOf(choose), style: 'pen', conditions })).image;
const markedOn = (image) => readSheet(image, classic).reading.questions.filter(({ marked }) => marked);

it('removes even the marks that most students share, and names the pages of other forms', async () => {
  // Its rows are shorter too, or it would be this form again as a slanted camera squeezes it.
  const box = { shape: 'round', width: 5, height: 3.5 };
  const other = {
    ...classic,
    blocks: classic.blocks.map((block) => ({ ...block, box, choiceStep: [5.8, 0], groupStep: [0, 5.1] })),
  };
  const pages = [
    await sheet(1, () => 'A', [], other),
    await sheet(2, () => 'A', ['photo-dark', 'soft-shadow']),
    await sheet(3, () => 'A', ['jpeg']),
    await sheet(4, (place) => (place % 2 ? 'A' : 'C'), ['rotation']),
    await sheet(5, (place) => (place % 2 ? 'D' : 'A'), ['rotation', 'low-resolution']),
    createImage(900, 1200, 250),
  ];
  const { blank, used, others } = blankFromStack(pages);
  expect([used.toSorted(), others]).toEqual([
    [1, 2, 3, 4],
    [0, 5],
  ]);
  expect(markedOn(blank)).toEqual([]);
});

it('keeps the print that one page has lost', async () => {
  const pages = await Promise.all([...'ABC'].map((letter, seed) => sheet(seed, () => letter)));
  const foot = ({ width, data }) => data.subarray(1700 * width);
  const whole = 255 - mean(foot(blankFromStack(pages).blank));
  foot(pages[2]).fill(255);
  expect(255 - mean(foot(blankFromStack(pages).blank))).toBeGreaterThan(0.9 * whole);
});

it('gives one page back as it is', async () => {
  const page = await sheet(1, () => 'B');
  expect(Buffer.compare(blankFromStack([page]).blank.data, page.data)).toBe(0);
});
