import { expect, it } from 'vitest';
import { Random } from '../../src/base/random.js';
import { cellsOfRow } from '../../src/layout/cells.js';
import { readPage } from '../../src/read/read-page.js';
import { fillPage } from '../../src/synth/fill/fill-page.js';
import { randomPageTruth } from '../../src/synth/fill/random-page.js';
import { spoilSheet } from '../../src/synth/make-sheet.js';
import { compareReading } from '../../src/synth/validate/compare.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { grow } from '../../src/vision/geometry.js';
import { MIXED, printedPages, WRITTEN } from '../pdf/sheet/shaped.js';
import { temporaryFolder } from '../support/command.js';

const folder = temporaryFolder();

it('fills in a page of many shapes so that a photo of it reads back', async () => {
  const [form] = await printedPages(folder, 'mixed', { answers: MIXED, versions: 3, paper: 'a4' });
  const random = new Random(5);
  const truth = fillPage(form, randomPageTruth(form.layout, random), random);
  expect(truth.answers.filter(({ marked }) => /\d/.test(marked)).map(({ number }) => number)).toEqual([
    10, 13,
  ]);
  const { image } = await spoilSheet({ ...form, truth }, ['photo-dark', 'jpeg'], 5);
  const findings = compareReading(truth, (await readPage(image)).reading);
  expect(findings.filter(({ wrong }) => wrong)).toEqual([]);
});

it('writes a name, a number and an answer in their own places, and nowhere else', async () => {
  const answers = [
    { kind: 'written-number', positions: 6 },
    { ...WRITTEN, lines: 3 },
    { ...WRITTEN, lines: 3 },
  ];
  const [form] = await printedPages(folder, 'cells', { answers, id: 'name' });
  const given = ['123', 'Cells divide', ''].map((marked, place) => ({
    number: place + 1,
    marked,
    margin: false,
  }));
  fillPage(form, { answers: given, fields: { name: 'Cdef Ab' } }, new Random(1));
  const page = flattenPage(form.image);
  const hasInk = (rect) =>
    page.patch(form.placement.page, grow(rect, -1), 300, 60).data.some((grey) => grey < 150);
  const written = (row) => cellsOfRow(row).filter(({ rect }) => hasInk(rect)).length;
  expect(form.layout.cells.map(written)).toEqual([3, 4, 2]);
  expect(form.layout.writtenAnswers.map(({ area }) => hasInk(area))).toEqual([true, false]);
});
