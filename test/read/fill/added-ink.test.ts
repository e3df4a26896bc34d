import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { measureInk, printOffsets } from '../../../src/read/fill/added-ink.js';
import { BOX_SAMPLES } from '../../../src/read/fill/box-patch.js';
import { printedBox } from './patches.js';

const empty = printedBox();
const inkOf = (options) => measureInk([printedBox(options)], { picture: empty, palest: empty })[0];
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('the ink added to a box', () => {
  it('is none for any picture against itself', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 1024, maxLength: 1024 }), (data) => {
        const patch = { width: 32, height: 32, data };
        const [{ amount, missing, picture }] = measureInk([patch], { picture: patch, palest: patch });
        expect([amount, missing, new Set(picture.data)]).toEqual([0, 0, new Set([128])]);
      }),
      { numRuns: 20 },
    );
  });

  it('is far less for print that is a little aside or darker than for a thin pencil slash', () => {
    const slash = inkOf({ mark: (x, y) => (Math.abs(x + y) < 0.12 && Math.abs(x) < 0.9 ? 0.5 : 0) });
    const aside = between(-0.3, 0.3);
    fc.assert(
      fc.property(aside, aside, aside, between(0.6, 0.8), (across, down, letterAcross, darkness) => {
        expect(inkOf({ across, down, letterAcross, darkness }).amount).toBeLessThan(slash.amount / 4);
      }),
    );
  });

  it('grows with the darkness of a fill', () => {
    const fillOf = (darkness) => inkOf({ mark: (x, y) => (Math.hypot(x, y) < 0.9 ? darkness : 0) }).fill;
    fc.assert(
      fc.property(between(0.1, 0.8), (darkness) => {
        expect(fillOf(darkness + 0.1)).toBeGreaterThan(fillOf(darkness));
      }),
    );
  });

  it('tells a ring and the arms of an X from a neighbour that spills over', () => {
    const ring = inkOf({ mark: (x, y) => Number(Math.abs(Math.hypot(x, y) - 1.4) < 0.1) });
    const arms = inkOf({ mark: (x, y) => Number(Math.abs(Math.abs(x) - Math.abs(y)) < 0.12) });
    const spill = inkOf({ mark: (x) => Number(x > 1.3) });
    expect(ring.ring).toBeGreaterThan(0.05);
    expect(arms.corners).toBeGreaterThan(0.05);
    expect(Math.max(ring.fill, spill.fill, spill.ring, spill.corners)).toBeLessThan(0.01);
    expect(spill.around).toBeGreaterThan(0.05);
  });
});

describe('the offset of a box', () => {
  it('is found to the sample, marked or not', () => {
    const whole = fc.integer({ min: -3, max: 3 });
    fc.assert(
      fc.property(whole, whole, fc.boolean(), (across, down, marked) => {
        const mark = (x, y) => Number(marked && Math.hypot(x, y) < 0.6);
        const [offset] = printOffsets([printedBox({ across, down, mark })], empty);
        expect(offset).toEqual(across || down ? { x: across / BOX_SAMPLES, y: down / BOX_SAMPLES } : null);
      }),
    );
  });
});
