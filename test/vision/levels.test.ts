import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mean } from '../../src/base/numbers.js';
import { countDarkerThanMean, levelsAt, mapLevels, subtract } from '../../src/vision/levels.js';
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
