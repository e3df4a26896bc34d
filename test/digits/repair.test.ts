import { expect, test } from 'vitest';
import { agreesWith } from '../../src/digits/repair.js';

test.each([
  ['38', 38, 'exact'],
  ['007', 7, 'exact'],
  ['3?', 38, 'repaired'],
  ['88', 38, 'repaired'],
  ['37', 38, 'other'],
  ['??', 38, 'other'],
  ['?', 8, 'other'],
  ['8', 38, 'other'],
  ['', 0, 'other'],
])('"%s" for %i is %s', (text, expected, verdict) => {
  expect(agreesWith(text, expected)).toBe(verdict);
});
