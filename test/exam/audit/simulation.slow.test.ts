import { expect, it } from 'vitest';
import { simulate } from '../../../scripts/audit/simulate.js';

const { clean, slipped } = simulate(200, 1);
const missed = slipped.filter(({ isWrong, isHeld }) => isWrong && !isHeld);

/** These show only in the answers, which a student who knows few of them does not give away. */
const SEEN_IN_ANSWERS = ['The wrong version', 'A skipped row'];

it('holds at most 1% of the sheets that have no slip, and scores all of them right', () => {
  expect(clean.filter(({ isHeld }) => isHeld).length / clean.length).toBeLessThan(0.01);
  expect(clean.filter(({ isWrong }) => isWrong)).toEqual([]);
});

it('lets through only the slips that docs/audit.md names', () => {
  expect(slipped.filter(({ isWrong }) => isWrong).length).toBeGreaterThan(2000);
  const isNamed = ({ slip, classSize, percents: [, deserved] }) =>
    (slip === "Another exam's key" && classSize <= 5) ||
    slip === 'The ID of a classmate who is absent' ||
    (SEEN_IN_ANSWERS.includes(slip) && deserved < 65);
  expect(missed.filter((one) => !isNamed(one))).toEqual([]);
});
