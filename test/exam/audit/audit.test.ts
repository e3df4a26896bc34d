import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import {
  answersScoring,
  classScoring,
  graded,
  heldIn,
  KEY_A,
  KEY_B,
  kindsOf,
  randomKey,
  remedyOf,
  studentSheet,
} from '../classes.js';
import { sheetOf } from '../fixtures.js';

const CLASS = classScoring([18, 15, 13, 17, 12, 16]);
const VERSIONS = { A: KEY_A, B: KEY_B };
const inVersions = (a, b) => [
  ...classScoring(a, KEY_A, { version: 'A' }),
  ...classScoring(b, KEY_B, { version: 'B' }, 20),
];

describe('no finding', () => {
  it.each([
    ['an ordinary class', CLASS],
    ['a weak student', classScoring([18, 15, 3, 17])],
    ['a hard exam', classScoring([7, 9, 6, 8, 5, 10, 7, 6, 8, 9, 4, 7])],
    ['a class of three', classScoring([6, 11, 8])],
    ['a student with full marks', classScoring([20, 14, 12])],
    [
      'a student who ran out of time',
      [
        ...CLASS,
        studentSheet(
          9,
          KEY_A.map((one, row) => (row < 6 ? one : '')),
        ),
      ],
    ],
  ])('is made of %s', (_, sheets) => expect(graded(sheets).findings).toEqual([]));

  it('is made of a weak student or a small class in versions', () => {
    expect(graded(inVersions([5, 16], [12]), { keys: VERSIONS }).findings).toEqual([]);
  });
});

describe('the version', () => {
  const sheets = [
    ...inVersions([16, 14], [17]),
    studentSheet(9, answersScoring(18, KEY_B), { version: 'A' }),
  ];

  it('is held where another key fits far better, and both scores are shown', () => {
    const results = graded(sheets, { keys: VERSIONS });
    expect([kindsOf(results), heldIn(results)]).toEqual([['better-key'], ['s9.jpg']]);
    expect(results.findings[0].evidence).toContain(`scores ${results.sheets[3].score} of 20`);
    expect(results.findings[0].evidence).toContain('18 of 20 by the key of version B');
  });

  it('is settled either way, and stays settled when a sheet is added', () => {
    const { findings, sheets: before } = graded(sheets, { keys: VERSIONS });
    const more = [studentSheet(10, KEY_A, { version: 'A' }), ...sheets];
    const after = (action) =>
      graded(more, { keys: VERSIONS, changes: remedyOf(findings[0], action) }).sheets[4];
    expect(after('choose-version')).toMatchObject({ score: 18, status: 'ok' });
    expect(after('accept')).toMatchObject({ score: before[3].score, status: 'ok' });
  });

  it.each([
    ['', 'No version is marked'],
    ['C', 'There is no key for version C'],
  ])('"%s" gives no score', (version, said) => {
    const results = graded([studentSheet(0, answersScoring(17, KEY_B), { version })], { keys: VERSIONS });
    expect(results.sheets[0]).toMatchObject({ score: null, status: 'review' });
    expect(results.findings[0].evidence).toMatch(new RegExp(`${said}.*17 of 20 as version B`));
  });

  it('is held where one key scores two versions, as is a sheet that may be of the other', () => {
    const mismarked = studentSheet(9, answersScoring(18, KEY_B), { version: 'A' });
    const results = graded([...inVersions([16, 17, 15, 18], [17]), mismarked]);
    expect(heldIn(results)).toEqual(['s20.jpg', 's9.jpg']);
  });

  it('is only warned of where one key fits both', () => {
    const results = graded([
      ...classScoring([16], KEY_A, { version: 'A' }),
      ...classScoring([15], KEY_A, { version: 'B' }, 1),
    ]);
    expect([kindsOf(results), heldIn(results)]).toEqual([['one-key-for-versions'], []]);
  });
});

describe('the key', () => {
  it.each([
    ["is another exam's", CLASS, randomKey(3)],
    ['lacks a line', CLASS, KEY_A.toSpliced(2, 1)],
    ['is swapped between versions', inVersions([16, 14, 17], [15, 18, 13]), { A: KEY_B, B: KEY_A }],
    ["is another exam's, in a tiny class", inVersions([16, 14], [15]), { A: randomKey(3), B: randomKey(4) }],
  ])('holds every sheet when it %s', (_, sheets, keys) => {
    const results = graded(sheets, { keys });
    expect(kindsOf(results)).toContain('key-fits-nobody');
    expect(heldIn(results)).toHaveLength(sheets.length);
  });

  it('is confirmed once, and questioned again when it is replaced', () => {
    const changes = remedyOf(graded(CLASS, { keys: randomKey(3) }).findings[0], 'accept');
    expect(kindsOf(graded(CLASS, { keys: randomKey(3), changes }))).not.toContain('key-fits-nobody');
    expect(kindsOf(graded(CLASS, { keys: randomKey(4), changes }))).toContain('key-fits-nobody');
  });

  it('that stops short names what it lacks', () => {
    const results = graded(CLASS, { keys: KEY_A.slice(0, 15) });
    expect(results.findings).toMatchObject([{ kind: 'key-stops-short', holds: true }]);
    expect(results.warnings.join()).toContain('questions 16 to 20');
  });

  it('that stops short holds a class with few sheets of each version', () => {
    const keys = { A: KEY_A.slice(0, 18), B: KEY_B.slice(0, 18) };
    expect(heldIn(graded(inVersions([16, 14], [15]), { keys }))).toHaveLength(3);
  });

  it('may leave out rows that nobody answered', () => {
    const sheets = range(4).map((place) =>
      studentSheet(place, [...answersScoring(15, KEY_A, place), '', '']),
    );
    expect(graded(sheets).findings).toEqual([]);
  });
});

