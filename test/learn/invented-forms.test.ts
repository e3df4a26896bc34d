import { describe, expect, it } from 'vitest';
import { runTrial } from '../../scripts/forms/trial.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { checkLayout } from '../../src/layout/file/check-layout.js';
import { formatLayout } from '../../src/layout/file/format-layout.js';
import { questionsOf } from '../../src/layout/groups.js';
import { learnLayout } from '../../src/learn/learn-layout.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { compareReading } from '../../src/synth/validate/compare.js';
import { createImage } from '../../src/vision/image.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();

describe('learning an invented form', () => {
  it.each([
    [1, 'hairline ovals and two digit grids, scanned sideways'],
    [15, 'a filled form with a row that is all ticks'],
    [26, 'a ruled table numbered Q1 and on, photographed upside down'],
    [31, 'numbers that run across, with a gap after five rows'],
    [37, 'upright questions under their numbers'],
    [3019, 'two choices, half of them marked, whose letters do not alternate'],
    [3009, 'numbers that run across, one block of them illegible'],
    [5011, 'a marked example right above a column'],
    [5054, 'a photo whose noise changes the letters from row to row'],
    [6016, 'blocks of ten questions without numbers'],
    [6048, 'ovals in ruled blocks, which stand in a lattice themselves'],
    [7063, 'digits over the columns, and a block whose marks pass for letters'],
    [8064, 'pale capsules between heavy rules'],
    [3049, 'one short block in which JPEG changes the letters'],
  ])('needs no edit for %i: %s', async (seed) => {
    expect((await runTrial(seed, folder)).faults).toEqual([]);
  });

  it.each([
    [3027, 'thin boxes close inside heavy rules'],
    [3037, 'thin circles close between heavy rules'],
    [8057, 'shaded rows on a nearly bare page'],
  ])('reads form %i turned: %s', async (seed) => {
    const { learned, blank } = await runTrial(seed, folder);
    expect(learned.unsure).toEqual([]);
    const layout = checkLayout(JSON.parse(formatLayout(learned.layout)));
    const { image, truth } = await makeSheet({ seed, form: blank, style: 'pen', conditions: ['rotation'] });
    expect(compareReading(truth, readSheet(image, layout).reading).filter(({ wrong }) => wrong)).toEqual([]);
  });

  it('says so when it reads the digits in the boxes of only some blocks', async () => {
    const { learned } = await runTrial(8090, folder);
    expect(learned.unsure).toEqual([expect.stringContaining('labelled A-D and others 1-4')]);
  });

  it('numbers a form without numbers in reading order, says so, and reads it turned', async () => {
    const { faults, learned, blank } = await runTrial(27, folder);
    expect(faults).toEqual([]);
    expect(learned.unsure.join(' ')).toContain('questions 1-40, so the reading order is used');
    const { image, truth } = await makeSheet({
      seed: 2,
      form: blank,
      style: 'pen',
      conditions: ['rotation'],
    });
    const findings = compareReading(truth, readSheet(image, learned.layout).reading);
    expect(findings.filter(({ wrong }) => wrong)).toEqual([]);
  });
});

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
    expect(learned.unsure).toEqual(['The numbering skips questions 5-10.']);
    expect(
      learned.layout.blocks.every(({ margin, number }) => margin.x + margin.width <= number.x + 0.02),
    ).toBe(true);
  });

  it('labels rows that are lettered A-E and F-K in turn, says so, and reads them', async () => {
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
    expect(unsure).toEqual([expect.stringContaining('The letters alternate in questions 1-17')]);
    const { image, truth } = await makeSheet({
      seed: 1,
      layout: { ...classicLayout(), blocks },
      style: 'pen',
      conditions: ['rotation'],
    });
    expect(compareReading(truth, readSheet(image, layout).reading).filter(({ wrong }) => wrong)).toEqual([]);
    expect(learnLayout(image).unsure.join(' ')).toContain('The letters alternate in questions 1-17');
  });

  it.each([
    [1, 1],
    [900, 700],
  ])('refuses an empty page of %i × %i pixels', (width, height) => {
    expect(() => learnLayout(createImage(width, height, 255))).toThrow(/No grid of answer boxes/);
  });
});
