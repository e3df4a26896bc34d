import { describe, expect, it } from 'vitest';
import { areaOf } from '../../../src/app/forms/edit/parts.js';
import { placesOfBlock, rectsOf } from '../../../src/app/forms/edit/places.js';
import { snapGrid } from '../../../src/app/forms/snap/snap-grid.js';
import { drawForm } from '../../../src/synth/form/draw-form.js';
import { flattenPage } from '../../../src/vision/flat-page.js';
import { centreOf, distance, grow } from '../../../src/vision/geometry.js';

const MOST_ERROR_MM = 0.4;
const ROWS = {
  first: 1,
  count: 6,
  labels: [...'ABCD'],
  origin: [25, 20],
  choiceStep: [8, 0],
  groupStep: [0, 7],
};
const ROUND = { ...ROWS, box: { shape: 'round', width: 4.5, height: 4.5 } };

async function printOf(block) {
  const layout = { format: 1, name: 'form', page: { width: 90, height: 120 }, blocks: [block] };
  const { image, placement } = await drawForm(layout, { dpi: 150 });
  return { page: flattenPage(image), mapping: placement.page };
}

describe('a roughly drawn area', () => {
  it.each([
    ['circles', ROUND],
    ['rectangles', { ...ROWS, box: { shape: 'square', width: 5.5, height: 3.5 } }],
    ['rows with a gap', { ...ROUND, groupOffsets: [0, 7, 14, 27, 34, 41].map((y) => [0, y]) }],
  ])('snaps to %s', async (_, block) => {
    const area = grow(areaOf({ kind: 'block', block }), 2.5, -0.7);
    const grid = snapGrid(await printOf(block), area);
    expect([grid.rows.length, grid.columns.length, grid.box.shape]).toEqual([6, 4, block.box.shape]);
    const printed = rectsOf(placesOfBlock(block)).flat();
    const found = rectsOf({ ...grid, choices: grid.columns, groups: grid.rows }).flat();
    const errors = found.map((rect, at) => distance(centreOf(rect), centreOf(printed[at])));
    expect(Math.max(...errors)).toBeLessThan(MOST_ERROR_MM);
  });

  it('snaps to nothing on bare paper', async () => {
    expect(snapGrid(await printOf(ROUND), { x: 20, y: 75, width: 40, height: 30 })).toBeNull();
  });
});
