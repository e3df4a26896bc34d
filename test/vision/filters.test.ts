import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clamp, mean, range, sum } from '../../src/base/numbers.js';
import { maskedMeans, stacked } from '../../src/vision/image-stack.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { autocorrelation } from '../../src/vision/correlation.js';
import { darkest, lightest } from '../../src/vision/grey-morphology.js';
import { translation } from '../../src/vision/homography.js';
import { writeFlatPatches } from '../../src/vision/flat-patch.js';
import { withKernels } from '../../src/vision/kernels.js';
import { divideByPaper, paperLevel } from '../../src/vision/lighting.js';
import { reduce } from '../../src/vision/reduce.js';
import { sumResampled } from '../../src/vision/resample.js';
import { otsuLevel, threshold } from '../../src/vision/threshold.js';
import { anyImage, drawn, pixelAt, shaded } from '../support/pixels.js';

/** The patches one below another. */
const flatPatch = (page, paper, toPage, width, height, shifts = [0, 0]) =>
  withKernels((work) => {
    const rows = (height * shifts.length) / 2;
    const out = work.reserve(width * rows);
    writeFlatPatches(work, page, paper, { toPage, shifts, width, height }, out);
    return work.image(out, width, rows);
  });

const square = (image, left, top, side) =>
  range(side * side)
    .map((at) => [left + (at % side), top + Math.floor(at / side)])
    .filter(([x, y]) => x >= 0 && y >= 0 && x < image.width && y < image.height)
    .map(([x, y]) => pixelAt(image, x, y));

describe('reduce', () => {
  it('gives the mean of each square', () => {
    fc.assert(
      fc.property(anyImage(6, 45), fc.integer({ min: 1, max: 6 }), (image, factor) => {
        const small = reduce(image, factor);
        expect([small.width, small.height]).toEqual(
          [image.width, image.height].map((n) => Math.floor(n / factor)),
        );
        const errors = Array.from(small.data, (value, at) => {
          const [x, y] = [at % small.width, Math.floor(at / small.width)];
          return Math.abs(value - mean(square(image, x * factor, y * factor, factor)));
        });
        expect(Math.max(...errors)).toBeLessThan(0.51);
      }),
    );
  });
});

describe('grey morphology', () => {
  it('agrees with a plain search of each window', () => {
    fc.assert(
      fc.property(anyImage(1, 40), fc.integer({ min: 0, max: 5 }), (image, radius) => {
        const byWindow = (pick) =>
          shaded(image.width, image.height, (x, y) =>
            pick(...square(image, x - 0.5 - radius, y - 0.5 - radius, 2 * radius + 1)),
          );
        expect(lightest(image, radius)).toEqual(byWindow(Math.max));
        expect(darkest(image, radius)).toEqual(byWindow(Math.min));
      }),
      { numRuns: 30 },
    );
  });
});

describe('gaussianBlur', () => {
  it('leaves an even grey as it is', () => {
    fc.assert(
      fc.property(fc.nat(255), fc.double({ min: 0.3, max: 6, noNaN: true }), (grey, sigma) => {
        const image = shaded(19, 7, () => grey);
        expect(gaussianBlur(image, sigma)).toEqual(image);
      }),
    );
  });

  it('agrees with the plain sum, in which edge pixels repeat', () => {
    fc.assert(
      fc.property(anyImage(1, 20), fc.constantFrom(0.3, 0.7, 1.5, 3), (image, sigma) => {
        const radius = Math.ceil(2.5 * sigma);
        const steps = range(2 * radius + 1).map((step) => step - radius);
        const bell = (step) => Math.exp(-0.5 * (step / sigma) ** 2);
        const smooth = (valueAt) =>
          sum(steps.map((step) => bell(step) * valueAt(step))) / sum(steps.map(bell));
        const { width, height } = image;
        const errors = Array.from(gaussianBlur(image, sigma).data, (value, at) => {
          const [x, y] = [at % width, Math.floor(at / width)];
          const near = (across, down) =>
            pixelAt(image, clamp(x + across, 0, width - 1), clamp(y + down, 0, height - 1));
          return Math.abs(value - smooth((down) => smooth((across) => near(across, down))));
        });
        expect(Math.max(...errors)).toBeLessThan(0.65);
      }),
      { numRuns: 30 },
    );
  });

  it('spreads a line into a bell of the given width', () => {
    const blurred = gaussianBlur(
      shaded(31, 5, (x) => (x === 12.5 ? 255 : 0)),
      2,
    );
    for (const step of range(5)) {
      const bell = (255 * Math.exp(-(step ** 2) / 8)) / (2 * Math.sqrt(2 * Math.PI));
      expect(Math.abs(pixelAt(blurred, 12 + step, 2) - bell)).toBeLessThan(1.5);
    }
  });
});

