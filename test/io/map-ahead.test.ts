import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { mapAhead } from '../../src/io/map-ahead.js';

describe('mapAhead', () => {
  it('keeps the order however long each item takes, and begins only so many early', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(4)), fc.nat(4), async (delays, count) => {
        let begun = 0;
        const run = async (item) => {
          begun++;
          for (let left = delays[item]; left > 0; left--) await turn();
          return item;
        };
        const taken = [];
        for await (const item of mapAhead(delays.keys(), count, run)) {
          expect(begun).toBeLessThanOrEqual(taken.push(item) + count);
        }
        expect(taken).toEqual(range(delays.length));
      }),
    );
  });

  it('throws a failure only once the items that were begun have ended', async () => {
    const ended = [];
    const run = async (item) => {
      if (item === 0) throw new Error('the first failed');
      await turn();
      ended.push(item);
    };
    await expect(mapAhead(range(9), 2, run).next()).rejects.toThrow('the first failed');
    expect(ended).toEqual([1, 2]);
  });
});
