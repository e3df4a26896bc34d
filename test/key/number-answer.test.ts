import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatAnswer, parseAccepted } from '../../src/key/notation.js';
import { acceptsNumber, numberValue, parseNumberKey } from '../../src/key/number-answer.js';

const accepts = (key, given) => acceptsNumber(parseNumberKey(key), given);

describe('a number answer', () => {
  it.each(['0.5', '.50', '1/2', '0,5', '+0.5', '00.500', '2/4', '5e-1', '½'])('%s is one half', (given) => {
    expect([accepts('0.5', given), accepts('1/2', given), accepts('-0.5', given)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it.each(['', '-', '.', '1.2.3', '1/0', '0/0', '1 2', '5-', 'A', '1½'])('"%s" has no value', (given) => {
    expect(numberValue(given)).toBeNull();
    expect(accepts('-1000..1000', given)).toBe(false);
  });

  it.each([
    ['3.14±0.01', ['3.13', '3.15'], ['3.129', '3.151']],
    ['1.1 +/- 1', ['0.1', '2.1'], ['0.099']],
    ['-200 +- 5%', ['-190', '-210'], ['-189', '200']],
    ['-1..2', ['-1', '-0', '2'], ['2.01']],
    ['3 to 4', ['7/2'], ['5']],
    ['[0,5; 0,7]', ['.7'], ['0.71']],
    ['1/3', ['2/6'], ['0.333']],
    ['1.6e-19±1e-21', ['1.61e-19'], ['0', '1.62e-19']],
  ])('the key %s', (key, right, wrong) => {
    expect([...right, ...wrong].filter((given) => accepts(key, given))).toEqual(right);
  });

  it('includes both ends of any tolerance, and writes the key as it reads it', () => {
    const thousandths = (count) => (count / 1000).toFixed(3);
    fc.assert(
      fc.property(fc.integer({ min: -1e7, max: 1e7 }), fc.integer({ min: 1, max: 1e7 }), (value, within) => {
        const [key] = parseAccepted(`${thousandths(value)}±${thousandths(within)}`);
        const tried = [-within - 1, -within, within, within + 1].map((step) => thousandths(value + step));
        expect(tried.map((given) => acceptsNumber(key, given))).toEqual([false, true, true, false]);
        expect(parseAccepted(formatAnswer(key))).toEqual([key]);
      }),
    );
  });
});
