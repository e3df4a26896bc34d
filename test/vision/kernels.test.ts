import fc from 'fast-check';
import { expect, it } from 'vitest';
import { computed, holdImage, releaseImages, withKernels } from '../../src/vision/kernels.js';
import { holdWithReductions, reduce } from '../../src/vision/reduce.js';
import { shaded } from '../support/pixels.js';

const texture = (width, height) => shaded(width, height, (x, y) => (7 * x * x + 13 * y * x + y) % 251);

it('reduces a page strip by strip as it does all at once', () => {
  const sides = [fc.integer({ min: 8, max: 700 }), fc.integer({ min: 8, max: 400 })];
  fc.assert(
    fc.property(...sides, fc.integer({ min: 3, max: 7 }), (width, height, factor) => {
      const page = texture(width, height);
      const expected = [reduce(page, 2), reduce(page, factor)];
      const copies = holdWithReductions(page, [2, factor]).map(({ image }) => computed(image));
      const held = withKernels((work) => work.image(work.source(page), width, height));
      releaseImages();
      expect([...copies, held].map(({ data }) => Buffer.from(data).toString('hex'))).toEqual(
        [...expected, page].map(({ data }) => Buffer.from(data).toString('hex')),
      );
    }),
    { numRuns: 25 },
  );
});

it('keeps a constant in one place from page to page', () => {
  const values = Float32Array.of(3, 1, 4);
  const look = () =>
    withKernels((work) => {
      const address = work.constant(values);
      return { address, seen: [...work.copy(address, 3)] };
    });
  expect(look().seen).toEqual([3, 1, 4]);
  releaseImages();
  const kept = look();
  holdImage(texture(90, 70));
  releaseImages();
  holdImage(texture(40, 30));
  expect(look()).toEqual({ address: kept.address, seen: [3, 1, 4] });
});
