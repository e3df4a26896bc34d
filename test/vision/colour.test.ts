import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inkGrey, withColourFaded } from '../../src/vision/colour.js';

/** A page of one paper, with the inks in its first pixels. */
function page(paper, inks, width = 37, height = 23) {
  const data = Uint8Array.from({ length: 3 * width * height }, (_, at) => paper[at % 3]);
  data.set(inks.flat());
  return { width, height, data };
}

const level = fc.integer({ min: 0, max: 255 });

test('on white paper a pixel takes its darkest channel, and its lightest once colour is faded', () => {
  const inks = fc.array(fc.tuple(level, level, level), { minLength: 1, maxLength: 36 });
  fc.assert(
    fc.property(inks, (drawn) => {
      const all = [[255, 0, 0], ...drawn];
      const grey = inkGrey(page([255, 255, 255], all));
      expect([...grey.data.subarray(0, all.length)]).toEqual(all.map((ink) => Math.min(...ink)));
      const faded = withColourFaded(grey).data;
      expect([...faded.subarray(0, all.length)]).toEqual(all.map((ink) => Math.max(...ink)));
    }),
  );
});

test('a colourless picture keeps its greys to the last pixel, and has no chroma', () => {
  const [width, height] = [331, 207];
  const greys = Uint8Array.from({ length: width * height }, (_, at) => (7 * at) % 256);
  const data = Uint8Array.from({ length: 3 * greys.length }, (_, at) => greys[Math.floor(at / 3)]);
  const grey = inkGrey({ width, height, data });
  expect(Buffer.from(grey.data).equals(greys)).toBe(true);
  expect(grey.chroma).toBeUndefined();
  expect(withColourFaded(grey)).toBe(grey);
});

test('pale blue print stays visible under a yellow lamp', () => {
  const { data } = inkGrey(page([230, 200, 140], [[150, 160, 140]]));
  expect(data[0] / data[1]).toBeCloseTo(150 / 230, 1);
});
