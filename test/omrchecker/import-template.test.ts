import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeImage } from '../../src/io/encode-image.js';
import { fieldsWithRole } from '../../src/layout/roles.js';
import { blocksOfTemplate } from '../../src/omrchecker/template-blocks.js';
import { parseTemplate } from '../../src/omrchecker/template.js';
import { importTemplate } from '../../src/omrchecker/import-template.js';
import { readSheet } from '../../src/read/read-sheet.js';
import { drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();
const block = (more) => ({ origin: [100, 200], bubblesGap: 50, labelsGap: 40, ...more });
const template = (fieldBlocks, more) => ({
  pageDimensions: [1700, 2200],
  bubbleDimensions: [30, 20],
  fieldBlocks,
  ...more,
});
const blocksOf = (...parts) => blocksOfTemplate(parseTemplate(template(...parts)));

describe('converting a template', () => {
  it('places horizontal and vertical blocks by their centres', () => {
    const blocks = blocksOf({
      a: block({ fieldType: 'QTYPE_MCQ4_RTL', fieldLabels: ['q1...3', 'q4'] }),
      b: block({ fieldType: 'QTYPE_INT_FROM_1', fieldLabels: ['age'], bubbleDimensions: [10, 10] }),
    });
    expect(blocks).toMatchObject([
      {
        first: 1,
        count: 4,
        labels: [...'DCBA'],
        origin: [115, 210],
        choiceStep: [50, 0],
        groupStep: [0, 40],
      },
      {
        field: 'age',
        labels: [...'1234567890'],
        origin: [105, 205],
        choiceStep: [0, 50],
        groupStep: [40, 0],
      },
    ]);
  });

  it('joins custom labels, in the order of the output columns', () => {
    const blocks = blocksOf(
      { a: block({ fieldType: 'QTYPE_INT', fieldLabels: ['r1..3', 'x'] }) },
      { customLabels: { Roll: ['r1..3'] }, outputColumns: ['x', 'Roll'] },
    );
    expect(blocks.map(({ field, count }) => [field, count])).toEqual([
      ['x', 1],
      ['Roll', 3],
    ]);
  });

  it('passes over stray keys', () => {
    const plain = block({ fieldType: 'QTYPE_MCQ4', fieldLabels: ['q1..4'] });
    expect(blocksOf({ a: { ...plain, bubbleCount: 4 } }, { comment: 'quiz' })).toEqual(
      blocksOf({ a: plain }),
    );
  });

  it("lets a block's own values and direction overrule its field type", () => {
    const own = { bubbleValues: [...'DCBA'], direction: 'vertical' };
    expect(blocksOf({ a: block({ fieldType: 'QTYPE_MCQ4', fieldLabels: ['q1'], ...own }) })).toMatchObject([
      { labels: [...'DCBA'], choiceStep: [0, 50] },
    ]);
  });

  it('takes Q1 for question 1, also where it joins two digits', () => {
    const blocks = blocksOf(
      { a: block({ fieldType: 'QTYPE_INT', fieldLabels: ['Q1..2', 'a', 'b'] }) },
      { customLabels: { Q3: ['a', 'b'] } },
    );
    expect(blocks).toMatchObject([
      { field: 'q3', count: 2 },
      { first: 1, count: 2 },
    ]);
  });

  it.each([
    [['Booklet', 'Roll'], ['Roll']],
    [['ID', 'Roll_no'], ['Roll_no']],
    [['Roll', 'studentId'], ['studentId']],
    [['Age'], []],
  ])('takes among %j %j for the ID', (fieldLabels, ids) => {
    const blocks = blocksOf({ a: block({ fieldType: 'QTYPE_INT', fieldLabels }) });
    expect(fieldsWithRole({ blocks }, 'id')).toEqual(ids);
  });

  it('names every misspelt key and every step that is not supported', () => {
    const unsupported = () =>
      blocksOf(
        { a: block({ fieldType: 'QTYPE_MCQ4', fieldLabels: ['q1'], bubble_value: ['B', 'A'] }) },
        { preProcessors: [{ name: 'CropOnDots', options: {} }] },
      );
    expect(unsupported).toThrow(
      /fieldBlocks\.a\.bubble_value: did you mean "bubbleValues"\?\n.*"CropOnDots" is not supported/,
    );
  });

  it('refuses labels that are repeated, unknown or without end', () => {
    const labelled = (fieldLabels, more) => () =>
      blocksOf({ a: block({ fieldType: 'QTYPE_INT', fieldLabels }) }, more);
    expect(labelled(['q1..3', 'q2'])).toThrow('"q2" is used twice');
    expect(labelled(['q1'], { customLabels: { Roll: ['r1'] } })).toThrow('"r1" is no field');
    expect(labelled(['q1..999999999'])).toThrow('at most 3000');
  });

  it('answers any JSON with a clear error', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.jsonValue(), (fieldBlocks, step) => {
        expect(() => blocksOf(fieldBlocks, { preProcessors: [step] })).toThrow('template cannot be used');
      }),
    );
  });
});

