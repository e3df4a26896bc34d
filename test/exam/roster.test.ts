import { describe, expect, it } from 'vitest';
import { parseRoster, rowsOf } from './fixtures.js';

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
