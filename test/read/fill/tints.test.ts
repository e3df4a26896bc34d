import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { tintOf } from '../../../src/read/fill/tints.js';
import { printedBox } from './patches.js';

/** Ten boxes on a band that reaches this far to each side, in half sides of a box. */
const column = (darkness, reach) =>
  range(10).map(() => printedBox({ mark: (x) => (Math.abs(x) < reach ? darkness : 0) }));
const darknesses = fc.double({ min: 0.12, max: 0.45, noNaN: true });

it('finds a tint that lies behind and around the boxes', () => {
  fc.assert(
    fc.property(darknesses, fc.boolean(), (darkness, isField) => {
      expect(Math.abs(tintOf(column(darkness, 2), isField) - 255 * (1 - darkness))).toBeLessThan(5);
    }),
  );
});

it('finds a tint that is no wider than the boxes in a field only, since a question may have all of them filled', () => {
  fc.assert(
    fc.property(darknesses, (darkness) => {
      expect(Math.abs(tintOf(column(darkness, 0.9), true) - 255 * (1 - darkness))).toBeLessThan(10);
      expect(tintOf(column(darkness, 0.9), false)).toBe(255);
    }),
  );
});
