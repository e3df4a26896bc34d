import { describe, expect, it } from 'vitest';
import { gradeExam } from '../../../src/exam/grade-exam.js';
import { gradebookTable } from '../../../src/exam/output/gradebooks.js';
import { keysOf, parseRoster, rowsOf, sheetOf } from '../fixtures.js';

const canvas = (column = 'Quiz (123)', possible = '2', earlier = '') => [
  `Student;ID;SIS User ID;SIS Login ID;Section;${column};Current Score`,
  ';;;;;Manual Posting',
  `Points Possible;;;;;${possible};(read only)`,
  `Student 01;71;00123;one;S1;${earlier};0`,
  `Student 02;72;00456;two;S1;${earlier};0`,
];
const moodle = (earlier = '-') => [
  'First name;Last name;ID number;Institution;Email address;Quiz (Real);Course total (Real)',
  `Student;01;00123;;one@example.org;${earlier};-`,
  `Student;02;00456;;two@example.org;${earlier};-`,
];
const blackboard = (...columns) => [
  `Last Name;First Name;Username;Student ID;${columns.join(';')}`,
  '01;Student;one;00123',
  '02;Student;two;00456',
];
const brightspace = (worth) => [
  `OrgDefinedId;Username;Last Name;First Name;Quiz Points Grade <Numeric MaxPoints:${worth}>;End-of-Line Indicator`,
  '#00123;#one;01;Student;;#',
  '#00456;#two;02;Student;;#',
];
const DOUBTED = ['A', { marked: 'C', doubt: 'faint mark' }];

/** The first student has both answers right, and the second gives `second`. */
function exported(gradebook, lines, { assignment, second = DOUBTED, rules } = {}) {
  const { roster } = parseRoster(rowsOf(...lines));
  const sheets = [
    sheetOf('a.jpg', ['A', 'B'], { studentId: '00123' }),
    ...(second ? [sheetOf('b.jpg', second, { studentId: '00456' })] : []),
  ];
  const results = gradeExam({ title: 'Midterm', sheets, keys: keysOf(['A', 'B'], rules), roster });
  const { table, warnings, leftOut } = gradebookTable(gradebook, results, { roster, assignment });
  return { lines: table.map((row) => row.join(';')), said: warnings.join('\n'), leftOut };
}

describe('a score in doubt', () => {
  it.each([
    [
      'canvas',
      canvas(),
      [
        'Student;ID;SIS User ID;SIS Login ID;Section;Quiz (123)',
        '    Points Possible;;;;;2',
        'Student 01;71;00123;one;S1;2',
      ],
    ],
    [
      'blackboard',
      blackboard('Quiz [Total Pts: 2 Score] |660463'),
      [
        'Last Name;First Name;Username;Student ID;Quiz [Total Pts: 2 Score] |660463',
        '01;Student;one;00123;2',
      ],
    ],
    [
      'brightspace',
      brightspace(2),
      ['OrgDefinedId;Username;Quiz Points Grade;End-of-Line Indicator', '#00123;#one;2;#'],
    ],
  ])('has no row for %s, and its student is named', (gradebook, roster, lines) => {
    expect(exported(gradebook, roster)).toEqual({
      lines,
      said: 'Left out, since their sheet is still in review: Student 02 (00456).',
      leftOut: [{ student: { id: '00456', name: 'Student 02' }, reason: 'their sheet is still in review' }],
    });
  });

  it('is marked for Moodle, and the mark is cleared once it is settled', () => {
    const header = 'First name;Last name;ID number;Email address;Quiz;Quiz (Feedback)';
    const rowsWith = (status) => [
      header,
      'Student;01;00123;one@example.org;2;',
      `Student;02;00456;two@example.org;1;${status}`,
    ];
    expect(exported('moodle', moodle()).lines).toEqual(rowsWith('review'));
    expect(exported('moodle', moodle(), { second: ['A', 'C'] }).lines).toEqual(rowsWith(''));
  });

  it('does not replace a score that Moodle has', () => {
    const { lines, said } = exported('moodle', moodle('1.50'), { assignment: 'Quiz' });
    expect(lines).toHaveLength(2);
    expect(said).toMatch(/replaces another score in "Quiz" for Student 01.*still in review: Student 02/s);
  });
});

describe('a score', () => {
  it.each([
    ['canvas', canvas('Quiz (123)', '100.00'), /;50$/],
    ['canvas', canvas('Quiz (123)', '1.000,00'), /;500$/],
    ['blackboard', blackboard('Quiz [Total Pts: 7.5 Score] |66'), /;3.75$/],
    ['brightspace', brightspace(10), /;5;#$/],
  ])('is scaled to the column in %s', (gradebook, roster, row) => {
    const { lines, said } = exported(gradebook, roster, { second: ['A', 'C'] });
    expect([lines.at(-1), said]).toEqual([expect.stringMatching(row), expect.stringContaining('scaled')]);
  });

  it('is kept within what the gradebook takes', () => {
    const rules = { penalty: 1, bonus: [2] };
    const limited = exported('moodle', moodle(), { second: ['C', 'C'], rules });
    expect(limited.lines.slice(1).map((line) => line.split(';')[4])).toEqual(['1', '0']);
    expect(limited.said).toMatch(/written as 0 for Student 02.*1 is written for Student 01/s);
    expect(exported('canvas', canvas(), { rules }).lines[2]).toMatch(/;4$/);
  });
});

describe('the column', () => {
  const header = (...given) =>
    exported(...given)
      .lines[0].split(';')
      .at(-1);

  it('is written over only if it was named', () => {
    const scored = canvas('Quiz (123)', '2', '1');
    expect([header('canvas', scored), header('canvas', scored, { assignment: 'quiz' })]).toEqual([
      'Midterm',
      'Quiz (123)',
    ]);
    expect(header('canvas', canvas('Midterm (5)', '2', '1'))).toBe('Midterm (scanned)');
  });

  it('is never a calculated one', () => {
    const total = 'Overall Grade [Total Pts: up to 0 Letter] |128';
    expect(header('blackboard', blackboard(total))).toBe('Midterm [Total Pts: 2 Score]');
    expect(header('blackboard', blackboard(total, 'Quiz [Total Pts: 2 Score] |66'))).toMatch(/^Quiz/);
    expect(exported('blackboard', blackboard(total), { assignment: 'Overall Grade' }).said).toContain(
      'fills itself',
    );
    expect(header('moodle', moodle(), { assignment: 'Course total' })).toBe(
      'Course total (scanned) (Feedback)',
    );
  });

  it('is respelled where Canvas would ignore its name', () => {
    const { lines, said } = exported('canvas', canvas(), { assignment: 'Final Grade Exam' });
    expect([lines[0], said]).toEqual([
      expect.stringMatching(/;Final-Grade Exam$/),
      expect.stringContaining('Canvas ignores'),
    ]);
  });
});

it('names a student who has no sheet', () => {
  expect(exported('canvas', canvas(), { second: null }).said).toBe(
    'Left out, since they have no sheet: Student 02 (00456).',
  );
});