describe('an odd sheet', () => {
  const blank = KEY_A.map(() => '');
  const mean = graded(CLASS).percents.mean;

  it.each([
    ['spare', sheetOf('odd.jpg', blank)],
    ['key-sheet', sheetOf('odd.jpg', KEY_A)],
    ['key-sheet', sheetOf('odd.jpg', KEY_A, { studentId: '000000' })],
    ['no-answers', studentSheet(9, blank, {}, { name: 'odd.jpg' })],
    ['other-form', studentSheet(9, randomKey(5, 30), {}, { name: 'odd.jpg' })],
  ])('is held as %s, and stays out of the statistics', (kind, sheet) => {
    const results = graded([...CLASS, sheet]);
    expect([kindsOf(results), heldIn(results), results.percents.mean]).toEqual([[kind], ['odd.jpg'], mean]);
    const changes = remedyOf(results.findings[0], 'remove');
    expect(graded([...CLASS, sheet], { changes }).sheets).toHaveLength(CLASS.length);
  });

  it("that is accepted as a student's still needs that student", () => {
    const sheets = [...CLASS, sheetOf('odd.jpg', KEY_A)];
    const changes = remedyOf(graded(sheets).findings[0], 'accept');
    expect(kindsOf(graded(sheets, { changes }))).toEqual(['no-student']);
  });

  it.each([
    ['down', KEY_A.toSpliced(4, 0, '').slice(0, -1)],
    ['up', [...KEY_A.toSpliced(4, 1), '']],
  ])('whose answers slipped a row %s is scored as marked, and can be moved back', (_, marks) => {
    const sheets = [...CLASS, studentSheet(9, marks)];
    const results = graded(sheets);
    expect(kindsOf(results)).toEqual(['row-off']);
    expect(results.sheets[6].score).toBe(marks.filter((mark, row) => mark === KEY_A[row]).length);
    const moved = graded(sheets, { changes: remedyOf(results.findings[0], 'correct-answer') }).sheets[6];
    expect(moved.score).toBeGreaterThanOrEqual(18);
    expect(moved.status).toBe('ok');
  });

  it('with a double mark is held only if one of the marks is right', () => {
    const keys = [...'ABCDE'];
    const withFirst = (marks) => graded([studentSheet(0, [marks, ...'BCDE'])], { keys });
    expect([heldIn(withFirst('AB')), heldIn(withFirst('BC'))]).toEqual([['s0.jpg'], []]);
    expect(graded([studentSheet(0, ['AB', ...'BCDE'])], { keys: [...'ABCD', 'AE'] }).findings).toEqual([]);
  });

  describe('with a double mark, where other questions take several boxes', () => {
    const keys = [...KEY_A.slice(0, 16), 'AB', 'CD', 'AE', 'BC'];
    const withSecondBox = (letter) => [letter, letter === 'A' ? 'B' : 'A'].sort().join('');
    const doubling = (place, questions) =>
      studentSheet(
        place,
        keys.map((right, index) => (questions.includes(index) ? withSecondBox(right) : right)),
      );
    const others = classScoring([12, 10, 13, 11, 12, 9, 14, 12], keys, {}, 1);

    it('is held if the class knew which questions take one', () => {
      const results = graded([doubling(0, [2]), ...others], { keys });
      expect([kindsOf(results), heldIn(results)]).toEqual([['double-mark'], ['s0.jpg']]);
    });

    it('is not held if the class often marks several', () => {
      const guessers = range(4).map((place) => doubling(20 + place, [place, place + 5]));
      expect(graded([...guessers, ...others], { keys }).findings).toEqual([]);
    });

    it('is held alone where the key has just one such answer', () => {
      const rules = { accept: { 20: ['BC'] } };
      const sheet = studentSheet(0, KEY_A.with(2, withSecondBox(KEY_A[2])));
      expect(kindsOf(graded([sheet], { rules }))).toEqual(['double-mark']);
    });

    it('is not held for a third box where two are wanted', () => {
      expect(graded([studentSheet(0, keys.with(16, 'ABC')), ...others], { keys }).findings).toEqual([]);
    });
  });
});

it('no score is below the lowest that is set', () => {
  const scoreAbove = (minScore) =>
    graded(classScoring([2]), { rules: { penalty: 0.5 }, minScore }).sheets[0].score;
  expect([null, 0].map(scoreAbove)).toEqual([-7, 0]);
});
