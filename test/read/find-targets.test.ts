import { describe, expect, it } from 'vitest';
import { groupsOf } from '../../src/layout/groups.js';
import { printedLayout } from '../../src/layout/printed/by-name.js';
import { choiceByCode } from '../../src/read/choose-layout.js';
import { readPage } from '../../src/read/read-page.js';
import { spoilSheet } from '../../src/synth/make-sheet.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { cornersOf, distance } from '../../src/vision/geometry.js';
import { invert, project } from '../../src/vision/homography.js';
import { printedPages, WRITTEN } from '../pdf/sheet/shaped.js';
import { temporaryFolder } from '../support/command.js';

const [form] = await printedPages(temporaryFolder(), 'essay', {
  variants: [{ version: '1234', answers: [WRITTEN] }],
  students: [{ id: '007', name: 'Student 01' }],
});

/** A spoiler reports where the page went by where its boxes did, so it is told of boxes all over the page. */
function spoiled(conditions) {
  const layout = printedLayout('sheet2-letter-named-p1of1-q1-60x5');
  const placement = { ...form.placement, groups: groupsOf(layout).map(() => form.placement.page) };
  return spoilSheet({ ...form, layout, placement, truth: { answers: [], fields: {} } }, conditions, 3);
}

describe('a page with no boxes', () => {
  it.each([
    [['rotation', 'punch-holes'], 0.3],
    [['photo-cluttered', 'soft-shadow'], 2],
  ])('is placed by its targets under %j to within %f mm', async (conditions, mostMm) => {
    const sheet = await spoiled(conditions);
    const { reading, placement } = await readPage(sheet.image);
    expect(reading.fields).toEqual({
      studentId: { value: '007', doubt: null },
      version: { value: '1234', doubt: null },
    });
    const toPage = invert(sheet.placement.page);
    for (const corner of cornersOf(form.layout.writtenAnswers[0].area))
      expect(distance(corner, project(toPage, project(placement.page, corner)))).toBeLessThan(mostMm);
  });

  it('is refused where only its code and a few targets are left', async () => {
    const image = {
      ...form.image,
      data: form.image.data.slice().fill(255, (form.image.data.length * 0.4) | 0),
    };
    const choice = await choiceByCode(flattenPage(image), 'thorough');
    expect(choice.seeds[0].landmarks).toBeUndefined();
    await expect(readPage(image)).rejects.toMatchObject({ exitCode: 3 });
  });
});
