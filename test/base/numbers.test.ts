import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { median, quantile, range, sum, weightedQuantile } from '../../src/base/numbers.js';

describe('a quantile', () => {
  it('lies between the neighbours that a full sort gives', () => {
    const values = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(values, fc.double({ min: 0, max: 1, noNaN: true }), (values, share) => {
        const sorted = values.toSorted((a, b) => a - b);
        const place = share * (values.length - 1);
        const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
        expect(quantile(values, share)).toBeCloseTo(below + (above - below) * (place % 1), 9);
      }),
    );
  });

  it('takes a long list, and leaves it as it was', () => {
    const values = Float64Array.from(range(10_001), (index) => (index * 7919) % 10_001);
    expect([median(values), values[1], median([])]).toEqual([5000, 7919, NaN]);
  });
});

describe('a weighted quantile', () => {
  it('is the least value with that share of the weight at or below it', () => {
    const items = fc.array(fc.record({ value: fc.integer({ min: -9, max: 9 }), weight: fc.nat(5) }), {
      minLength: 1,
      size: 'medium',
    });
    fc.assert(
      fc.property(items, fc.double({ min: 0, max: 1, noNaN: true }), (items, share) => {
        const [values, weights] = [items.map(({ value }) => value), items.map(({ weight }) => weight)];
        const weightUpTo = (limit) => sum(weights.filter((_, at) => values[at] <= limit));
        const enough = values.filter((value) => weightUpTo(value) >= share * sum(weights));
        expect(weightedQuantile(values, weights, share)).toBe(Math.min(...enough));
      }),
    );
  });
});
