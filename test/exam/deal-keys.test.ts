import { expect, it } from 'vitest';
import { dealKeys } from '../../src/exam/keys/deal-keys.js';

const roster = {
  students: [
    { id: '00101', name: 'One, Student' },
    { id: '00102', name: 'Two, Student' },
    { id: 'x103', name: 'Three, Student' },
  ],
};

it('gives files to the students whom they name, and ignores spare ones', () => {
  const files = ['key-X103.txt', 'spare.txt', 'student_two.csv', '00101.txt'];
  expect(dealKeys(files, roster)).toEqual({
    files: ['00101.txt', 'student_two.csv', 'key-X103.txt'],
    inTurn: false,
  });
});

it.each([
  [['key02.txt', 'key01.txt'], 'key01.txt key02.txt key01.txt'],
  [['B.csv', 'D.csv', 'A.csv', 'C.csv'], 'A.csv B.csv C.csv'],
  [['exam.txt'], 'exam.txt exam.txt exam.txt'],
])('hands %s round in turn', (files, dealt) => {
  expect(dealKeys(files, roster)).toEqual({ files: dealt.split(' '), inTurn: true });
});

it.each([
  [['00101.txt', '00102.txt'], /no key for x103/],
  [['101.txt', '102.txt', '103.txt'], /no key for 00101, 00102, x103/],
  [['ada.txt', 'bob.txt', 'cyd.txt'], /no key for/],
  [['00101.txt', '00101.csv', '00102.txt', 'x103.txt'], /00101 has several keys/],
])('does not guess about %s', (files, message) => {
  expect(() => dealKeys(files, roster)).toThrow(message);
});
