import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { clustersOf } from '../../src/learn/grids/clusters.js';
import { rectify } from '../../src/learn/boxes/rectify.js';
import { sequenceOf } from '../../src/learn/print/sequence.js';
import { chain, project, rotation, translation } from '../../src/vision/homography.js';

const lattice = (left, top, columns, rows) =>
  range(rows).flatMap((y) =>
    range(columns).map((x) => ({ from: { x, y }, to: { x: left + 40 * x, y: top + 30 * y } })),
  );

describe('rectify', () => {
  it('levels the rows and evens the spacing under any turn and perspective', () => {
    const tilt = fc.integer({ min: -30, max: 30 }).map((value) => value / 1e5);
    const property = fc.property(fc.integer({ min: -35, max: 35 }), tilt, tilt, (degrees, tiltX, tiltY) => {
      const camera = [
        [1, 0, 0, 0, 1, 0, tiltX, tiltY, 1],
        rotation((degrees * Math.PI) / 180),
        translation(700, 900),
      ].reduce(chain);
      const seen = [lattice(-400, -300, 5, 20), lattice(100, -250, 4, 12)].map((places) =>
        places.map(({ from, to }) => ({ from, to: project(camera, to) })),
      );
      const flat = chain(camera, rectify(seen, { width: 1400, height: 1800 }));
      const [a, b, c, d] = [
        [-400, -300],
        [-100, -300],
        [200, -300],
        [-400, 300],
      ].map(([x, y]) => project(flat, { x, y }));
      expect(c.y).toBeCloseTo(a.y, 0);
      expect(d.x).toBeCloseTo(a.x, 0);
      expect(c.x - b.x).toBeCloseTo(b.x - a.x, 0);
      expect(d.y).toBeGreaterThan(a.y);
    });
    fc.assert(property, { numRuns: 25 });
  });
});

describe('clustersOf', () => {
  const finder = { kind: { shape: 'round', width: 20, height: 20 } };
  const sizesOf = (places) =>
    clustersOf(places.map(({ to }) => ({ ...to, finder }))).map((cluster) => cluster.length);

  it('parts grids at a gap, however narrow they are', () => {
    expect(sizesOf([...lattice(0, 0, 2, 5), ...lattice(0, 165, 2, 3), ...lattice(100, 0, 3, 5)])).toEqual([
      10, 6, 15,
    ]);
  });

  it('keeps a grid whole around a missing box', () => {
    expect(sizesOf(lattice(0, 0, 4, 5).toSpliced(9, 1))).toEqual([19]);
  });
});

describe('sequenceOf', () => {
  it.each([
    [[30, 31, 82, NaN, 34], { first: 30, increment: 1, agreeing: 3 }],
    [[2, 6, NaN, 14, 18], { first: 2, increment: 4, agreeing: 4 }],
    [[21, 22], { first: 21, increment: 1, agreeing: 2 }],
    [[21, 27], null],
    [[9, 8, 7, 6], null],
    [[8, 8, 8, 8], null],
    [[1, 2, 3, ...Array(17).fill(NaN)], null],
  ])('finds in %j: %j', (values, sequence) => expect(sequenceOf(values)).toEqual(sequence));
});
