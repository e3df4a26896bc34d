import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { fitAffine, fitHomography } from '../../src/vision/fit-homography.js';
import { distance } from '../../src/vision/geometry.js';
import {
  areaScaleAt,
  chain,
  IDENTITY,
  invert,
  project,
  rotation,
  scaling,
  translation,
} from '../../src/vision/homography.js';
import { extractPatch, warp } from '../../src/vision/warp.js';
import { anyImage, drawn, pixelAt, shaded } from '../support/pixels.js';

const number = (min, max) => fc.double({ min, max, noNaN: true });
const anyView = fc
  .tuple(number(-3.2, 3.2), number(0.5, 9), number(0.5, 9), number(-500, 500), number(-1e-3, 1e-3))
  .map(([angle, scaleX, scaleY, shift, tilt]) =>
    [
      [1, 0, 0, 0, 1, 0, tilt, -tilt / 2, 1],
      scaling(scaleX, scaleY),
      rotation(angle),
      translation(shift, 40),
    ].reduce((all, next) => chain(all, next)),
  );
const points = range(12).map((i) => ({ x: 30 * (i % 4), y: 70 * Math.floor(i / 4) }));
const matchesOf = (mapping, some = points) => some.map((from) => ({ from, to: project(mapping, from) }));

describe('homographies', () => {
  it('are undone by their inverses', () => {
    fc.assert(
      fc.property(anyView, (view) => {
        expect(distance(project(chain(view, invert(view)), points[7]), points[7])).toBeLessThan(1e-6);
      }),
    );
  });

  it('are recovered from matches', () => {
    fc.assert(
      fc.property(anyView, (view) => {
        const elsewhere = { x: 140, y: -20 };
        const fitted = fitHomography(matchesOf(view));
        expect(distance(project(fitted, elsewhere), project(view, elsewhere))).toBeLessThan(1e-5);
      }),
    );
  });

  it('are not guessed from points on a line', () => {
    expect(fitHomography(matchesOf(IDENTITY, points.slice(0, 4)))).toBeNull();
    expect(fitAffine(matchesOf(IDENTITY, points.slice(0, 4)))).toBeNull();
  });

  it('have a negative area scale where they mirror', () => {
    expect(areaScaleAt(scaling(-2, 3), points[5])).toBe(-6);
  });
});

describe('warp', () => {
  it('copies an image under the identity', () => {
    fc.assert(
      fc.property(anyImage(), (image) => {
        expect(warp(image, IDENTITY, image.width, image.height)).toEqual(image);
      }),
    );
  });

  it('turns by a quarter', () => {
    expect(warp(drawn(['##.', '#..']), [0, 1, 0, -1, 0, 2, 0, 0, 1], 2, 3)).toEqual(
      drawn(['##', '.#', '..']),
    );
  });

  it('interpolates a ramp under any view, and is white outside', () => {
    const ramp = (x, y) => 2 * x + y;
    const source = shaded(90, 60, ramp);
    fc.assert(
      fc.property(number(-3.2, 3.2), number(0.3, 3), number(-4e-3, 4e-3), (angle, scale, tilt) => {
        const view = [
          [1, 0, 0, 0, 1, 0, tilt, 0, 1],
          scaling(scale),
          rotation(angle),
          translation(45, 30),
        ].reduce((all, next) => chain(all, next));
        const result = warp(source, view, 21, 13);
        const errors = range(21 * 13).map((at) => {
          const { x, y } = project(view, { x: (at % 21) + 0.5, y: Math.floor(at / 21) + 0.5 });
          const inset = Math.min(x, y, 90 - x, 60 - y);
          if (inset < -0.01) return 255 - result.data[at];
          return inset > 0.51 ? Math.abs(result.data[at] - ramp(x, y)) : 0;
        });
        expect(Math.max(...errors)).toBeLessThan(1.6);
      }),
    );
  });

  it('samples noise as plain bilinear arithmetic does, upright, upside down or turned, over several tiles', () => {
    const random = new Random(1);
    const source = shaded(420, 400, () => 255 * random.next());
    const plain = ({ x, y }) => {
      const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
      const [right, down] = [x - 0.5 - left, y - 0.5 - top];
      const along = (row) =>
        (1 - right) * pixelAt(source, left, row) + right * pixelAt(source, left + 1, row);
      return (1 - down) * along(top) + down * along(top + 1);
    };
    const turns = fc.tuple(fc.integer({ min: 0, max: 3 }), number(-0.2, 0.2));
    const sizes = fc.tuple(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 1, max: 70 }));
    fc.assert(
      fc.property(turns, number(0.2, 2.2), sizes, ([quarters, skew], scale, [width, height]) => {
        const view = [
          translation(-width / 2, -height / 2),
          scaling(scale),
          rotation((quarters * Math.PI) / 2 + skew),
          translation(210, 200),
        ].reduce((all, next) => chain(all, next));
        const errors = Array.from(warp(source, view, width, height).data, (value, at) =>
          Math.abs(value - plain(project(view, { x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 }))),
        );
        // Places are rounded to a 128th of a pixel, across steps of up to 255.
        expect(Math.max(...errors)).toBeLessThan(3);
      }),
    );
  });

  it('cuts a patch in the units of another plane', () => {
    const source = shaded(40, 30, (x, y) => (x > 20 && y > 10 ? 0 : 200));
    const patch = extractPatch(source, scaling(10), { x: 1, y: 0, width: 2, height: 2 }, 4, 4);
    expect([pixelAt(patch, 1, 3), pixelAt(patch, 2, 1), pixelAt(patch, 2, 2)]).toEqual([200, 200, 0]);
  });
});
