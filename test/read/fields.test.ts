import { expect, it } from 'vitest';
import { readFields } from '../../src/read/fields.js';

/** One group for each string of marked labels. */
const columns = (field, labels, marks, block = {}) =>
  marks.map((marked) => ({
    group: { field, block, boxes: [...labels].map((label) => ({ label })) },
    labels: [...marked],
    confidence: 0.9,
    doubt: null,
  }));
const id = (...marks) => readFields(columns('studentId', '0123456789', marks)).fields.studentId;

it('keeps leading zeros, and drops the empty columns at either end', () => {
  expect(id('', '0', '4', '2', '')).toEqual({ value: '042', doubt: null });
});

it('doubts two marks in a column, and an empty column between digits', () => {
  expect(id('1', '37', '5').doubt).toBe('position 2: 3 and 7 are marked together');
  expect(id('1', '4', '', '5').doubt).toBe('position 3: nothing is marked');
});

it('takes an empty column between letters for a space', () => {
  expect(readFields(columns('name', 'ABC', ['A', '', 'C', ''])).fields.name).toEqual({
    value: 'A C',
    doubt: null,
  });
});

it('makes a field named like a question into that question', () => {
  const { fields, answers } = readFields(columns('q7', '0123456789', ['2', '0']));
  expect(fields).toEqual({});
  expect(answers).toMatchObject([{ number: 7, marked: '20', doubt: null }]);
});
