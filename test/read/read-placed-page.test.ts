import { describe, expect, it } from 'vitest';
import { InputError, SheetRefused } from '../../src/base/errors.js';
import { builtInLayout, classicLayout } from '../../src/layout/built-in.js';
import { gridOf, pageRectOf } from '../../src/read/locate/grid.js';
import { readPage } from '../../src/read/read-page.js';
import { readPlacedPage } from '../../src/read/read-placed-page.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { cornersOf } from '../../src/vision/geometry.js';
import { project } from '../../src/vision/homography.js';

const classic = classicLayout();
const marksOf = (answers) => answers.map(({ marked }) => marked);
const SLIPS_PX = [[6, -4], [-5, -6], [3, 7], [-7, 2]]; // prettier-ignore

/** The corners of `rect` on the sheet, each a little off, as a hand places them. */
const placed = ({ placement }, rect) =>
  cornersOf(rect).map((corner, at) => {
    const { x, y } = project(placement.page, corner);
    return { x: x + SLIPS_PX[at][0], y: y + SLIPS_PX[at][1] };
  });

describe('readPlacedPage', () => {
  it('reads a form that shows no way up of its own', async () => {
    const blocks = classic.blocks.map((block) => ({
      ...block,
      count: 20,
      number: undefined,
      margin: undefined,
    }));
    const layout = { ...classic, blocks };
    const sheet = await makeSheet({ seed: 1, layout, style: 'pen', conditions: ['rotation'] });
    await expect(readPage(sheet.image, { layout })).rejects.toThrow(SheetRefused);
    const { reading } = await readPlacedPage(sheet.image, {
      layout,
      corners: placed(sheet, gridOf(layout).bounds),
      around: 'boxes',
    });
    expect(marksOf(reading.questions)).toEqual(marksOf(sheet.truth.answers));
  });

  it('reads the half of a sheet that is left, and doubts the rest', async () => {
    const sheet = await makeSheet({ seed: 2, style: 'pen' });
    sheet.image.data.fill(255, 1400 * sheet.image.width);
    await expect(readPage(sheet.image)).rejects.toThrow(SheetRefused);
    const { reading } = await readPlacedPage(sheet.image, {
      layout: classic,
      corners: placed(sheet, pageRectOf(classic)),
    });
    const sure = reading.questions.filter(({ doubt }) => doubt === null);
    expect(sure.length).toBeGreaterThan(30);
    expect(marksOf(sure)).toEqual(sure.map(({ number }) => sheet.truth.answers[number - 1].marked));
  });

  it('mends corners that begin at the wrong one, and refuses crossed corners and another form', async () => {
    const sheet = await makeSheet({ seed: 3, style: 'pen' });
    const [a, b, c, d] = placed(sheet, pageRectOf(classic));
    const read = (corners, layout = classic) => readPlacedPage(sheet.image, { layout, corners });
    expect(marksOf((await read([c, d, a, b])).reading.questions)).toEqual(marksOf(sheet.truth.answers));
    await expect(read([a, c, b, d])).rejects.toThrow(InputError);
    await expect(read([a, b, c, d], builtInLayout('sheet1-a4-50x5-id8-v4'))).rejects.toThrow(SheetRefused);
  });
});
