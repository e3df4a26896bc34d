import { describe, expect, it } from 'vitest';
import { readFields } from '../../src/read/fields.js';
import { cellsOf } from '../handwriting/cells/cells.js';

/** One group for each string of marked labels. */
const columns = (field, labels, marks, block = {}) =>
  marks.map((marked) => ({
    group: { field, block: { field, ...block }, boxes: [...labels].map((label) => ({ label })) },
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

describe('with handwriting', () => {
  const writing = (value, doubt = null) => ({ value, doubt, cells: cellsOf(value), probability: 0.99 });
  const read = (field, marks, written) =>
    readFields(columns(field, '0123456789', marks), new Map([[field, written]]));

  it('the marks count, and writing that contradicts them is a doubt', () => {
    const { studentId } = read('studentId', ['1', '2', '3'], writing('128')).fields;
    expect(studentId).toMatchObject({ value: '123', doubt: '123 is marked, but the writing reads as 128' });
    expect(studentId.marked).toEqual({ value: '123', doubt: null, groups: ['1', '2', '3'] });
    expect(studentId.written).toEqual({ value: '128', doubt: null, cells: cellsOf('128') });
  });

  it('unclear writing beside clear marks is no doubt', () => {
    expect(read('studentId', ['1', '2', '3'], writing('1?3', 'unclear')).fields.studentId.doubt).toBeNull();
  });

  it('the writing counts, with its doubt, where nothing is marked', () => {
    expect(read('studentId', ['', ''], writing('4?', 'unclear')).fields.studentId).toMatchObject({
      value: '4?',
      doubt: 'unclear',
    });
    expect(read('q3', [], writing('-0.5')).answers).toMatchObject([
      { number: 3, marked: '-0.5', confidence: 0.99 },
    ]);
  });

  it('the cells above a grid that no grade rests on raise no doubt', () => {
    const course = (marks, written) => read('course', marks, written).fields.course;
    expect(course(['1', '2', '3'], writing('128'))).toMatchObject({ value: '123', doubt: null });
    expect(course(['', ''], writing('4?', 'unclear'))).toMatchObject({ value: '', doubt: null });
    expect(course(['', ''], writing('47'))).toMatchObject({ value: '47', doubt: null });
  });

  it('empty cells are a blank answer', () => {
    expect(read('q3', [], null).answers).toMatchObject([{ number: 3, marked: '', doubt: null }]);
  });
});
