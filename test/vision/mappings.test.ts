import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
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

  it('cuts a patch in the units of another plane', () => {
    const source = shaded(40, 30, (x, y) => (x > 20 && y > 10 ? 0 : 200));
    const patch = extractPatch(source, scaling(10), { x: 1, y: 0, width: 2, height: 2 }, 4, 4);
    expect([pixelAt(patch, 1, 3), pixelAt(patch, 2, 1), pixelAt(patch, 2, 2)]).toEqual([200, 200, 0]);
  });
});
