import { describe, expect, it } from 'vitest';
import { parseNumberKey } from '../../../src/key/number-answer.js';
import { shapesForKey } from '../../../src/pdf/sheet/shape-from-key.js';

const keyOf = (...entries) => ({
  version: null,
  entries: entries.map((entry, place) => ({ number: place + 1, accepted: [], ...entry })),
});
const letter = (answer, more = {}) => ({ accepted: [{ answer }], ...more });
const number = (text) => ({ kind: 'number', accepted: [parseNumberKey(text)] });
const choice = (choices) => ({ kind: 'choice', choices });

describe('shapesForKey', () => {
  it('gives each question what the key states of it', () => {
    const key = keyOf(
      letter('B', { choices: 3 }),
      letter('F', { labels: ['T', 'F'] }),
      letter('40'),
      { kind: 'written', lines: 9 },
      { number: 6, ...letter('A') },
    );
    expect(shapesForKey(key, { choices: 4, numbers: 'written' })).toEqual([
      choice(3),
      { kind: 'true-false' },
      { kind: 'written-number', positions: 6 },
      { kind: 'written', lines: 9 },
      choice(4),
      choice(4),
    ]);
  });

  it('takes plain digits for the places of choices', () => {
    expect(shapesForKey(keyOf(letter('3'), letter('16')))).toEqual([choice(6), choice(6)]);
  });

  it('gives no answer away', () => {
    const one = shapesForKey(keyOf(letter('A'), letter('G'), number('7'), number('-123.45')));
    expect(one).toEqual(shapesForKey(keyOf(letter('G'), letter('BC'), number('1000000'), number('1/2'))));
    expect(one).toEqual([choice(7), choice(7), ...Array(2).fill({ kind: 'number', positions: 8 })]);
  });

  it.each([
    ['1e-7', 10],
    ['1/3', 6],
    ['3.14159265358979323±0.01', 10],
    ['123456789012345', 16],
  ])('has room to write %s', (text, positions) => {
    expect(shapesForKey(keyOf(number(text)))).toEqual([{ kind: 'number', positions }]);
  });

  it.each([
    [keyOf(letter('E')), { choices: 4 }, /"E" for question 1, whose boxes are A, B, C, D/],
    [keyOf(letter('A'), letter('A')), { questions: 1 }, /question 2/],
    [keyOf(letter('Y', { labels: ['Y', 'N'] })), {}, /labels the boxes of question 1 Y, N/],
    [keyOf(number('6.02e23')), {}, /cannot be written in the 16 places/],
    [keyOf({ number: 5000, ...letter('A') }), {}, /from 1 to 2000/],
  ])('refuses what it cannot print: %#', (key, options, message) => {
    expect(() => shapesForKey(key, options)).toThrow(message);
  });
});
