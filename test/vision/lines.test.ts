import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/base/numbers.js';
import { canny } from '../../src/vision/canny.js';
import { familyProfile } from '../../src/vision/family-profile.js';
import {
  axesAt,
  chain,
  IDENTITY,
  invert,
  project,
  rotation,
  translation,
} from '../../src/vision/homography.js';
import { strongestLines } from '../../src/vision/hough.js';
import { findLineFamilies, planeOfFamilies } from '../../src/vision/line-families.js';
import { shaded } from '../support/pixels.js';

/** From 0 to 1 over one pixel, like a scanned edge. */
const soft = (inside) => Math.max(0, Math.min(1, inside + 0.5));

describe('canny', () => {
  it('gives one pixel a row for a step, with the gradient towards the light', () => {
    const edges = canny(shaded(30, 12, (x) => 40 + 180 * soft(x - 17.5)));
    expect([...edges.x]).toEqual(range(10).map(() => 17.5));
    expect(Math.min(...edges.gradientX)).toBeGreaterThan(0);
    expect([...edges.gradientY]).toEqual(range(10).map(() => 0));
  });

  it('follows a weak edge only where it continues a strong one', () => {
    const fading = (y) => Math.max(25, Math.min(200, 380 - 3 * y));
    const image = shaded(40, 130, (x, y) => 20 + soft(x - 9.5) * fading(y) + 25 * soft(x - 29.5));
    const edges = canny(image);
    expect([...edges.x].filter((x) => x === 9.5)).toHaveLength(128);
    expect([...edges.x].filter((x) => x === 29.5)).toHaveLength(0);
  });

  it('finds nothing in paper grain', () => {
    expect(canny(shaded(40, 30, (x, y) => 240 + 3 * Math.sin(7 * x * y))).count).toBe(0);
  });
});

describe('Hough lines', () => {
  it('finds an edge at any angle', () => {
    const centre = { x: 80, y: 60 };
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 178 }), fc.integer({ min: -30, max: 30 }), (degrees, offset) => {
        const angle = (degrees * Math.PI) / 180;
        const across = (x, y) => (x - centre.x) * Math.cos(angle) + (y - centre.y) * Math.sin(angle);
        const image = shaded(160, 120, (x, y) => 255 * soft(across(x, y) - offset));
        const [line] = strongestLines(canny(image), centre, 1);
        expect(Math.abs(line.angle - angle)).toBeLessThan(0.02);
        expect(Math.abs(line.offset - offset)).toBeLessThanOrEqual(1);
      }),
      { numRuns: 40 },
    );
  });

  it('undoes the turn and perspective of a grid', () => {
    const centre = { x: 250, y: 200 };
    const view = chain(
      chain([1, 0, 0, 0, 1, 0, 6e-4, -4e-4, 1], rotation(0.5)),
      translation(centre.x, centre.y),
    );
    const toGrid = invert(view);
    const image = shaded(500, 400, (x, y) => {
      const at = project(toGrid, { x, y });
      const inBox = (value, reach) =>
        soft(7 - Math.abs(((value + 1000) % 20) - 10)) * Number(Math.abs(value) < reach);
      return 255 * (1 - inBox(at.x, 140) * inBox(at.y, 120));
    });
    const families = findLineFamilies(strongestLines(canny(image), centre, 80));
    const gridToPlane = chain(view, invert(planeOfFamilies(families, centre)));
    for (const corner of [
      { x: -130, y: 110 },
      { x: 130, y: -110 },
    ]) {
      for (const { x, y } of Object.values(axesAt(gridToPlane, corner))) {
        expect(Math.min(Math.abs(x / y), Math.abs(y / x))).toBeLessThan(0.01);
      }
    }
  });

  it('has no families without lines', () => {
    expect(findLineFamilies([])).toBeNull();
  });
});

describe('familyProfile', () => {
  it('is positive where ink begins and negative where it ends', () => {
    const image = shaded(60, 40, (x) => 255 * (1 - soft(x - 20.5) * soft(35.5 - x)));
    const { values, start } = familyProfile(canny(image), IDENTITY);
    expect(Math.abs(start + values.indexOf(Math.max(...values)) - 20.5)).toBeLessThan(1);
    expect(Math.abs(start + values.indexOf(Math.min(...values)) - 35.5)).toBeLessThan(1);
  });
});
