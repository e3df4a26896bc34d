/** The usual page, a scan, is placed by the first guess. These tests count work, and never time it. */
import { describe, expect, it } from 'vitest';
import { classicLayout } from '../../../src/layout/built-in.js';
import { loadPage } from '../../../src/io/document.js';
import { readPage } from '../../../src/read/read-page.js';
import { drawForm } from '../../../src/synth/form/draw-form.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { join } from 'node:path';
import { grade, temporaryFolder } from '../../support/command.js';
import { hasSharedData } from '../../support/needs.js';
import { COURSE_SCANS, edited, refusalOf, scanPath } from '../../support/sheets.js';
import { stageNames, worstErrorMm } from './placing.js';
import { locateSheet } from '../../support/locate-sheet.js';

const classic = classicLayout();
const folder = temporaryFolder();
const searchesIn = ({ names }) => names.filter((name) => /Canny|Lattices/.test(name)).length;

describe('one search is enough', () => {
  it('for a drawn sheet, upright or upside down', async () => {
    const sheet = await makeSheet({ seed: 1 });
    const recorder = stageNames();
    expect(worstErrorMm(sheet, locateSheet(sheet.image, classic, { recorder }))).toBeLessThan(0.3);
    locateSheet(await edited(sheet.image, (page) => page.rotate(180)), classic, { recorder });
    expect(searchesIn(recorder)).toBe(2);
  });

  it.runIf(hasSharedData()).each(COURSE_SCANS)('for the real scan %s', async (name) => {
    const recorder = stageNames();
    locateSheet(await loadPage(scanPath(name)), classic, { recorder });
    expect(searchesIn(recorder)).toBe(1);
  });
});

it('needs no search for a sheet of ours, whose code lies nearest to the ID boxes', async () => {
  const path = join(folder, 'sheet.pdf');
  grade(['sheet', '-o', path]);
  const recorder = stageNames();
  await readPage(await loadPage(path), { recorder });
  expect(searchesIn(recorder)).toBe(0);
});

it('sees other numbers in a column that the first guess did not touch', async () => {
  const other = { ...classic, blocks: classic.blocks.with(2, { ...classic.blocks[2], first: 60 }) };
  const { image } = await drawForm(other, { dpi: 150 });
  expect(refusalOf(() => locateSheet(image, classic))).toBe('wrong-form');
});
