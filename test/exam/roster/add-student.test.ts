import { expect, it } from 'vitest';
import { gradeExam } from '../../../src/exam/grade-exam.js';
import { gradebookTable } from '../../../src/exam/output/gradebooks.js';
import { withStudent } from '../../../src/exam/roster/add-student.js';
import { fitRoster } from '../../../src/exam/roster/fit-roster.js';
import { keysOf, parseRoster, rowsOf, sheetOf } from '../fixtures.js';

const CANVAS = ['Student;ID;SIS User ID;SIS Login ID;Section', 'Student 01;71;100123;one;S1'];

/** The roster with Student 02 added under the last of these IDs, and the results of a sheet for each. */
function withLatecomer(lines, ids) {
  const { roster: given } = parseRoster(rowsOf(...lines));
  const roster = withStudent(given, fitRoster(given, ids).roster, { id: ids.at(-1), name: 'Student 02' });
  const sheets = ids.map((studentId, place) => sheetOf(`${place}.jpg`, ['A', 'C'], { studentId }));
  return { roster, results: gradeExam({ title: 'Quiz', sheets, keys: keysOf(['A', 'B']), roster }) };
}

const namesIn = ({ sheets }) => sheets.map(({ student }) => student?.name);

it('a student who is added gets their sheet, and a row that the gradebook can match', () => {
  const { roster, results } = withLatecomer(CANVAS, ['100123', '100456']);
  expect(namesIn(results)).toEqual(['Student 01', 'Student 02']);
  expect(gradebookTable('canvas', results, { roster }).table.at(-1)).toEqual([
    'Student 02',
    '',
    '100456',
    '',
    '',
    1,
  ]);
});

it('a student whose row would have no ID is left out of the gradebook, and named', () => {
  const lines = ['Matrikelnummer;Name;Username', '100123;Student 01;one'];
  const { roster, results } = withLatecomer(lines, ['100123', '100456']);
  const { table, warnings } = gradebookTable('blackboard', results, { roster });
  expect(table.slice(1)).toEqual([['one', 1]]);
  expect(warnings.join()).toMatch(/Left out, since the roster has none of the IDs .*Student 02/);
});

it('the others still match where a spreadsheet has dropped their leading zeros', () => {
  const { results } = withLatecomer(['id;name', '1234;Student 01'], ['001234', '005678']);
  expect(namesIn(results)).toEqual(['Student 01', 'Student 02']);
});

it('an ID that the roster has is refused', () => {
  expect(() => withLatecomer(CANVAS, ['100123'])).toThrow('already has the ID 100123, for Student 01');
});
