import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { habitsOf } from '../../../src/read/fill/habit.js';

const boxWith = (amount, index) => ({
  place: { group: { index } },
  ink: { amount, fill: amount, missing: 0, difference: 0, around: 0, ring: 0, corners: 0, depth: 0 },
});

/** The habit of a sheet whose first questions have a mark and the rest a box with stray ink. */
function habitWith(answered, mark, stray, questions = 100) {
  const groups = range(questions).map((index) =>
    [index < answered ? mark : stray, 0, 0, 0].map((amount) => boxWith(amount, index)),
  );
  return habitsOf(groups)[0];
}

const between = (min, max) => fc.double({ min, max, noNaN: true });

it('takes the habit from the fills, though the print of the unanswered questions is uneven', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 26, max: 100 }),
      between(0.3, 0.6),
      between(0, 0.025),
      (answered, fill, print) => {
        expect(habitWith(answered, fill, print)).toMatchObject({ amount: fill, count: answered });
      },
    ),
  );
});

it('keeps the habit of light marks beside a few heavy ones', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 20 }),
      between(0.3, 0.6),
      between(0.03, 0.1),
      (heavy, fill, tick) => {
        expect(habitWith(heavy, fill, tick).amount).toBe(tick);
        expect(habitWith(2, fill, tick, 8).amount).toBe(tick);
      },
    ),
  );
});
