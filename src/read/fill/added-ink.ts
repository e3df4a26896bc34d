/** Box fill counting: how much ink a box has that its empty box lacks. */
import { secondLowest } from '../../base/numbers.js';
import { stacked, unstacked } from '../../vision/image-stack.js';
import type { Point } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { offsetBy, withKernels } from '../../vision/kernels.js';
import { BOX_SAMPLES, PATCH_AREA, PATCH_SIDE } from './box-patch.js';
import type { EmptyPictures } from './empty-box.js';

/** Amounts of ink are means over their part of the patch, from 0 for none to 1 for solid black. */
export interface AddedInk {
  /** A picture of it: 128 is no change and more is darker, by a grey a level on clean paper and by more where print varies. */
  picture: GreyImage;
  /** Inside the box: the added ink, the missing print, and the plain difference, in which noise averages out. */
  fill: number;
  missing: number;
  difference: number;
  /** Outside the box: all round, on the least inked but one of its four sides, and likewise of its four corners. */
  around: number;
  ring: number;
  corners: number;
  /** How dark the added ink is where there is any. */
  depth: number;
  /** One amount for any kind of mark, in the box or around it. */
  amount: number;
}

/** With no ink added, a pixel varies by some greys, a share of the print's darkness, and a share of what the sheet shows. */
const TOLERANCE = { onPaper: 6, onPrint: 0.14, onNoise: 1.2 };
/** Print that is slightly aside differs by up to this many greys. More than that is a mark. */
const MOST_PRINT_CHANGE = 40;
/** The sum of ink for a solid black middle part of the patch. A side part is half as large, and a corner a quarter. */
const FULL_MIDDLE = 16 * 16 * 255;
/** Ink around a box counts for this share of ink inside it, since it may be a neighbour's. */
const AROUND_WEIGHT = 0.5;
/** A small mark that lies along a printed letter stays within the tolerance, and shows only in the plain difference. */
const DIFFERENCE = { weight: 0.12, byChance: 0.018 };

/** In samples. The locator is never further off without losing the row. */
const REACH = 3;
/** A box is sought only if it lacks this much print, in greys a sample, and is moved only if this share at most is left. */
const [NOTABLY_MISSING, CLEAR_GAIN] = [3, 0.7];

/** The kernel gives this many sums for a patch: nine for its parts, row by row, and then three others. */
const SUM_COUNT = 12;

function addedInk(picture: GreyImage, sums: Float32Array, at: number): AddedInk {
  const sides = sums[at + 1] + sums[at + 3] + sums[at + 5] + sums[at + 7];
  const outside = sums[at] + sums[at + 2] + sums[at + 6] + sums[at + 8] + sides;
  const fill = sums[at + 4] / FULL_MIDDLE;
  const difference = sums[at + 11] / FULL_MIDDLE;
  const around = outside / (3 * FULL_MIDDLE);
  const ring = secondLowest(sums[at + 1], sums[at + 3], sums[at + 5], sums[at + 7]) / (FULL_MIDDLE / 2);
  return {
    picture,
    fill,
    missing: sums[at + 10] / FULL_MIDDLE,
    difference,
    around,
    ring,
    corners: secondLowest(sums[at], sums[at + 2], sums[at + 6], sums[at + 8]) / (FULL_MIDDLE / 4),
    depth: sums[at + 9] / (255 * (sums[at + 4] + outside + 255)),
    amount:
      fill +
      AROUND_WEIGHT * (around + ring) +
      DIFFERENCE.weight * Math.max(0, difference - DIFFERENCE.byChance),
  };
}

/** The ink that was added to each patch. Print that is a little aside, darker or sharper than the empty box's is none. */
export function measureInk(patches: GreyImage[], { picture, palest }: EmptyPictures): AddedInk[] {
  return withKernels((work) => {
    const [empty, variations] = [work.put(picture.data), work.reserve(10 * 2 * PATCH_AREA)];
    const scratch = work.reserve(8 * 4 * PATCH_AREA);
    const count = patches.length;
    const [added, sums] = [work.reserve(count * PATCH_AREA), work.reserve(count * 4 * SUM_COUNT)];
    const stack = stacked(work, patches, PATCH_AREA);
    work.run.printVariations({
      empty,
      palest: work.put(palest.data),
      ...TOLERANCE,
      scratch,
      out: variations,
    });
    work.run.surveyInk({
      patches: stack,
      count,
      empty,
      variations,
      mostInFit: MOST_PRINT_CHANGE,
      added,
      sums,
    });
    const totals = work.view(Float32Array, sums, count * SUM_COUNT);
    return unstacked(work, added, count, PATCH_SIDE).map((own, at) => addedInk(own, totals, at * SUM_COUNT));
  });
}

/** How far the print in each patch lies from that of the empty box, in box sides. Null where it lies well enough. */
export function printOffsets(patches: GreyImage[], emptyBox: GreyImage): (Point | null)[] {
  return withKernels((work) => {
    const empty = work.put(emptyBox.data);
    const stack = stacked(work, patches, PATCH_AREA);
    const notable = NOTABLY_MISSING * BOX_SAMPLES ** 2;
    return patches.map((_, index) => {
      const patch = offsetBy(stack, index * PATCH_AREA);
      const offset = work.run.printOffset({ patch, empty, reach: REACH, notable, gain: CLEAR_GAIN });
      const down = Math.round(offset / PATCH_SIDE) || 0;
      return offset === 0 ? null : { x: (offset - down * PATCH_SIDE) / BOX_SAMPLES, y: down / BOX_SAMPLES };
    });
  });
}
