import { expect, it } from 'vitest';
import { climb } from '../../src/vision/climb.js';

it('reaches the top of a hill to within its last step', () => {
  const [x, y] = climb([0, 0], [1, 0.25, 0.05], ([a, b]) => -((a - 3.3) ** 2) - 2 * (b + 1.6) ** 2);
  expect(x).toBeCloseTo(3.3, 1);
  expect(y).toBeCloseTo(-1.6, 1);
});

it('stays put on a plain', () => {
  expect(climb([2, 5], [1], () => 0)).toEqual([2, 5]);
});
