import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { agreement, CONTRADICTION } from '../../../src/handwriting/cells/agreement.js';
import { readText } from '../../../src/handwriting/cells/read-text.js';
import { cellsOf } from './cells.js';

describe('a written number', () => {
  it.each([
    ['-0.5 ', '-0.5'],
    ['  12', '12'],
    ['0,25', '0.25'],
    ['.50', '.50'],
    ['3. ', '3'],
    ['8. - .', '8'],
    [' . . ', ''],
    ['1/2', '1/2'],
    ['   ', ''],
  ])('"%s" is %s', (text, value) => {
    expect(readText(cellsOf(text), 'number')).toMatchObject({ value, doubt: null });
  });

  it.each([
    [cellsOf('1 5'), 'is empty'],
    [cellsOf('1?5'), 'cell 2 is unclear'],
    [cellsOf('25', { 1: 0.85, 7: 0.15 }), 'cell 3 is unclear'],
    [cellsOf({ ' ': 0.8, '-': 0.2 }, '5'), 'cell 1 is unclear'],
    [cellsOf('3', { 0: 0.7, '?': 0.3 }, '8'), 'cell 2 is unclear'],
    [cellsOf('1.2.3'), 'not a number'],
    [cellsOf('5-'), 'not a number'],
    [cellsOf('- '), 'not a number'],
    [cellsOf('1,250'), 'thousands'],
  ])('%j has a doubt', (cells, words) => {
    expect(readText(cells, 'number').doubt).toContain(words);
  });

  it('is sure where only a point and a comma, or a number and nonsense, are rivals', () => {
    const cells = cellsOf('2', { '.': 0.5, ',': 0.5 }, { 5: 0.9, '-': 0.1 });
    expect(readText(cells, 'number')).toMatchObject({ value: '2.5', doubt: null });
  });
});

it('a name keeps one space between its words', () => {
  expect(readText(cellsOf('AB    CD  '), 'letters')).toMatchObject({ value: 'AB CD', doubt: null });
});

it('a doubt about a name counts its letters, whichever row they stand in', () => {
  expect(readText(cellsOf('AB      C', { D: 0.6, O: 0.4 }), 'letters').doubt).toBe('letter 4 is unclear');
});

describe('writing', () => {
  const digits = fc.stringMatching(/^\d{2,10}$/);

  it('agrees with its own text wherever it stands in the cells', () => {
    const property = fc.property(digits, fc.nat(3), fc.nat(3), (text, before, after) => {
      expect(agreement(cellsOf(' '.repeat(before), text, ' '.repeat(after)), text)).toBe(1);
    });
    fc.assert(property);
  });

  it('contradicts any other text of its length', () => {
    const property = fc.property(digits, fc.nat(), fc.integer({ min: 1, max: 9 }), (text, place, step) => {
      const other = [...text].map((digit, at) => (at === place % text.length ? (+digit + step) % 10 : digit));
      expect(agreement(cellsOf(text), other.join(''))).toBeLessThan(CONTRADICTION);
    });
    fc.assert(property);
  });

  it('contradicts nothing if it is mostly a scrawl', () => {
    const scrawl = { 3: 0.6, 8: 0.4 };
    expect(agreement(cellsOf(scrawl, scrawl, '7', scrawl, scrawl, '1'), '124569')).toBe(1);
  });

  it('contradicts marks that stop short, and nothing where it is unreadable or only a stray stroke', () => {
    expect(agreement(cellsOf('123456'), '12345')).toBeLessThan(CONTRADICTION);
    expect(agreement(cellsOf('12?456'), '123456')).toBe(1);
    expect(agreement(cellsOf('  1   '), '987654')).toBe(1);
  });
});
