import { describe, expect, it } from 'vitest';
import { classicLayout } from '../../../src/layout/built-in.js';
import { questionsOf } from '../../../src/layout/groups.js';
import { findSlip } from '../../../src/read/locate/numbers.js';

const questions = questionsOf(classicLayout());

/** Three numbers of each column, those of the second read as `change` says. */
const slipWith = (change, isClear, rows = [1, 2, 3, 31, 32, 33, 61, 62, 63]) =>
  findSlip(
    rows.map((number) => ({
      group: questions[number - 1],
      text: `${number > 29 && number < 59 ? change(number) : number}`,
      isClear,
    })),
  )?.group.question;

describe('numbers that count on from another start', () => {
  it('are a slip if they are a row off, however blurred', () => {
    expect(slipWith((number) => number + 1, false)).toBe(31);
  });

  it('are a slip if they differ in a tens digit that is clear', () => {
    expect(slipWith((number) => number - 20, true)).toBe(31);
  });

  it('are a misreading if that digit is blurred and other columns read right', () => {
    expect(slipWith((number) => number - 20, false)).toBeUndefined();
    expect(slipWith((number) => number - 20, false, [31, 32, 33])).toBe(31);
  });
});
