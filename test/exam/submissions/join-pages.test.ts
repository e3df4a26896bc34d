import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { answersScoring, graded, heldIn, idOf, kindsOf, randomKey, remedyOf } from '../classes.js';
import { readingOf, sheetOf, shortLayout } from '../fixtures.js';

const ROWS = 8;
const KEY = randomKey(9, 3 * ROWS);
const SCORES = [22, 19, 16, 20];

const LAYOUTS = range(3).map((page) => {
  const layout = shortLayout(ROWS);
  const blocks = [{ ...layout.blocks[0], first: 1 + ROWS * page }];
  return { ...layout, name: `page${page + 1}`, blocks, part: { number: page + 1, of: 3 } };
});

/** `b2` is the second student's second page. It names its student if it is in capitals, and `b2*` is a second scan. */
function pageOf(name) {
  const [student, page] = ['abcd'.indexOf(name[0].toLowerCase()), Number(name[1]) - 1];
  const reading = readingOf(
    answersScoring(SCORES[student], KEY),
    /^[A-D]/.test(name) ? { studentId: idOf(student) } : {},
  );
  const questions = reading.questions.slice(ROWS * page, ROWS * (page + 1));
  return sheetOf(
    name,
    [],
    {},
    { fileName: undefined, layout: LAYOUTS[page], reading: { ...reading, questions } },
  );
}

const stack = (names, changes) => graded(names.split(' ').map(pageOf), { keys: KEY, changes });
const scoresOf = ({ sheets }) => Object.fromEntries(sheets.map(({ student, score }) => [student?.id, score]));
const right = (count) => Object.fromEntries(range(count).map((place) => [idOf(place), SCORES[place]]));

describe('pages that name their student', () => {
  it('are joined in any order', () => {
    const names = 'A1 A2 A3 B1 B2 B3 C1 C2 C3'.split(' ');
    fc.assert(
      fc.property(fc.shuffledSubarray(names, { minLength: names.length }), (order) => {
        const results = stack(order.join(' '));
        expect([scoresOf(results), results.findings]).toEqual([right(3), []]);
      }),
    );
  });

  it('are held while one is missing, and keep the full maximum', () => {
    const results = stack('A1 A3 B1 B2 B3');
    expect([kindsOf(results), heldIn(results)]).toEqual([['missing-page'], ['A1']]);
    expect(results.findings[0].evidence).toContain('Page 2 of 3 is missing');
    expect(results.sheets[0].maxScore).toBe(KEY.length);
  });

  it('count once where one is scanned twice', () => {
    const names = 'A1 A2 A3 B1 B2 B3 A2*';
    const results = stack(names);
    expect([kindsOf(results), scoresOf(results)]).toEqual([['doubled-page'], right(2)]);
    expect(heldIn(stack(names, remedyOf(results.findings[0], 'remove')))).toEqual([]);
  });

  it('stay two submissions where two whole sets give one ID', () => {
    expect(kindsOf(stack('A1 A2 A3 A1* A2* A3*'))).toEqual(['shared-student']);
  });

  it("keep a page's correction when the missing one arrives", () => {
    const changes = [{ kind: 'answer', sheet: 'A3', question: 17, value: '' }];
    expect(stack('A3 A1 A2', changes).sheets[0].answers[16]).toMatchObject({
      answer: '',
      source: 'corrected',
    });
  });
});

describe('pages that do not', () => {
  it.each([
    ['in order', 'A1 a2 a3 B1 b2 b3 C1 c2 c3'],
    ['last page first', 'c3 c2 C1 b3 b2 B1 a3 a2 A1'],
  ])('are joined by the stack, %s', (_, names) => {
    const results = stack(names);
    expect([scoresOf(results), results.findings]).toEqual([right(3), []]);
  });

  it('hold only the student whose page is missing', () => {
    expect(heldIn(stack('A1 a2 a3 B1 b3 C1 c2 c3'))).toEqual(['B1']);
  });

  it('are joined to the student whom a person names', () => {
    const changes = [{ kind: 'student', sheet: 'a2', value: idOf(0) }];
    const results = stack('A1 a3 B1 b2 b3 a2', changes);
    expect([scoresOf(results), results.sheets[0].status]).toEqual([right(2), 'ok']);
  });

  it('give no wrong score as ok, wherever one page is moved', () => {
    const names = 'A1 a2 a3 B1 b2 b3 C1 c2 c3 D1 d2 d3'.split(' ');
    const wrong = range(names.length).flatMap((from) =>
      range(names.length).flatMap((to) => {
        const order = names.toSpliced(from, 1).toSpliced(to, 0, names[from]).join(' ');
        const isMixed = ({ pages }) => new Set(pages.map(({ name }) => name[0].toLowerCase())).size > 1;
        return stack(order).sheets.some((sheet) => sheet.status === 'ok' && isMixed(sheet)) ? [order] : [];
      }),
    );
    expect(wrong).toEqual([]);
  });
});
