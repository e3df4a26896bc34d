import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BOX_SAMPLES, PATCH_SIDE, takePatches } from '../../../src/read/fill/box-patch.js';
import { gaussianBlur } from '../../../src/vision/blur.js';
import { flattenPage } from '../../../src/vision/flat-page.js';
import { rectAround } from '../../../src/vision/geometry.js';
import { translation } from '../../../src/vision/homography.js';
import { Random } from '../../../src/base/random.js';

const shape = { shape: 'square', width: BOX_SAMPLES, height: BOX_SAMPLES };
const point = fc.record({ x: fc.nat(150), y: fc.nat(110) });

describe('the patches of boxes', () => {
  it('are the blurred parts of the page around them, in order, at its edges too', () => {
    const rows = fc.array(
      fc.record({ moved: point, centres: fc.array(point, { minLength: 1, maxLength: 4 }) }),
    );
    fc.assert(
      fc.property(fc.nat(), rows, (seed, rows) => {
        const random = new Random(seed);
        const data = Uint8Array.from({ length: 260 * 170 }, () => (random.chance(0.3) ? 40 : 255));
        const page = flattenPage({ width: 260, height: 170, data });
        const places = rows.map(({ moved, centres }) => ({
          mapping: translation(moved.x, moved.y),
          centres,
        }));
        const expected = places.flatMap(({ mapping, centres }) =>
          centres.map((centre) => {
            const area = rectAround(centre, PATCH_SIDE, PATCH_SIDE);
            return gaussianBlur(page.patch(mapping, area, PATCH_SIDE, PATCH_SIDE), 0.5).data;
          }),
        );
        const patches = takePatches(page, places, shape);
        expect(patches).toHaveLength(expected.length);
        patches.forEach(({ data }, index) => {
          const errors = Array.from(data, (level, at) => Math.abs(level - expected[index][at]));
          expect(Math.max(...errors)).toBeLessThanOrEqual(1);
        });
      }),
      { numRuns: 15 },
    );
  });
});
