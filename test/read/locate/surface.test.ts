import fc from 'fast-check';
import { expect, it } from 'vitest';
import { classicLayout } from '../../../src/layout/built-in.js';
import { gridOf } from '../../../src/read/locate/grid.js';
import { Surface } from '../../../src/read/locate/surface.js';
import { distance } from '../../../src/vision/geometry.js';
import { project, scaling } from '../../../src/vision/homography.js';

const grid = gridOf(classicLayout());
const page = scaling(8);
const centres = grid.rows.map((row) => row.centre);

it('is the page itself without matches', () => {
  expect(new Surface(grid, page).mappingNear(centres[40])).toEqual(page);
});

it('follows a shift that any number of matches have in common', () => {
  fc.assert(
    fc.property(fc.subarray(centres, { minLength: 1 }), fc.constantFrom(...centres), (known, at) => {
      const moved = ({ x, y }) => project(page, { x: x + 0.6, y: y - 0.9 });
      const surface = new Surface(
        grid,
        page,
        known.map((from) => ({ from, to: moved(from) })),
      );
      expect(distance(project(surface.mappingNear(at), at), moved(at))).toBeLessThan(0.01);
    }),
  );
});

it('follows a gentle curl, and drops a match that its neighbours contradict', () => {
  const curled = ({ x, y }) =>
    project(page, { x, y: y + 0.15 * grid.boxSize * Math.sin(y / (10 * grid.boxSize)) });
  const matches = centres.map((from) => ({ from, to: curled(from) }));
  matches[43].to.x += 8 * 0.4 * grid.boxSize;
  const surface = new Surface(grid, page).through(matches);
  expect(matches.filter((match) => !surface.matches.includes(match))).toEqual([matches[43]]);
  const errors = centres.map((at) => distance(project(surface.mappingNear(at), at), curled(at)));
  expect(Math.max(...errors)).toBeLessThan(8 * 0.02 * grid.boxSize);
});
