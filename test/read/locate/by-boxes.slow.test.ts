import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { classicLayout } from '../../../src/layout/built-in.js';
import { flattenPage } from '../../../src/vision/flat-page.js';
import { captureReference } from '../../../src/read/locate/reference.js';
import { readSheet } from '../../../src/read/read-sheet.js';
import { drawForm } from '../../../src/synth/form/draw-form.js';
import { makeSheet } from '../../../src/synth/make-sheet.js';
import { shaded } from '../../support/pixels.js';
import { edited, refusalOf } from '../../support/sheets.js';
import { worstErrorMm } from './placing.js';
import { locateSheet } from '../../support/locate-sheet.js';

const classic = classicLayout();
const withBlocks = (change) => ({
  ...classic,
  blocks: classic.blocks.map((block) => ({ ...block, ...change(block) })),
});

describe('locating', () => {
  describe.each(['auto', 'hough', 'template'])('by %s', (method) => {
    it.each(['rotation', 'unequal-scale', 'black-borders', 'low-resolution'])(
      'holds under %s',
      async (condition) => {
        const sheet = await makeSheet({ seed: 5, conditions: [condition] });
        expect(worstErrorMm(sheet, locateSheet(sheet.image, classic, { method }))).toBeLessThan(0.4);
      },
    );
  });

  it.each(['photo-dark', 'photo-white', 'photo-cluttered'])(
    'follows curled paper on a %s',
    async (condition) => {
      const sheet = await makeSheet({ seed: 6, conditions: [condition] });
      expect(worstErrorMm(sheet, locateSheet(sheet.image, classic))).toBeLessThan(0.5);
    },
  );

  it.each([
    ['last column is a row off', [24, 1607], ['print-scale', 'coloured-paper', 'photo-white']],
    ['first column is a box aside', [88, 406], ['scribble', 'photo-cluttered', 'jpeg']],
  ])('drops a fit whose %s, on paper that curls away', async (_, seed, conditions) => {
    const sheet = await makeSheet({ seed, conditions });
    expect(worstErrorMm(sheet, locateSheet(sheet.image, classic))).toBeLessThan(0.5);
  });

  it('finds round boxes', async () => {
    const layout = withBlocks(({ box }) => ({ box: { ...box, shape: 'round' } }));
    const sheet = await makeSheet({ seed: 7, layout, conditions: ['rotation'] });
    expect(worstErrorMm(sheet, locateSheet(sheet.image, layout))).toBeLessThan(0.4);
  });

  it('tells a symmetric grid without numbers from its half turn by the reference picture, or refuses', async () => {
    const plain = withBlocks(() => ({ count: 20, number: undefined, margin: undefined }));
    const blank = await drawForm(plain);
    const reference = captureReference(flattenPage(blank.image), plain, blank.placement.page);
    const { image, truth } = await makeSheet({ seed: 8, layout: plain, style: 'pen' });
    const turned = await edited(image, (page) => page.rotate(180));
    const { questions } = readSheet(turned, { ...plain, reference }).reading;
    expect(questions.map(({ marked }) => marked)).toEqual(truth.answers.map(({ marked }) => marked));
    expect(refusalOf(() => readSheet(turned, plain))).toBe('illegible');
  });
});

describe('refusing', () => {
  const refusal = (image) => refusalOf(() => readSheet(image, classic));

  it('names a white page and a faint show-through as blank', async () => {
    expect(refusal(shaded(850, 1100, () => 250))).toBe('blank-page');
    const { image } = await makeSheet({ seed: 9 });
    expect(refusal(await edited(image, (page) => page.flop().linear(0.2, 204)))).toBe('blank-page');
  });

  it('names a mirrored page', async () => {
    const { image } = await makeSheet({ seed: 10 });
    expect(refusal(await edited(image, (page) => page.flop()))).toBe('mirrored');
    expect(refusal(await edited(image, (page) => page.flip()))).toBe('mirrored');
  });

  it('names a page with half of the form cut off', async () => {
    const { image } = await makeSheet({ seed: 11 });
    const top = await edited(image, (page) =>
      page.extract({ left: 0, top: 0, width: image.width, height: 1400 }),
    );
    expect(refusal(top)).toBe('cropped');
  });

  it('refuses the same grid with other numbers', async () => {
    const other = withBlocks(({ first }) => ({ first: first === 1 ? 1 : first + 1 }));
    expect(refusal((await drawForm(other)).image)).toBe('wrong-form');
  });

  it('refuses the same numbers beside longer rows', async () => {
    const other = withBlocks(() => ({ labels: [...'ABCDEF'] }));
    expect(refusal((await drawForm(other)).image)).toBe('wrong-form');
  });

  it.each([
    ['whose numbers are lost', true, -1],
    ['that has no numbers', false, -1],
    ['that has no numbers', false, 1],
  ])('refuses a column %s if it lies a row aside (%s, %i)', async (_, numbered, rows) => {
    const plain = withBlocks(({ first }) => (first === 59 ? { number: undefined, margin: undefined } : {}));
    const { origin, groupStep } = plain.blocks[2];
    const moved = { ...plain.blocks[2], origin: [origin[0], origin[1] + rows * groupStep[1]] };
    const layout = numbered ? classic : plain;
    const [right, aside] = await Promise.all(
      [plain, { ...plain, blocks: plain.blocks.with(2, moved) }].map((form) => drawForm(form)),
    );
    expect(readSheet(right.image, layout).reading.questions).toHaveLength(85);
    expect(() => readSheet(aside.image, layout)).toThrow('from question 59 on could be read one row off');
  });

  it('refuses noise and images of any odd shape', () => {
    const random = new Random(12);
    const sizes = [[1, 1], [1, 900], [2500, 2], [7, 5], [640, 480]]; // prettier-ignore
    for (const [width, height] of sizes) {
      expect(refusal(shaded(width, height, () => 255 * random.next()))).toMatch(
        /no-grid|blank-page|illegible/,
      );
    }
    expect(refusal(shaded(300, 400, () => 0))).toBe('no-grid');
  });

  it.each([255, 0])('doubts the last rows when grey %i covers them', async (grey) => {
    const { image } = await makeSheet({ seed: 13 });
    image.data.fill(grey, 1860 * image.width);
    const { questions } = readSheet(image, classic).reading;
    const lastRows = range(4).flatMap((row) => [26 + row, 55 + row]);
    for (const number of [...lastRows, 84, 85]) expect(questions[number - 1].doubt).not.toBeNull();
  });
});
