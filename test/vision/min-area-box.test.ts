import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minAreaBox } from '../../src/vision/min-area-box.js';
import { drawn, shaded } from '../support/pixels.js';

test('finds a turned rectangle', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 179 }), (degrees) => {
      const angle = (degrees * Math.PI) / 180;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const isInside = (x, y) => Math.abs(x * cos + y * sin) < 30 && Math.abs(y * cos - x * sin) < 10;
      const box = minAreaBox(shaded(90, 80, (x, y) => Number(isInside(x - 47, y - 39))));
      expect(Math.abs(Math.sin(2 * (box.angle - angle)))).toBeLessThan(0.08);
      expect(Math.abs(box.width + box.height - 81)).toBeLessThan(2.5);
    }),
    { numRuns: 30 },
  );
});

test('fits one row of pixels, and no ink', () => {
  const { width, height } = minAreaBox(drawn(['.....', '.###.'], 1, 0));
  expect(width * height).toBeCloseTo(3);
  expect(minAreaBox(drawn(['..'], 1, 0))).toEqual({ angle: 0, width: 0, height: 0 });
});
