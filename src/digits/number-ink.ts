/** Finds the ink of a printed number in a small patch, without what strays in from around it. */
import type { Rect } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import { levelsAt, rampLevels } from '../vision/levels.js';
import { type Coverage, findGlyphs, type Glyph, INKED } from './glyph.js';
import { eraseLevelRules, eraseUprightRules } from './ruled-lines.js';

/** Print is at least this many grey levels darker than its paper; show-through is not. */
const LEAST_CONTRAST = 36;
/** Digits are at least this share of the patch high. */
const LEAST_HEIGHT_SHARE = 0.25;

function coverageOf(patch: GreyImage, inkFrom: number): Coverage | null {
  const [print, paper] = levelsAt(patch, 0.015, 0.65);
  const contrast = paper - print;
  if (contrast < LEAST_CONTRAST) return null;
  // The ramp is centred on the level where ink begins, and ends at the paper or at the darkest print.
  const gain = INKED / (Math.min(inkFrom, 1 - inkFrom) * contrast);
  const level = paper - inkFrom * contrast;
  return rampLevels(patch, { middle: INKED, level, gain, end: paper });
}

/** The rows that the digits stand in: those of the heaviest piece, and of the pieces that continue it. */
function bandOf(pieces: Glyph[], { width, height }: Coverage): { top: number; bottom: number } {
  const isCut = (rect: Rect) =>
    rect.x === 0 || rect.y === 0 || rect.x + rect.width === width || rect.y + rect.height === height;
  const weight = ({ bounds, area }: Glyph) => {
    const offCentre = Math.abs(bounds.y + bounds.height / 2 - height / 2) / height;
    return area * (0.55 - offCentre) * (isCut(bounds) ? 0.1 : 1);
  };
  const [main, ...rest] = pieces.toSorted((a, b) => weight(b) - weight(a));
  let top = main.bounds.y;
  let bottom = top + main.bounds.height;
  for (const { bounds, area } of rest) {
    const isNear = bounds.y <= bottom + 2 && bounds.y + bounds.height >= top - 2;
    if ((isCut(bounds) && !isCut(main.bounds)) || !isNear || area < 0.15 * main.area) continue;
    top = Math.min(top, bounds.y);
    bottom = Math.max(bottom, bounds.y + bounds.height);
  }
  return { top, bottom };
}

/** The pieces of ink on the number's line, and how high that line is. */
export function findNumberInk(
  patch: GreyImage,
  inkFrom: number,
): { pieces: Glyph[]; heightPx: number } | null {
  const coverage = coverageOf(patch, inkFrom);
  if (!coverage) return null;
  const { width, height } = coverage;
  eraseUprightRules(coverage);
  eraseLevelRules(coverage);
  const found = findGlyphs(coverage, 8, ({ bounds, area }) => {
    const isAtSide = bounds.x === 0 || bounds.x + bounds.width === width;
    return area > 2 && !(isAtSide && bounds.width < 0.12 * height);
  });
  if (found.length === 0) return null;
  const { top, bottom } = bandOf(found, coverage);
  const heightPx = bottom - top;
  const pieces = found.filter(({ bounds }) => {
    const inside = Math.min(bottom, bounds.y + bounds.height) - Math.max(top, bounds.y);
    return inside > 0.6 * bounds.height;
  });
  return heightPx >= LEAST_HEIGHT_SHARE * height ? { pieces, heightPx } : null;
}
