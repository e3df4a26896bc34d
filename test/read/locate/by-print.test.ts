/** A form with few boxes and no numbers, which only its words can place. */
import { describe, expect, it } from 'vitest';
import { heldOutFonts } from '../../../scripts/digits/fonts.js';
import { typeset } from '../../../scripts/digits/typeset.js';
import { Random } from '../../../src/base/random.js';
import { embedPicture } from '../../../src/layout/embedded-picture.js';
import { drawForm } from '../../../src/synth/form/draw-form.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { edited, refusalOf } from '../../support/sheets.js';
import { stageNames, worstErrorMm } from './placing.js';
import { locateSheet } from '../../support/locate-sheet.js';

const DPI = 100;
const [font] = heldOutFonts();
const box = { shape: 'square', width: 4.5, height: 4.5 };
const block = (first, origin) => ({
  first,
  count: 4,
  labels: [...'ABC'],
  origin,
  choiceStep: [9, 0],
  groupStep: [0, 9],
  box,
});
const boxes = {
  format: 2,
  name: 'survey',
  page: { width: 210, height: 297 },
  blocks: [block(1, [160, 90]), block(5, [160, 190])],
};

/** The boxes with lines of made-up words to their left. */
async function printed(layout, seed) {
  const form = await drawForm(layout, { dpi: DPI });
  const { width, data } = form.image;
  // Every drawn form has the same heading, which would be half of this one's print.
  data.fill(255, 0, 320 * width);
  const random = new Random(seed);
  const word = () =>
    random
      .shuffled([...'AEkmnoprstuwxy'])
      .slice(0, random.integer(2, 8))
      .join('');
  for (let top = 150; top < 1050; top += random.integer(35, 80)) {
    const { image } = await typeset(font, Array.from({ length: random.integer(3, 7) }, word).join(' '), 11);
    const [left, length] = [random.integer(60, 110), Math.min(image.width, 480)];
    for (let y = 0; y < image.height; y++)
      data.set(image.data.subarray(y * image.width, y * image.width + length), (top + y) * width + left);
  }
  return form;
}

const form = await printed(boxes, 1);
const layout = { ...boxes, blank: embedPicture(form.image) };
const refusal = (image) => refusalOf(() => locateSheet(image, layout));

describe('a form that is found by its print', () => {
  it.each(['rotation', 'unequal-scale', 'photo-dark'])('is placed under %s', async (condition) => {
    const sheet = await makeSheet({ seed: 2, form, conditions: [condition] });
    expect(worstErrorMm(sheet, locateSheet(sheet.image, layout))).toBeLessThan(0.6);
  });

  it.each([1, 181])('needs only a glance on a scan that is turned by %i degrees', async (degrees) => {
    const recorder = stageNames();
    const image = await edited(form.image, (page) => page.rotate(degrees, { background: '#fff' }));
    locateSheet(image, layout, { recorder });
    expect(recorder.names).toEqual(['Features of the print', 'Tiles of the print', 'Question numbers']);
  });

  it('is placed the same whichever sheets came before', async () => {
    const [first, second] = await Promise.all(
      [3, 4].map((seed) => makeSheet({ seed, form, conditions: ['print-scale'] })),
    );
    const alone = locateSheet(second.image, { ...layout });
    locateSheet(first.image, layout);
    expect(locateSheet(second.image, layout)).toEqual(alone);
  });

  it('is not taken for the same boxes among other words, nor for its mirror image', async () => {
    expect(refusal((await printed(boxes, 2)).image)).toMatch(/illegible|no-grid/);
    expect(refusal(await edited(form.image, (page) => page.flop()))).toMatch(/illegible|no-grid|mirrored/);
  });

  it('is refused if one of its like columns is missing, since the others could each be their neighbour', async () => {
    const columns = [110, 135, 160, 185].map((x, place) => ({
      ...block(1 + 4 * place, [x, 270]),
      choiceStep: [6, 0],
      groupStep: [0, 6],
    }));
    const [whole, partial] = await Promise.all(
      [columns, columns.slice(0, 3)].map((blocks) => printed({ ...boxes, blocks }, 1)),
    );
    const wide = { ...whole.layout, blank: embedPicture(whole.image) };
    expect(refusalOf(() => locateSheet(whole.image, wide))).toBeUndefined();
    expect(() => locateSheet(partial.image, wide)).toThrow('which column is which');
  });

  it('is refused if a block lies a row aside', async () => {
    const aside = await printed({ ...boxes, blocks: boxes.blocks.with(1, block(5, [160, 199])) }, 1);
    expect(() => locateSheet(aside.image, layout)).toThrow('from question 5 on could be read one row off');
  });
});
