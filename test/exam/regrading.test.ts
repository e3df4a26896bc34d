import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inForce } from '../../src/exam/corrections.js';
import { gradeExam, Grader } from '../../src/exam/grade-exam.js';
import { keysOf, rosterOf, sheetOf } from './fixtures.js';

const IDS = ['101', '202', '303'];
const sheets = IDS.map((studentId, place) => sheetOf(`s${place}`, ['A', 'BC'[place % 2]], { studentId }));
const exam = { title: 'Quiz', keys: keysOf(['A', 'B']), roster: rosterOf(...IDS, '404') };

const change = (kind, more) =>
  fc.record({ kind: fc.constant(kind), sheet: fc.constantFrom('s0', 's1', 's2'), ...more });
const anyChange = fc.oneof(
  change('answer', { question: fc.constantFrom(1, 2), value: fc.constantFrom('A', 'B', '', null) }),
  change('student', { value: fc.constantFrom('101', '404', null) }),
  change('field', { field: fc.constant('studentId'), value: fc.constantFrom('202', '999', null) }),
  change('removed', { value: fc.constantFrom(true, null) }),
);

test('grading again after each correction gives what grading afresh does', () => {
  fc.assert(
    fc.property(fc.array(anyChange, { minLength: 4 }), (all) => {
      const grader = new Grader(exam);
      for (let count = 0; count <= all.length; count++) {
        const changes = all.slice(0, count);
        expect(grader.grade(sheets, inForce(changes))).toEqual(gradeExam({ ...exam, sheets, changes }));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
