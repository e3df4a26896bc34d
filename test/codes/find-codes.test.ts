import { beforeAll, describe, expect, it, vi } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { decodeQr } from '../../src/codes/zxing.js';
import { classicLayout } from '../../src/layout/built-in.js';
import { findCodes } from '../../src/codes/find-codes.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { copyPage, drawForm } from '../../src/synth/form/draw-form.js';
import { makeSheet } from '../../src/synth/make-sheet.js';
import { drawStrokes } from '../../src/synth/paint/ink.js';
import { printSeal } from '../../src/seal/print-seal.js';

vi.mock('../../src/codes/zxing.js', async (original) => {
  const barcode = await original();
  return { ...barcode, decodeQr: vi.fn(barcode.decodeQr) };
});

const random = new Random(6);
/** As many as a sealed key of 85 questions with several answers each. */
const BYTES = Uint8Array.from(range(82), () => random.integer(0, 255));

async function codesOn(image, effort) {
  const found = [];
  for await (const { bytes } of findCodes(flattenPage(image), effort)) found.push(Uint8Array.from(bytes));
  return found;
}

describe('a form with two copies of a code', () => {
  let form, places;
  beforeAll(async () => {
    vi.stubGlobal('fetch', () => Promise.reject(new Error('The network is not to be used.')));
    form = await drawForm(classicLayout());
    places = await printSeal(form, flattenPage(form.image), BYTES);
  });

  it.each(['clean', 'rotation', 'speckle', 'dither', 'hard-shadow'])(
    'shows both at a glance: %s',
    async (name) => {
      const { image } = await makeSheet({ seed: 1, form, conditions: [name] });
      expect(await codesOn(image, 'glance')).toEqual([BYTES, BYTES]);
    },
  );

  it.each(['photo-cluttered', 'faint-toner', 'print-scale'])(
    'shows both to a thorough search: %s',
    async (name) => {
      const { image } = await makeSheet({ seed: 2, form, conditions: [name] });
      expect(await codesOn(image, 'thorough')).toEqual([BYTES, BYTES]);
    },
  );

  it.each([
    ['from corner to corner', [1, 0, 0, 1]],
    ['through the top finders', [-0.1, 0.07, 1.1, 0.07]],
    ['down the left finders', [0.04, -0.1, 0.1, 1.1]],
    ['along the timing line', [-0.1, 0.133, 1.1, 0.133]],
  ])('survives a 1 mm pen stroke %s of each', async (_, [x0, y0, x1, y1]) => {
    const { image, placement } = copyPage(form);
    const strokes = places.map(({ x, y, width }) => [
      { x: x + x0 * width, y: y + y0 * width },
      { x: x + x1 * width, y: y + y1 * width },
    ]);
    const pen = { width: 1, darkness: [1, 1, 1], grain: 0, unevenness: 0 };
    drawStrokes(image, strokes, placement.page, pen, random);
    expect(await codesOn(image, 'thorough')).toEqual([BYTES, BYTES]);
  });
});

it.each(['clean', 'heavy-print', 'all-full', 'scribble', 'low-resolution'])(
  'never calls the decoder for a sheet with no code: %s',
  async (name) => {
    decodeQr.mockClear();
    expect(await codesOn((await makeSheet({ seed: 3, conditions: [name] })).image, 'glance')).toEqual([]);
    expect(decodeQr).not.toHaveBeenCalled();
  },
);
