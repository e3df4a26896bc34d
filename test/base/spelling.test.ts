import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { choicesOf } from '../../src/base/spelling.js';

const TWELVE = range(12).map((index) => `${index + 1}`);

it.each([
  ['12', ['12']],
  ['312', ['3', '12']],
  ['110', ['1', '10']],
  ['53', ['3', '5']],
  ['0', null],
  ['33', null],
])('takes %s among 1 to 12 for %j', (answer, choices) => {
  expect(choicesOf(answer, TWELVE)).toEqual(choices);
});

it('takes letters in any order and case', () => {
  const letters = [...'ABCDE'];
  fc.assert(
    fc.property(fc.shuffledSubarray(letters), (chosen) => {
      expect(choicesOf(chosen.join('').toLowerCase(), letters)).toEqual(chosen.toSorted());
    }),
  );
});
