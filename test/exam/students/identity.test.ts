import { describe, expect, it } from 'vitest';
import { gradeExam } from '../../../src/exam/grade-exam.js';
import { parseRosterText } from '../../../src/exam/roster/read-roster.js';
import { rosterOf, sheetOf } from '../fixtures.js';

const graded = (sheets, roster, changes = []) => gradeExam({ title: '', sheets, keys: [], roster, changes });

/** The student of each file that has no ID on its sheet, with a question mark where the sheet is in review. */
function ownersOf(names, roster) {
  const { sheets } = graded(
    names.map((name) => sheetOf(name, ['A'])),
    roster,
  );
  return sheets.map(({ student, status }) => `${student?.id ?? ''}${status === 'ok' ? '' : '?'}`);
}

describe('an ID on the sheet', () => {
  const roster = rosterOf('00123', '00456', '00457');
  const one = (name, studentId, changes?) =>
    graded([sheetOf(name, ['A'], { studentId })], roster, changes).sheets[0];
  const faint = (value) => ({ value, doubt: 'faint mark' });

  it.each([
    ['s.jpg', '00123', '00123', undefined, 'ok'],
    ['s.jpg', '00124', undefined, '00123', 'review'],
    ['s.jpg', '00458', undefined, undefined, 'review'],
    ['s.jpg', '456', undefined, '00456', 'review'],
    ['s.jpg', faint('00123'), undefined, '00123', 'review'],
    ['00123.jpg', faint('00123'), '00123', undefined, 'ok'],
    ['00456.jpg', faint('00123'), '00456', '00123', 'review'],
    ['00456.jpg', '00123', '00123', '00456', 'review'],
    ['00456.jpg', '77777', undefined, '00456', 'review'],
    ['SCAN_00456.jpg', '00123', '00123', undefined, 'ok'],
    ['quiz_00456 late.jpg', '', '00456', undefined, 'ok'],
  ])('in %s, %j gives %s and suggests %s', (name, id, student, suggestion, status) => {
    const sheet = one(name, id);
    expect([sheet.student?.id, sheet.suggestion?.id, sheet.status]).toEqual([student, suggestion, status]);
  });

  it("yields to a person's word", () => {
    const sheet = one('00456.jpg', '00123', [{ kind: 'student', sheet: '00456.jpg', value: '00457' }]);
    expect([sheet.student.id, sheet.status]).toEqual(['00457', 'ok']);
  });

  it('shows the absent, the unmatched and two sheets of one student', () => {
    const sheets = ['00123', '00123', '999'].map((studentId, place) =>
      sheetOf(`s${place}`, ['A'], { studentId }),
    );
    const results = graded(sheets, roster);
    expect(results).toMatchObject({
      absent: [{ id: '00456' }, { id: '00457' }],
      unmatched: ['s2'],
      warnings: [expect.stringContaining('s0, s1')],
    });
    expect(results.sheets.map(({ status }) => status)).toEqual(['review', 'review', 'review']);
  });

  it('is weighed with the handwriting above it', () => {
    const written = (text) => ({
      value: text,
      doubt: null,
      cells: [...text].map((digit) => ({ [digit]: 0.999 })),
    });
    const marked = { value: '00456', doubt: null, groups: [...'00456'] };
    expect(one('s.jpg', { value: '00123', doubt: 'unclear', written: written('00123') }).status).toBe('ok');
    const torn = one('s.jpg', { value: '00456', doubt: 'they differ', written: written('00123'), marked });
    expect([torn.status, torn.candidates.map(({ id }) => id)]).toEqual([
      'review',
      expect.arrayContaining(['00123']),
    ]);
  });
});

