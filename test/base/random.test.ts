import { expect, it } from 'vitest';
import { mean, range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';

const draw = (random, count) => range(count).map(() => random.next());

it('repeats for one seed and differs between seeds', () => {
  expect(draw(new Random(1, 2), 5)).toEqual(draw(new Random(1, 2), 5));
  expect(draw(new Random(1, 2), 5)).not.toEqual(draw(new Random(2, 1), 5));
});

it('is uniform along a stream and across neighbouring seeds', () => {
  expect(mean(draw(new Random(7), 20_000))).toBeCloseTo(0.5, 1);
  expect(mean(range(5000).map((seed) => new Random(seed).next()))).toBeCloseTo(0.5, 1);
});
