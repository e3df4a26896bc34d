import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, sum } from '../../src/base/numbers.js';
import { findComponents } from '../../src/vision/components.js';
import { anyImage, drawn, shaded } from '../support/pixels.js';

it('joins diagonal neighbours only with 8-connectivity', () => {
  const mask = drawn(['##...', '..#.#', '..###'], 1, 0);
  expect(findComponents(mask, 8).components.map(({ area }) => area)).toEqual([7]);
  expect(findComponents(mask, 4).components).toEqual([
    { label: 1, area: 2, bounds: { x: 0, y: 0, width: 2, height: 1 }, centroid: { x: 1, y: 0.5 } },
    { label: 2, area: 5, bounds: { x: 2, y: 1, width: 3, height: 2 }, centroid: { x: 3.5, y: 2.1 } },
  ]);
});

it('labels all ink and nothing else, and gives neighbours one label', () => {
  fc.assert(
    fc.property(anyImage(1, 16, 1), (mask) => {
      const { labels, components } = findComponents(mask, 4);
      expect(Uint8Array.from(labels, Math.sign)).toEqual(mask.data);
      expect(sum(components.map(({ area }) => area))).toBe(sum(mask.data));
      const parted = (at, other) => labels[at] && labels[other] && labels[at] !== labels[other];
      const isCut = (_, at) =>
        parted(at, at + mask.width) || ((at + 1) % mask.width !== 0 && parted(at, at + 1));
      expect(labels.some(isCut)).toBe(false);
    }),
  );
});

it('follows a shape too long for recursion', () => {
  const snake = shaded(601, 401, (x, y) =>
    Math.floor(x) % 2 === 0 || y === (x % 4 < 2 ? 0.5 : 400.5) ? 1 : 0,
  );
  expect(findComponents(snake, 4).components).toHaveLength(1);
});

it('numbers thousands of components in the order of their first pixels', () => {
  const dots = shaded(203, 41, (x, y) => Number(x % 2 < 1 && y % 2 < 1));
  const { labels, components } = findComponents(dots);
  expect(components.map(({ bounds: { x, y } }) => [x, y, labels[y * 203 + x]])).toEqual(
    range(102 * 21).map((index) => [2 * (index % 102), 2 * Math.floor(index / 102), index + 1]),
  );
});

it('takes for ink what reaches a level', () => {
  fc.assert(
    fc.property(anyImage(1, 20), fc.integer({ min: 1, max: 255 }), (image, least) => {
      const mask = { ...image, data: image.data.map((value) => Number(value >= least)) };
      expect(findComponents(image, 8, least)).toEqual(findComponents(mask, 8));
    }),
  );
});
