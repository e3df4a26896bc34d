import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { ZONES } from '../../../src/read/fill/box-patch.js';
import { estimateEmptyBoxes } from '../../../src/read/fill/empty-box.js';
import { printedBox } from './patches.js';

const empty = printedBox();
const filled = printedBox({ mark: (x, y) => (Math.max(Math.abs(x), Math.abs(y)) < 0.9 ? 0.6 : 0) });
const times = (count, patch) => range(count).map(() => patch);

describe('the empty box of a letter', () => {
  it('is found whether none of its boxes is filled or all are', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(), (count, some) => {
        const marked = some % (count + 1);
        const letter = [...times(marked, filled), ...times(count - marked, empty)];
        const [{ picture }] = estimateEmptyBoxes([letter, times(count, empty)], ZONES.square);
        expect(picture.data.join()).toBe(empty.data.join());
      }),
    );
  });

  it('is free of strokes that are in every box, but in another place each time', () => {
    const stroked = range(12).map((place) =>
      printedBox({
        mark: (x, y) => (Math.abs(y + 0.7 - 0.125 * place) < 0.08 && Math.abs(x) < 0.7 ? 0.6 : 0),
      }),
    );
    expect(estimateEmptyBoxes([stroked], ZONES.square)[0].picture.data.join()).toBe(empty.data.join());
  });

  it('is its own where heavy letters stand beside a light one', () => {
    const heavy = printedBox({ mark: (x, y) => (Math.max(Math.abs(x), Math.abs(y)) < 0.55 ? 0.7 : 0) });
    const letters = [empty, heavy, heavy, heavy].map((patch) => times(10, patch));
    expect(estimateEmptyBoxes(letters, ZONES.square).map(({ support }) => support)).toEqual([10, 10, 10, 10]);
  });

  it('is not borrowed from letters that are filled all the way down', () => {
    const versions = [empty, empty, filled].map((patch) => [patch]);
    const questions = times(5, times(10, filled));
    const [, , { picture }] = estimateEmptyBoxes([...versions, ...questions], ZONES.square);
    expect(picture.data.join()).toBe(empty.data.join());
  });

  it('comes from the blank where every box of the sheet is filled', () => {
    const blank = estimateEmptyBoxes([times(5, empty)], ZONES.square);
    const [{ support, ink }] = estimateEmptyBoxes([times(9, filled)], ZONES.square, blank);
    expect(support).toBe(0);
    expect(ink).toBeCloseTo(blank[0].ink, 1);
  });
});
