import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gradeExam } from '../../src/exam/grade-exam.js';
import { keysOf, sheetOf } from './fixtures.js';

function groupOf(rows, key, rules) {
  const sheets = rows.map((row, place) =>
    sheetOf(
      `s${place}`,
      [...row].map((letter) => letter.trim()),
    ),
  );
  return gradeExam({ title: '', sheets, keys: keysOf([...key], rules) }).groups[0];
}

const near = (values) => values.map((value) => expect.closeTo(value, 4));

/** The expected figures come from Python's `statistics` module and the KR-20 formula, with A as 1. */
describe('a worked example', () => {
  const rows = [
    'AAAAAA',
    'AAAAAB',
    'AAABAB',
    'AABAAB',
    'AAABBB',
    'AABBBA',
    'ABABBB',
    'BABBAB',
    'ABBBBC',
    ' BBBBA',
  ];
  const group = groupOf(rows, 'AAAAAA');

  it('gives the figures of the exam', () => {
    const { mean, median, standardDeviation } = group.scores;
    expect([mean, median, standardDeviation, group.alpha, group.standardError]).toEqual(
      near([3.1, 3, 1.66333, 0.57831, 1.08012]),
    );
  });

  it('gives the figures of each question', () => {
    const column = (name) => group.items.map((item) => item[name]);
    expect(column('difficulty')).toEqual(near([0.8, 0.7, 0.5, 0.3, 0.5, 0.3]));
    expect(column('pointBiserial')).toEqual(near([0.28214, 0.54528, 0.29488, 0.62897, 0.46852, -0.19094]));
    expect(column('discrimination')).toEqual(near([1 / 2, 5 / 6, 2 / 3, 5 / 6, 5 / 6, 0]));
    expect(group.items[0].options.map(({ count }) => count)).toEqual([8, 1, 0, 0, 0]);
    expect(group.items[0].blanks).toBe(1);
  });

  it('warns of a wrong key, and of no other question', () => {
    const warnings = groupOf(
      rows.map((row) => row.slice(0, 5)),
      'ABAAA',
    ).items.map(({ warning }) => warning);
    expect(warnings.slice(0, 3)).toEqual([null, expect.stringContaining('answered A'), null]);
  });
});

describe('what is undefined', () => {
  it('is null for one student', () => {
    expect(groupOf(['AB'], 'AA')).toMatchObject({
      scores: { mean: 1, standardDeviation: null },
      alpha: null,
      standardError: null,
    });
  });

  it('is null with no variance, even where the points are not exact in binary', () => {
    const { alpha, items } = groupOf(['AAB', 'AAB', 'AAB'], 'AAA', { points: 0.1 });
    expect(alpha).toBeNull();
    expect(items[0]).toMatchObject({ difficulty: 1, pointBiserial: null, discrimination: null });
  });

  it('is never NaN or infinite', () => {
    const row = fc.string({ unit: fc.constantFrom('A', 'B', ' '), minLength: 3, maxLength: 3 });
    const rules = fc.constantFrom(
      {},
      { penalty: 1 / 3 },
      { points: 0 },
      { drop: [1, 2, 3] },
      { bonus: [1], free: [2] },
    );
    const finite = (value) =>
      value instanceof Object
        ? Object.values(value).every(finite)
        : typeof value !== 'number' || Number.isFinite(value);
    fc.assert(
      fc.property(fc.array(row, { maxLength: 7 }), rules, (rows, chosen) =>
        finite(groupOf(rows, 'AAB', chosen)),
      ),
    );
  });
});
