import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { choicesOf } from '../../src/base/spelling.js';
import { gradeExam } from '../../src/exam/grade-exam.js';
import { gradeReading } from '../../src/exam/grade-reading.js';
import { applyRules } from '../../src/key/rules.js';
import { gradeFor, parseBands } from '../../src/exam/scoring/bands.js';
import { draftOf, keysOf, sheetOf, shortLayout } from './fixtures.js';

const LABELS = [...'ABCDE'];
const graded = (answers, key, rules) => gradeReading(sheetOf('s', answers), keysOf(key, rules));

describe('one answer', () => {
  it.each([
    ['AC', 'AC', {}, 1, 'right'],
    ['AC', 'CA', {}, 1, 'right'],
    ['A', 'AC', {}, 0, 'wrong'],
    ['', 'A', {}, 0, 'blank'],
    ['C', 'A|C', {}, 1, 'right'],
    ['AC', 'A|C', { partial: true }, 0, 'wrong'],
    ['C', 'A=3|C=1', {}, 1, 'partial'],
    ['A', 'AC', { partial: true, points: 3 }, 1.5, 'partial'],
    ['ABC', 'AC', { partial: true }, 0.5, 'partial'],
    ['AB', 'AC', { partial: true, penalty: 0.25 }, -0.25, 'wrong'],
    ['', 'A', { penalty: 0.25 }, 0, 'blank'],
    ['', 'A', { blank: 0.2 }, 0.2, 'blank'],
    ['B', 'A', { accept: { 1: ['B'] }, weights: { 1: 4 } }, 4, 'right'],
    ['B', 'A', { bonus: [1], penalty: 1 }, 0, 'wrong'],
    ['', 'A', { free: [1] }, 1, 'right'],
    ['A', 'A', { drop: [1] }, 0, 'unscored'],
  ])('%j against %j under %j earns %d', (answer, key, rules, points, verdict) => {
    expect(graded([answer], [key], rules).answers[0]).toMatchObject({ points, verdict });
  });

  it('earns no more than the question is worth, and all of it only for the whole answer', () => {
    const letters = fc.subarray(LABELS).map((chosen) => chosen.join(''));
    fc.assert(
      fc.property(letters, letters.filter(Boolean), (answer, key) => {
        const { score } = graded([answer], [key], { partial: true });
        return score >= 0 && score <= 1 && (score === 1) === (answer === key);
      }),
    );
  });

  it('tells labels of several characters apart', () => {
    expect(choicesOf('1210', ['1', '10', '12', '21'])).toEqual(['10', '12']);
    expect(choicesOf('AA', LABELS)).toBeNull();
  });
});

describe('a sheet', () => {
  it('counts a bonus in the score alone, and leaves out what is dropped or not in the key', () => {
    const sheet = graded(['A', 'B', 'C', 'D', 'E'], ['A', 'B', 'C', 'D'], { bonus: [2], drop: [3] });
    expect(sheet).toMatchObject({ score: 3, maxScore: 2, percent: 150, status: 'ok' });
  });

  it('scores the letters in the margin instead of the boxes', () => {
    const [answer] = graded([{ marked: 'AC', margin: true, written: 'A' }], ['A']).answers;
    expect(answer).toMatchObject({ answer: 'A', source: 'written', points: 1 });
  });

  it('is in review when writing in the margin was not read', () => {
    expect(graded([{ marked: 'AC', margin: true }], ['A']).status).toBe('review');
  });

  it('is in review only for doubts that can change its score', () => {
    const answers = ['A', { marked: 'B', doubt: 'faint mark', confidence: 0.3 }];
    expect(graded(answers, ['A', 'B']).doubts).toEqual([
      { about: 'answer', question: 2, reason: 'faint mark', confidence: 0.3 },
    ]);
    expect(graded(answers, ['A']).status).toBe('ok');
    expect(graded(answers, ['A', 'B'], { drop: [2] }).status).toBe('ok');
    expect(gradeReading(sheetOf('s', answers), [])).toMatchObject({ score: null, status: 'review' });
  });

  it('is in review while its key is in doubt or does not fit the form', () => {
    const draft = {
      version: null,
      entries: [{ number: 1, accepted: [{ answer: 'A' }], doubt: 'faint mark' }],
    };
    expect(gradeReading(sheetOf('s', ['A']), applyRules([draft], {})).status).toBe('review');
    expect(gradeReading(sheetOf('s', ['A']), applyRules([draft], { accept: { 1: ['A'] } })).status).toBe(
      'ok',
    );
    expect(graded(['A'], ['F']).doubts[0].reason).toContain('"F" for question 1');
    expect(graded(['A'], ['A', 'B']).doubts[0].reason).toContain('question 2');
  });

  it('scores a number that the form holds in a field', () => {
    const layout = shortLayout(1, {
      field: 'q2',
      count: 2,
      labels: [...'0123456789'],
      origin: [0, 0],
      choiceStep: [0, 5],
      groupStep: [5, 0],
      box: { width: 3, height: 3 },
    });
    const score = (value) =>
      gradeReading(sheetOf('s', ['A', value], {}, { layout }), keysOf(['A', '12'])).score;
    expect([score('12'), score('21')]).toEqual([2, 1]);
  });

  it('reaches a band that sums of tenths would miss by rounding', () => {
    const sheets = [sheetOf('s', [...'AAAAAAAAAB'])];
    const keys = keysOf([...'AAAAAAAAAA'], { points: 0.1 });
    expect(gradeExam({ title: '', sheets, keys, bands: parseBands('F=0, A=90') }).sheets[0].grade).toBe('A');
    expect(gradeFor(-5, parseBands('A=90,F=0'))).toBe('F');
    expect(() => parseBands('A=90,B=80')).toThrow('No grade starts at 0%');
  });

  it('refuses a rule for a question that the key lacks', () => {
    expect(() => keysOf(['A'], { drop: [7] })).toThrow('question 7');
  });
});

describe('several keys', () => {
  const keys = applyRules([draftOf(['A'], 'A'), draftOf(['B'], 'B')], {});

  it('are chosen by version, and never guessed', () => {
    const versions = ['A', 'b', 'C', '', { value: 'B', doubt: 'faint mark' }];
    const sheets = versions.map((version, place) => sheetOf(`s${place}`, ['B'], { version }));
    const results = gradeExam({ title: '', sheets, keys });
    expect(results.sheets.map(({ score, status }) => `${score} ${status}`)).toEqual([
      '0 ok',
      '1 ok',
      'null review',
      'null review',
      '1 review',
    ]);
    expect(results.groups.map(({ label, scores }) => [label, scores.count])).toEqual([
      ['Version A', 1],
      ['Version B', 2],
    ]);
  });

  it('give item statistics only where sheets share their own key', () => {
    const sheets = ['A', 'B', 'A'].map((answer, place) =>
      sheetOf(`s${place}`, ['A'], {}, { ownKey: keysOf([answer])[0] }),
    );
    const results = gradeExam({ title: '', sheets, keys: [] });
    expect(results.sheets.map(({ score }) => score)).toEqual([1, 0, 1]);
    expect(results.groups.map(({ scores, items }) => [scores.count, items.length])).toEqual([
      [2, 1],
      [1, 0],
    ]);
  });
});
