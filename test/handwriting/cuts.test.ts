import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findCuts } from '../../src/handwriting/cuts.js';
import { shaded } from '../support/pixels.js';

/** Two stems and two bars make a bowl, whose far side is one with the stem of the letter after it. */
function leaning(bowlPx) {
  const isInk = (x, y) => x < 3 || y < 2 || y > 21 || (x > bowlPx - 3 && x < bowlPx + 3);
  return shaded(bowlPx + 14, 24, (x, y) => (isInk(Math.floor(x), Math.floor(y)) ? 255 : 0));
}

describe('the cuts of a line of writing', () => {
  it('include one that leaves a bowl closed where it leans on the next stem', () => {
    fc.assert(
      fc.property(fc.integer({ min: 11, max: 20 }), (bowlPx) => {
        const inStem = findCuts(leaning(bowlPx)).cuts.filter(({ x }) => x >= bowlPx && x < bowlPx + 3);
        expect(inStem).toHaveLength(1);
      }),
    );
  });
});
