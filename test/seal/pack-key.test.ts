import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { packKey, unpackKey } from '../../src/seal/pack-key.js';

const keyOf = (answers) => ({
  version: null,
  entries: answers.map((answer, i) => ({ number: i + 1, accepted: answer ? [{ answer }] : [] })),
});

const points = fc.constantFrom(0, 2, 0.5, 1 / 3);
const answer = fc.oneof(
  fc.subarray([...'ABCDEFGHZ'], { minLength: 1 }).map((letters) => letters.join('')),
  fc.constantFrom('CA', 'AA', '12', 'Да'),
);
const entry = fc.record(
  {
    number: fc.oneof(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 250, max: 260 })),
    accepted: fc.array(fc.record({ answer, points }, { requiredKeys: ['answer'] }), { maxLength: 2 }),
    points,
    partial: fc.boolean(),
    role: fc.constantFrom('bonus', 'dropped'),
  },
  { requiredKeys: ['number', 'accepted'] },
);

it('gives any key back', () => {
  const entries = fc.uniqueArray(entry, { selector: ({ number }) => number });
  fc.assert(
    fc.property(fc.constantFrom(null, 'B'), entries, (version, unsorted) => {
      const key = { version, entries: unsorted.toSorted((a, b) => a.number - b.number) };
      expect(unpackKey(packKey(key))).toEqual(key);
    }),
    { numRuns: 400 },
  );
});

it('spends five bits on an answer of several letters, and under three on a single one', () => {
  expect(packKey(keyOf(range(85).map(() => 'ABCDE')))).toHaveLength(2 + Math.ceil((85 * 5) / 8));
  expect(packKey(keyOf(range(200).map(() => 'E')))).toHaveLength(2 + Math.ceil((200 * Math.log2(6)) / 8));
});

it('keeps the bytes of format 1', () => {
  // AC, nothing and B are 5, 0 and 2 in base 8, lowest first: 133.
  expect(unpackKey(Uint8Array.of(3, 3, 0, 133))).toEqual(keyOf(['AC', '', 'B']));
  // C and A are 3 and 1 in base 4: 7.
  expect(unpackKey(Uint8Array.of(128 + 3, 2, 7))).toEqual(keyOf(['C', 'A']));
});
