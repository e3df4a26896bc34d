import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mean, range, sum } from '../../src/base/numbers.js';
import { findBlobs } from '../../src/vision/blobs.js';
import { correlate, createTemplate, findTemplate } from '../../src/vision/correlation.js';
import { cornersOf, distance } from '../../src/vision/geometry.js';
import { harrisCorners } from '../../src/vision/harris.js';
import { chain, project, rotation } from '../../src/vision/homography.js';
import { findLattices } from '../../src/vision/lattice.js';
import { bestPeak, highestPeaks } from '../../src/vision/peaks.js';
import { PointIndex } from '../../src/vision/point-index.js';
import { anyImage, pixelAt, shaded } from '../support/pixels.js';

describe('correlate', () => {
  const bump = (x, y) => Math.exp(-(x * x) / 6 - (y * y) / 3);
  const template = createTemplate(9, 7, ({ x, y }) => bump(x - 4.5, y - 3.5));

  it('finds a pattern between pixels, whatever its brightness and contrast', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -30, max: 30 }),
        fc.integer({ min: 80, max: 200 }),
        (tenths, contrast) => {
          const image = shaded(21, 15, (x, y) => 30 + contrast * bump(x - 10.5 - tenths / 10, y - 8.5));
          const peak = findTemplate(image, template);
          expect(distance(peak, { x: tenths / 10, y: 1 })).toBeLessThan(0.12);
          expect(peak.value).toBeGreaterThan(0.9);
        },
      ),
    );
  });

  it('agrees with the plain formula', () => {
    fc.assert(
      fc.property(anyImage(7, 22), anyImage(2, 7), (image, pattern) => {
        const own = createTemplate(pattern.width, pattern.height, ({ x, y }) =>
          pixelAt(pattern, x - 0.5, y - 0.5),
        );
        const { width, data } = correlate(image, own);
        const centred = Array.from(pattern.data, (level) => level - mean(pattern.data));
        const norm = Math.hypot(...centred) || 1;
        const errors = Array.from(data, (value, at) => {
          const under = range(pattern.data.length).map((i) =>
            pixelAt(
              image,
              (at % width) + (i % pattern.width),
              Math.floor(at / width) + Math.floor(i / pattern.width),
            ),
          );
          const spread = sum(under.map((level) => (level - mean(under)) ** 2 + 16));
          return Math.abs(
            value - sum(under.map((level, i) => level * centred[i])) / norm / Math.sqrt(spread),
          );
        });
        expect(Math.max(...errors)).toBeLessThan(0.002);
      }),
      { numRuns: 40 },
    );
  });

  it('stays between -1 and 1, and is 0 on flat paper', () => {
    fc.assert(
      fc.property(anyImage(9, 20), (image) =>
        correlate(image, template).data.every((value) => Math.abs(value) <= 1),
      ),
    );
    expect(
      correlate(
        shaded(9, 7, () => 200),
        template,
      ).data[0],
    ).toBeCloseTo(0, 3);
  });
});

describe('harrisCorners', () => {
  it('gives each corner of a rectangle once, and nothing along its sides', () => {
    const corners = harrisCorners(shaded(40, 30, (x, y) => (x > 8 && x < 31 && y > 6 && y < 19 ? 30 : 220)));
    expect(corners).toHaveLength(4);
    for (const [index, expected] of cornersOf({ x: 8, y: 6, width: 23, height: 13 }).entries()) {
      expect(distance(corners[[0, 1, 3, 2][index]], expected)).toBeLessThan(1.1);
    }
  });
});

describe('highestPeaks', () => {
  it('ranks peaks and places them between samples', () => {
    expect(highestPeaks(Float32Array.of(0, 2, 0, 1, 5, 5, 1, 0), 2)).toEqual([
      { at: 4.5, value: 5 },
      { at: 1, value: 2 },
    ]);
  });

  it('keeps the highest of all local maxima', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -5, max: 30 }), { size: 'medium' }),
        fc.integer({ min: 1, max: 5 }),
        (signal, most) => {
          const maxima = signal.filter(
            (value, at) => value > 0 && value > signal[at - 1] && value >= signal[at + 1],
          );
          const found = highestPeaks(Float32Array.from(signal), most).map(({ value }) => value);
          expect(found).toEqual(maxima.sort((a, b) => b - a).slice(0, most));
        },
      ),
    );
  });
});

describe('bestPeak', () => {
  const surface = { width: 7, height: 3, data: new Float32Array(21) };
  surface.data.set([0, 0.75, 0, 0, 0.5, 0, 1], 7);

  it('passes over the border, and prefers a near peak when asked to', () => {
    expect(bestPeak(surface)).toEqual({ x: -2, y: 0, value: 0.75 });
    expect(bestPeak(surface, 0.1)).toEqual({ x: 1, y: 0, value: 0.5 });
  });

  it('finds none on a slope', () => {
    expect(bestPeak({ ...surface, data: Float32Array.from(range(21)) })).toBeNull();
  });
});

describe('PointIndex', () => {
  it('finds the points that a plain search finds', () => {
    const point = fc.record({ x: fc.integer({ min: -60, max: 60 }), y: fc.integer({ min: -60, max: 60 }) });
    fc.assert(
      fc.property(fc.array(point, { size: 'medium' }), point, fc.nat(50), (points, at, radius) => {
        const expected = points.filter((other) => distance(other, at) <= radius);
        expect(new Set(new PointIndex(points, 13).within(at, radius))).toEqual(new Set(expected));
      }),
    );
  });
});

describe('blobs and lattices', () => {
  it('keeps a box and drops its letter, a speck and a rule', () => {
    const ring = (x, y) => Math.max(Math.abs(x - 30), Math.abs(y - 20));
    const mask = shaded(200, 60, (x, y) =>
      Number(
        (ring(x, y) > 7 && ring(x, y) < 9) || ring(x, y) < 3 || ring(x - 40, y) < 1 || (y > 45 && y < 50),
      ),
    );
    expect(findBlobs(mask)).toEqual([{ x: 30, y: 20, width: 18, height: 18, size: 18 }]);
  });

  it('grows around missing blobs under perspective, and stops at a gap', () => {
    const view = chain([1, 0, 50, 0, 1, 50, 4e-4, 5e-4, 1], rotation(0.4));
    const block = (left, columns, rows) =>
      range(columns * rows).map((at) => ({
        ...project(view, { x: left + 25 * (at % columns), y: 19 * Math.floor(at / columns) }),
        ...{ width: 11, height: 11, size: 11 },
      }));
    const lattices = findLattices([...block(0, 5, 12).filter((_, at) => at % 11 !== 7), ...block(165, 4, 7)]);
    expect(lattices.map(({ nodes, extent }) => [nodes.length, extent.toSorted((a, b) => a - b)])).toEqual([
      [55, [5, 12]],
      [28, [4, 7]],
    ]);
  });
});
