import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import {
  cutOut,
  maskOf,
  pixelsBetween,
  pixelsIn,
  tallyByComponent,
} from '../../src/handwriting/pixel-lists.js';
import { findComponents } from '../../src/vision/components.js';
import { anyImage, drawn } from '../support/pixels.js';

it('lists the ink between two slanted cuts', () => {
  fc.assert(
    fc.property(anyImage(1, 24, 2), fc.constantFrom(0, 0.25, -0.5), fc.nat(12), (ink, slant, from) => {
      const columnOf = (at) => (at % ink.width) + slant * Math.floor(at / ink.width);
      const expected = range(ink.data.length).filter(
        (at) => ink.data[at] > 0 && columnOf(at) >= from && columnOf(at) < from + 6,
      );
      expect([...pixelsBetween(ink, slant, from, from + 6)]).toEqual(expected);
    }),
  );
});

it('weighs each stroke, and cuts one out without the other that lies within its bounds', () => {
  const ink = drawn(['......', '.#..#.', '.#....', '.####.'], 50, 0);
  ink.data[10] = 200;
  const pixels = pixelsBetween(ink, 0, -Infinity, Infinity);
  const strokes = findComponents(maskOf(ink, pixels));
  const { peaks, masses } = tallyByComponent(ink, pixels, strokes);
  expect([[...peaks], [...masses]]).toEqual([
    [50, 200],
    [300, 200],
  ]);
  expect(cutOut(ink, pixelsIn(pixels, strokes, [true, false]))).toEqual({
    bounds: { x: 1, y: 1, width: 4, height: 3 },
    ink: drawn(['#...', '#...', '####'], 50, 0),
  });
});