describe('sums over images and signals', () => {
  it('averages images, and their pixels under a mask', () => {
    fc.assert(
      fc.property(anyImage(1, 9), (image) => {
        const dark = { ...image, data: image.data.map((value) => value & 0xfc) };
        const black = { ...image, data: image.data.map(() => 0) };
        const { length } = image.data;
        const mean = withKernels((work) => {
          const images = stacked(work, [dark, black], length);
          work.run.average({ images, length, count: 2, out: images });
          return work.image(images, image.width, image.height);
        });
        expect(mean.data).toEqual(dark.data.map((value) => value / 2));
        const mask = { ...image, data: image.data.map((_, at) => (at % 37 < 5 ? 1 : 0)) };
        const under = image.data.filter((_, at) => mask.data[at]);
        expect([...maskedMeans([black, image], [mask])[0]]).toEqual([
          0,
          Math.fround(sum(under) / under.length),
        ]);
      }),
    );
  });

  it('resamples a ramp exactly, and gives 0 beyond its ends', () => {
    const ramp = Float32Array.from(range(21), (at) => 2 * at);
    fc.assert(
      fc.property(fc.integer({ min: -40, max: 90 }), fc.constantFrom(0.5, 1, 1.25), (quarters, step) => {
        const places = range(19).map((i) => quarters / 4 + i * step);
        const expected = places.map((at) => (at >= 0 && at < 20 ? 6 * at : 0));
        expect([...sumResampled(ramp, [{ start: quarters / 4, step, weight: 3 }], 19)]).toEqual(expected);
      }),
    );
  });

  it('correlates a signal with itself', () => {
    expect([...autocorrelation(Float32Array.of(1, 0, -2, 3, 1))]).toEqual([15, -3, -4, 3, 1]);
  });
});

describe('thresholds', () => {
  it('parts two greys midway', () => {
    const image = drawn(['#..#.', '..#..'], 60, 180);
    expect(otsuLevel(image)).toBe(120);
    expect(threshold(image, 120)).toEqual(drawn(['#..#.', '..#..'], 1, 0));
  });

  it('finds no ink in an even grey', () => {
    expect(otsuLevel(shaded(4, 3, () => 90))).toBe(0);
  });
});

describe('lighting', () => {
  it('whitens paper on both sides of a hard shadow, and keeps the marks', () => {
    const isMark = (x, y) => y > 8 && y < 14 && ((x > 10 && x < 16) || (x > 50 && x < 56));
    const image = shaded(70, 25, (x, y) => (x < 33 ? 240 : 120) * (isMark(x, y) ? 0.25 : 1));
    const flat = divideByPaper(image, paperLevel(image, 10));
    const expected = shaded(70, 25, (x, y) => (isMark(x, y) ? 64 : 255));
    expect(
      Math.max(...Array.from(flat.data, (value, at) => Math.abs(value - expected.data[at]))),
    ).toBeLessThan(2);
  });

  it('whitens a patch on either side of a shadow, across it, and off the page', () => {
    const light = (x) => (x < 40 ? 240 : 120);
    const isMark = (x, y) => y > 10 && y < 14 && x % 16 < 4;
    const page = { image: shaded(120, 40, (x, y) => light(x) * (isMark(x, y) ? 0.25 : 1)), factor: 1 };
    const paper = { image: shaded(60, 20, (x) => light(2 * x)), factor: 2 };
    for (const left of [3, 30, 70, 110]) {
      const errors = Array.from(flatPatch(page, paper, translation(left, 6), 21, 11).data, (value, at) => {
        const [x, y] = [left + (at % 21) + 0.5, 6 + Math.floor(at / 21) + 0.5];
        return Math.abs(x - 40) < 1 ? 0 : Math.abs(value - (x < 120 && isMark(x, y) ? 64 : 255));
      });
      expect(Math.max(...errors)).toBeLessThan(2);
    }
  });

  it('gives several patches at once', () => {
    const page = {
      image: shaded(120, 40, (x, y) => 130 + 100 * Math.sin(x / 3) * Math.cos(y / 5)),
      factor: 1,
    };
    const paper = { image: shaded(60, 20, (x) => (x < 20 ? 250 : 235)), factor: 2 };
    const places = [[3, 6], [30, 2], [70.5, 20], [110, 9]]; // prettier-ignore
    const apart = places.flatMap(([x, y]) => [...flatPatch(page, paper, translation(x, y), 21, 11).data]);
    expect([...flatPatch(page, paper, translation(0, 0), 21, 11, places.flat()).data]).toEqual(apart);
  });

  it('leaves a black border black', () => {
    const image = shaded(60, 20, (x) => (x < 20 ? 6 : 230));
    expect(pixelAt(divideByPaper(image, paperLevel(image, 6)), 5, 10)).toBeLessThan(40);
  });
});
