import { describe, expect, it } from 'vitest';
import { gradeExam } from '../../src/exam/grade-exam.js';
import { identify, StudentFinder } from '../../src/exam/roster/identify.js';
import { parseRoster } from '../../src/exam/roster/parse-roster.js';
import { rowsOf, sheetOf } from './fixtures.js';

const rosterOf = (...lines) => parseRoster(rowsOf(...lines)).roster;

const ROSTERS = {
  canvas: [
    'Student;ID;SIS User ID;SIS Login ID;Section;Quiz (123)',
    ';;;;;Manual Posting',
    'Points Possible;;;;;20',
    'Student 01;71;00123;one;S1;',
    'Student 02;72;00456;two;S1;',
    'Student, Test;99;;abc;S1;',
  ],
  moodle: [
    'First name;Last name;ID number;Institution;Email address;Course total',
    'Student;01;00123;;one@example.org;-',
    'Student;02;00456;;two@example.org;-',
  ],
  blackboard: [
    'Last Name;First Name;Username;Student ID;Availability;Quiz [Total Pts: 2 Score] |660463',
    '01;Student;one;00123;Yes;',
    '02;Student;two;00456;Yes;',
  ],
  brightspace: [
    'OrgDefinedId;Username;Last Name;First Name;Quiz Points Grade <Numeric MaxPoints:2>;End-of-Line Indicator',
    '#00123;#one;01;Student;;#',
    '#00456;#two;02;Student;;#',
  ],
  plain: ['Roll', 'NAME;Student_ID', 'Student 01;00123', 'Student 02;00456', 'Student 02;00456'],
};

describe('a roster', () => {
  it.each(Object.keys(ROSTERS))('is read from a %s file', (kind) => {
    expect(rosterOf(...ROSTERS[kind]).students).toMatchObject([
      { id: '00123', name: 'Student 01' },
      { id: '00456', name: 'Student 02' },
    ]);
  });

  it.each([
    [['Dear colleague'], 'No column of student IDs'],
    [['id;name'], 'no student'],
    [['id;name', '7;Student 01', '7;Student 02'], 'line 2 and, with another name, on line 3'],
    [['id;name', '1.23457E+11;Student 01'], 'shortened'],
  ])('%j is refused', (lines, message) => {
    expect(() => rosterOf(...lines)).toThrow(message);
  });
});

describe('matching', () => {
  const finder = new StudentFinder({
    students: ['00123', '00456', '00457', '12', 'a-300', '300'].map((id) => ({ id, name: '' })),
  });
  const sure = (value) => ({ value, doubt: null });

  it.each([
    [{ onSheet: sure('00123') }, '00123', undefined],
    [{ onSheet: sure('00124') }, undefined, '00123'],
    [{ onSheet: sure('00458') }, undefined, undefined],
    [{ onSheet: sure('456') }, undefined, '00456'],
    [{ onSheet: { value: '00123', doubt: 'faint mark' } }, undefined, '00123'],
    [{ onSheet: sure(''), fileName: 'quiz_00456 late.jpg' }, '00456', undefined],
    [{ fileName: '100456.jpg' }, undefined, undefined],
    [{ fileName: '00123-00456.jpg' }, undefined, undefined],
    [{ fileName: 'scan-12.jpg' }, undefined, undefined],
    [{ fileName: '12.jpg' }, '12', undefined],
    [{ fileName: 'quiz A-300.jpg' }, 'a-300', undefined],
    [{ assigned: '00457', onSheet: sure('00123') }, '00457', undefined],
  ])('%j gives %s and suggests %s', (clues, student, suggestion) => {
    const identity = identify(clues, finder);
    expect([identity.student?.id, identity.suggestion?.id]).toEqual([student, suggestion]);
  });

  it('doubts a sheet whose file is named after another student', () => {
    expect(identify({ onSheet: sure('00123'), fileName: '00456.jpg' }, finder).doubt.reason).toContain(
      '00456',
    );
  });

  it('reports the absent, the unmatched and two sheets of one student', () => {
    const sheets = ['00123', '00123', '999'].map((studentId, place) =>
      sheetOf(`s${place}`, ['A'], { studentId }),
    );
    const results = gradeExam({ title: '', sheets, keys: [], roster: rosterOf(...ROSTERS.plain) });
    expect(results).toMatchObject({
      absent: [{ id: '00456' }],
      unmatched: ['s2'],
      warnings: [expect.stringContaining('s0, s1')],
    });
    expect(results.sheets.map(({ status }) => status)).toEqual(['review', 'review', 'ok']);
  });
});
