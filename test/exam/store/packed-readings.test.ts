import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PackedReadings } from '../../../src/exam/store/packed-readings.js';
import type { Reading } from '../../../src/read/reading.js';

const question = fc.record({
  number: fc.integer({ min: 1, max: 3 }),
  marked: fc.constantFrom('', 'A', 'BC'),
  margin: fc.boolean(),
  written: fc.constantFrom(null, 'D'),
  confidence: fc.constantFrom(0, 0.5, 0.5001, 1),
  doubt: fc.constantFrom(null, 'a mark is faint'),
});

const readingOf = (questions: Reading['questions']): Reading => ({
  format: 1,
  layout: 'classic',
  fields: { studentId: { value: '12', doubt: null } },
  questions,
});

test('packed readings equal the given ones, also as JSON and when sent to a thread', () => {
  const sheets = fc.array(fc.array(question, { maxLength: 300, size: 'max' }), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(sheets, (all) => {
      const [store, given] = [new PackedReadings(), all.map(readingOf)];
      const packed = given.map((reading) => store.pack(reading));
      expect(JSON.stringify(packed)).toBe(JSON.stringify(given));
      expect(structuredClone(packed)).toEqual(given);
    }),
    { seed: 1, numRuns: 8 },
  );
});

test('equal plain answers of two sheets are one object', () => {
  const store = new PackedReadings();
  const plain = { number: 1, marked: 'A', margin: false, written: null, confidence: 0.9, doubt: null };
  const [first, second] = [plain, { ...plain }].map((one) => store.pack(readingOf([one])));
  expect(second.questions[0]).toBe(first.questions[0]);
});

test('a program can set the questions of one packed reading', () => {
  const store = new PackedReadings();
  const [given] = fc.sample(fc.array(question, { minLength: 2 }), 1);
  const [changed, other] = [given, given].map((questions) => store.pack(readingOf(questions)));
  changed.questions = given.slice(1);
  expect([changed, other]).toEqual([readingOf(given.slice(1)), readingOf(given)]);
});
