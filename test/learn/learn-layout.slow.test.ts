import { describe, expect, it } from 'vitest';
import { runTrial } from '../../scripts/forms/trial.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { questionsOf } from '../../src/layout/groups.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { compareReading } from '../../src/synth/validate/compare.js';
import { createImage } from '../../src/vision/image.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();

describe('learning an unusual table', () => {
  const style = {
    font: 'Helvetica',
    outline: 'square',
    labels: 'inside',
    ruling: 'none',
    numbering: '#',
    lineMm: 0.25,
    ink: '#000',
  };
  const designOf = (first, side) => {
    const box = { shape: 'square', width: side, height: side };
    const block = {
      first,
      count: 14,
      labels: [...'ABCD'],
      origin: [40, 70],
      choiceStep: [6, 0],
      groupStep: [0, 6],
      box,
    };
    return {
      style,
      layout: { format: 1, name: 'table', page: { width: 148, height: 210 }, blocks: [block] },
    };
  };

  it('takes cells that share their rules for boxes', async () => {
    expect((await runTrial(0, folder, designOf(1, 6.25))).faults).toEqual([]);
  });

  it('leaves out a sample row numbered 0 at the top of a block', async () => {
    expect((await runTrial(0, folder, designOf(0, 4))).faults).toEqual(['question 0 is missing']);
  });
});

describe('learning a drawn form', () => {
  const block = (first, x, y, count, labels) => ({
    ...classicLayout().blocks[0],
    ...{ first, count, labels: [...labels], origin: [x, y] },
  });
  const learn = async (blocks, options) =>
    learnLayout((await drawForm({ ...classicLayout(), blocks })).image, options);
  const choicesOf = ({ layout }) =>
    questionsOf(layout)
      .map(({ question, boxes }) => `${question}:${boxes.length}`)
      .join(' ');

  it('follows a change in the number of choices down a column', async () => {
    const learned = await learn([block(1, 40, 100, 4, 'ABCDE'), block(5, 40, 100 + 4 * 6.03, 3, 'ABC')]);
    expect(choicesOf(learned)).toBe('1:5 2:5 3:5 4:5 5:3 6:3 7:3');
  });

  it('keeps printed numbers that skip, and says so', async () => {
    const learned = await learn([block(1, 40, 100, 4, 'ABCD'), block(11, 110, 100, 4, 'ABCD')], {
      margins: true,
    });
    expect(choicesOf(learned)).toBe('1:4 2:4 3:4 4:4 11:4 12:4 13:4 14:4');
    expect(learned.unsure).toEqual([expect.stringContaining('The numbering skips questions 5-10.')]);
    expect(
      learned.layout.blocks.every(({ margin, number }) => margin.x + margin.width <= number.x + 0.02),
    ).toBe(true);
  });

  it('labels rows that are lettered A-E and F-K in turn, and reads them', async () => {
    const everyOther = (first, x, y, count, labels) => ({
      ...block(first, x, y, count, labels),
      increment: 2,
      groupStep: [0, 12.06],
    });
    const blocks = [
      everyOther(1, 40, 100, 5, 'ABCDE'),
      everyOther(2, 40, 106.03, 4, 'FGHJK'),
      everyOther(10, 110, 100, 4, 'FGHJ'),
      everyOther(11, 110, 106.03, 4, 'ABCD'),
    ];
    const { layout, unsure } = await learn(blocks, { margins: true });
    expect(layout.blocks.map(({ first, labels }) => `${first} ${labels.join('')}`)).toEqual([
      '1 ABCDE',
      '2 FGHJK',
      '10 FGHJ',
      '11 ABCD',
    ]);
    expect(unsure).toEqual([]);
    const { image, truth } = await makeSheet({
      seed: 1,
      layout: { ...classicLayout(), blocks },
      style: 'pen',
      conditions: ['rotation'],
    });
    expect(compareReading(truth, readSheet(image, layout).reading).filter(({ wrong }) => wrong)).toEqual([]);
  });

  it('says where the form disagrees with the hints, and tells its progress', async () => {
    const shares = [];
    const onProgress = (_, share) => shares.push(share);
    const { unsure } = await learn([block(1, 40, 100, 6, 'ABCD')], { questions: 8, choices: 5, onProgress });
    expect(unsure).toEqual([
      expect.stringContaining('8 questions were expected, and 6 were found'),
      expect.stringContaining('5 choices were expected'),
    ]);
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual(shares.toSorted());
  });

  it.each([
    [1, 1],
    [900, 700],
  ])('refuses an empty page of %i × %i pixels', (width, height) => {
    expect(() => learnLayout(createImage(width, height, 255))).toThrow(/No grid of answer boxes/);
  });
});
