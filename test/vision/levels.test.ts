import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mean } from '../../src/base/numbers.js';
import {
  countDarkerThanMean,
  isDarkerIn,
  levelAboveZero,
  levelsAt,
  mapLevels,
  rampLevels,
  subtract,
} from '../../src/vision/levels.js';
import { anyImage } from '../support/pixels.js';

it('finds the level at a share as sorting does', () => {
  fc.assert(
    fc.property(anyImage(), fc.double({ min: 0, max: 1, noNaN: true }), (image, share) => {
      const sorted = image.data.toSorted();
      const rank = Math.max(1, Math.ceil(share * sorted.length));
      expect(levelsAt(image, 0, share, 1)).toEqual([sorted[0], sorted[rank - 1], sorted.at(-1)]);
    }),
  );
});

it('counts the pixels that are darker than the mean', () => {
  fc.assert(
    fc.property(anyImage(), fc.nat(60), (image, depth) => {
      const level = mean(image.data) - depth;
      expect(countDarkerThanMean(image, depth)).toBe(image.data.filter((value) => value < level).length);
    }),
  );
});

it('maps and subtracts levels within 0 to 255, and leaves the image as it was', () => {
  fc.assert(
    fc.property(anyImage(), (image) => {
      const before = image.data.slice();
      const stretched = mapLevels(image, (level) => 2 * level - 100);
      expect(stretched.data).toEqual(before.map((level) => Math.max(0, Math.min(255, 2 * level - 100))));
      expect(subtract(image, stretched).data).toEqual(
        before.map((level, at) => Math.max(0, level - stretched.data[at])),
      );
      expect(image.data).toEqual(before);
    }),
  );
});

it('finds the level at a share of the pixels that are not 0', () => {
  fc.assert(
    fc.property(anyImage(1, 24, 4), fc.constantFrom(0, 0.25, 0.5, 1), (image, share) => {
      const sorted = image.data.filter((level) => level > 0).sort();
      fc.pre(sorted.length > 0);
      expect(levelAboveZero(image, share)).toBe(sorted[Math.max(1, Math.ceil(share * sorted.length)) - 1]);
    }),
  );
});

it('maps levels by a ramp as by its formula', () => {
  fc.assert(
    fc.property(anyImage(), fc.nat(255), fc.nat(40), fc.nat(255), (image, level, quarters, end) => {
      const expected = mapLevels(image, (grey) => (grey < end ? 128 + ((level - grey) * quarters) / 4 : 0));
      expect(rampLevels(image, { middle: 128, level, gain: quarters / 4, end })).toEqual(expected);
    }),
  );
});

it('tells whether a share of an area is dark, whatever lies around it', () => {
  fc.assert(
    fc.property(anyImage(4, 40), fc.nat(255), fc.constantFrom(0, 0.25, 0.5), (image, level, share) => {
      const area = { x: 2, y: 1, width: image.width - 3, height: image.height - 3 };
      const isInside = (x, y) => x >= 2 && x < image.width - 1 && y >= 1 && y < image.height - 2;
      const dark = image.data.filter(
        (grey, at) => grey < level && isInside(at % image.width, Math.floor(at / image.width)),
      );
      expect(isDarkerIn(image, area, level, share)).toBe(dark.length > share * area.width * area.height);
    }),
  );
});
