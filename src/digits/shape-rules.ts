/** The last resort for a glyph that no template fits: its aspect, holes, density and row pattern. */
import { findComponents } from '../vision/components.js';
import { createImage, type Mask } from '../vision/image.js';
import { type Glyph, maskOf } from './glyph.js';

/** Width over height: below the first only a 1 fits, and above the second no digit does. */
const NARROW = 0.42;
const WIDEST = 1.1;
/** The share of its box that a digit inks, from a hairline 7 to a pixel font's 8. */
const DENSITY = { least: 0.12, most: 0.88 };
/** Of the box. Smaller holes are flaws in the ink. */
const LEAST_HOLE = 0.015;

/**
 * By the count of holes, then by which sides are inked in four rows: the top, the upper bowl, the lower bowl and
 * the bottom. `L` is left, `R` right, `B` both and `-` neither.
 */
const RULES: [digit: string, holes: number, rows: RegExp][] = [
  ['8', 2, /^.BB.$/],
  ['0', 1, /^.BB.$/],
  ['6', 1, /^.LB.$/],
  ['9', 1, /^.BR[BL-]$/],
  ['4', 1, /^[R-].B[R-]$/],
  ['4', 0, /^.[BL][BR]R$/],
  ['5', 0, /^.LR.$/],
  ['3', 0, /^.RR[BL]$/],
  ['2', 0, /^.R[L-]B$/],
  ['7', 0, /^B[R-].[LR-]$/],
];
const ROW_HEIGHTS = [0.04, 0.3, 0.7, 0.96];

function countHoles({ width, height, data }: Mask): number {
  const paper = createImage(width + 2, height + 2, 1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) paper.data[(y + 1) * paper.width + x + 1] -= data[y * width + x];
  }
  const [, ...holes] = findComponents(paper, 4).components;
  return holes.filter(({ area }) => area >= LEAST_HOLE * width * height).length;
}

function rowPattern({ width, height, data }: Mask): string {
  const sidePx = Math.max(1, Math.round(width / 4));
  return ROW_HEIGHTS.map((share) => {
    const y = Math.floor(share * height);
    const row = data.subarray(y * width, (y + 1) * width);
    return '-LRB'[
      Number(row.subarray(0, sidePx).includes(1)) + 2 * Number(row.subarray(-sidePx).includes(1))
    ];
  }).join('');
}

/** The digits that an upright glyph's shape allows. */
export function digitsByShape({ coverage, area }: Glyph): string[] {
  const { width, height } = coverage;
  const density = area / (width * height);
  if (width > WIDEST * height || density < DENSITY.least) return [];
  const mask = maskOf(coverage);
  const holes = countHoles(mask);
  if (width < NARROW * height && holes === 0) return ['1'];
  if (density > DENSITY.most) return [];
  const pattern = rowPattern(mask);
  return RULES.filter(([, count, rows]) => count === holes && rows.test(pattern)).map(([digit]) => digit);
}