describe("a file's name", () => {
  const roster = rosterOf(
    ...[
      '001',
      '002',
      '003',
      '007',
      '12',
      '101',
      '102',
      '300',
      'a-300',
      '1004',
      '2026',
      '4821',
      '00123',
      '00456',
    ],
    ...['100105', '104556', '20231001', '20261221', '7734912', 'jdoe'],
  );

  it.each([
    ['104556.png', '104556'],
    ['quiz_00123_late.jpg', '00123'],
    ['00123_page1.jpg', '00123'],
    ['00123 (2).jpg', '00123'],
    ['100105_2026-12-21.jpg', '100105'],
    ['20231001.pdf', '20231001'],
    ['midterm-20231001.pdf', '20231001'],
    ['2026-12-21 104556x 00456.jpg', '00456'],
    ['scan_7734912.jpg', '7734912'],
    ['Scan jdoe.jpg', 'jdoe'],
    ['quiz A-300.jpg', 'a-300'],
    ['quiz_1004.jpg', '1004'],
    ['12.jpg', '12'],
    ['007.jpg', '007'],
  ])('%s is that of %s', (name, id) => {
    expect(ownersOf([name], roster)).toEqual([id]);
  });

  it.each([
    'SCAN_001.jpg',
    'Scan 007.pdf',
    'scan-12.jpg',
    'IMG_4821.jpg',
    'DSC00123.JPG',
    'CamScanner 102.jpg',
    'Dokument_1004.pdf',
    'quiz page 101.jpg',
    'Room 101 page 1.jpg',
    'IMG_20261221_100105.jpg',
    '20261221_100105.jpg',
    'IMG-20261221-WA0007.jpg',
    'Scan 2026-12-21 at 10.01.05.png',
    'quiz 21.12.2026.jpg',
    '20261221_003.tif',
    'quiz (102).jpg',
    '100456.jpg',
    '00123-00456.jpg',
  ])('%s is nobody', (name) => {
    expect(ownersOf([name], roster)).toEqual(['?']);
  });

  it.each([
    [['Midterm 2026.jpg'], ['2026?']],
    [['Biology 101.jpg'], ['101?']],
    [
      ['quiz_101.jpg', 'quiz_102.jpg'],
      ['101', '102'],
    ],
    [
      ['quiz_001.jpg', 'quiz_002.jpg', 'quiz_003.jpg'],
      ['?', '?', '?'],
    ],
    [
      ['XY099.jpg', 'XY100.jpg', 'XY101.jpg', 'XY102.jpg'],
      ['?', '?', '?', '?'],
    ],
    [
      ['001.jpg', '002.jpg'],
      ['001?', '002?'],
    ],
    [
      ['1004 a.jpg', '1004 b.jpg', '1004 c.jpg'],
      ['?', '?', '?'],
    ],
  ])('is weighed among %j', (names, owners) => {
    expect(ownersOf(names, roster)).toEqual(owners);
  });

  it("never matches a gradebook's internal number", () => {
    const canvas = parseRosterText(
      'Student,ID,SIS User ID,SIS Login ID\nStudent 01,4821,20231001,sone\n',
    ).roster;
    expect(ownersOf(['4821.jpg'], canvas)).toEqual(['?']);
    expect(ownersOf(['quiz_sone.jpg'], canvas)).toEqual(['20231001']);
  });
});

describe('a number that a machine may have put in a name', () => {
  const roster = rosterOf('005', '006', '007', '0007', '1005', '100105', '100212', '104556');

  it.each([
    ['quiz-005.jpg', 'quiz-006.jpg', 'quiz-007.jpg'],
    ['005.jpg', '006.jpg'],
    ['SKM_C30826122110050_0007.jpg'],
    ['GOPR1005.JPG'],
    ['IMG_E1005.JPG'],
    ['PHYS1005 exam.jpg'],
    ['Scan Dec 21 1005.jpg'],
    ['261221_100105.jpg'],
    ['21Dec2026_100105.jpg'],
    ['scan_100105.jpg', 'scan_100109.jpg', 'scan_100114.jpg'],
  ])('settles no student: %s', (...names) => {
    expect(ownersOf(names, roster).filter((owner) => !owner.endsWith('?'))).toEqual([]);
  });

  it('is an ID where the names like it all hold one', () => {
    const ids = ['100105', '100212', '104556'];
    expect(
      ownersOf(
        ids.map((id) => `scan_${id}.jpg`),
        roster,
      ),
    ).toEqual(ids);
  });
});