it('finds pages by the reference image of FeatureBasedAlignment', async () => {
  const box = { shape: 'round', width: 4.5, height: 4.5 };
  const blocks = [
    {
      first: 1,
      count: 12,
      labels: [...'ABCD'],
      origin: [50, 100],
      choiceStep: [8, 0],
      groupStep: [0, 7],
      box,
    },
  ];
  const layout = { format: 1, name: 'quiz', page: { width: 210, height: 297 }, blocks };
  writeFileSync(join(folder, 'blank.png'), await encodeImage((await drawForm(layout)).image, 'png'));
  // In tenths of a millimetre, and a little off as a hand would draw it.
  const rough = template(
    {
      all: {
        origin: [485, 975],
        bubblesGap: 80.5,
        labelsGap: 69.7,
        fieldType: 'QTYPE_MCQ4',
        fieldLabels: ['q1..12'],
      },
    },
    {
      pageDimensions: [2100, 2970],
      bubbleDimensions: [38, 38],
      preProcessors: [{ name: 'FeatureBasedAlignment', options: { reference: 'blank.png' } }],
    },
  );
  writeFileSync(join(folder, 'template.json'), JSON.stringify(rough));
  const { image, truth } = await makeSheet({ seed: 1, layout, style: 'pen', conditions: ['rotation'] });
  const { questions } = readSheet(image, await importTemplate(join(folder, 'template.json'))).reading;
  expect(questions.map(({ marked }) => marked)).toEqual(truth.answers.map(({ marked }) => marked));
});

describe('a template on a page that it does not quite fit', () => {
  const box = { shape: 'round', width: 4.5, height: 4.5 };
  const blocks = [
    {
      first: 1,
      count: 16,
      labels: [...'ABCD'],
      origin: [50, 100],
      choiceStep: [8, 0],
      groupStep: [0, 5.5],
      box,
    },
  ];
  const layout = { format: 1, name: 'quiz', page: { width: 210, height: 297 }, blocks };
  const sheet = makeSheet({ seed: 2, layout, style: 'pen' });
  /** Rows `first` to `last`, drawn so many rows lower and boxes farther right than they are. In tenths of a millimetre. */
  const drawn = (first, last, rows, choices = 0) => ({
    origin: [478 + 80 * choices, 978 + 55 * (first - 1 + rows)],
    bubblesGap: 80,
    labelsGap: 55,
    fieldType: 'QTYPE_MCQ4',
    fieldLabels: [`q${first}..${last}`],
  });
  const readWith = async (fieldBlocks) => {
    const path = join(folder, 'aside.json');
    writeFileSync(
      path,
      JSON.stringify(template(fieldBlocks, { pageDimensions: [2100, 2970], bubbleDimensions: [44, 44] })),
    );
    return readSheet((await sheet).image, await importTemplate(path)).reading.questions;
  };

  it.each([-0.45, 0.45, -0.55, 0.55])('finds its own rows from %d of a row away', async (rows) => {
    const questions = await readWith({ all: drawn(1, 16, rows) });
    expect(questions.map(({ marked }) => marked)).toEqual(
      (await sheet).truth.answers.map(({ marked }) => marked),
    );
  });

  it.each([
    ['a whole box aside', { all: drawn(1, 16, 0, 1) }],
    ['with two blocks that end up on one row', { upper: drawn(1, 6, -0.35), lower: drawn(7, 12, -0.65) }],
    ['with a row lost between two blocks', { upper: drawn(1, 6, 0.35), lower: drawn(7, 12, 0.65) }],
  ])('is refused %s', async (_, fieldBlocks) => {
    await expect(readWith(fieldBlocks)).rejects.toThrow('not where its frame puts them');
  });
});
