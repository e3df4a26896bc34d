/** Box fill counting: how much ink a box has that its empty box lacks. */
import type { Point } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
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

function secondLowest(a: number, b: number, c: number, d: number): number {
  return Math.min(Math.max(Math.min(a, b), Math.min(c, d)), Math.max(a, b), Math.max(c, d));
}

function addedInk(picture: GreyImage, sums: Float32Array): AddedInk {
  const [above, left, right, below] = [sums[1], sums[3], sums[5], sums[7]];
  const outside = sums[0] + sums[2] + sums[6] + sums[8] + above + left + right + below;
  const fill = sums[4] / FULL_MIDDLE;
  const difference = sums[11] / FULL_MIDDLE;
  const around = outside / (3 * FULL_MIDDLE);
  const ring = secondLowest(above, below, left, right) / (FULL_MIDDLE / 2);
  return {
    picture,
    fill,
    missing: sums[10] / FULL_MIDDLE,
    difference,
    around,
    ring,
    corners: secondLowest(sums[0], sums[2], sums[6], sums[8]) / (FULL_MIDDLE / 4),
    depth: sums[9] / (255 * (sums[4] + outside + 255)),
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
    const [patch, added, sums] = [work.reserve(PATCH_AREA), work.reserve(PATCH_AREA), work.reserve(4 * 12)];
    work.run.printVariations({
      empty,
      palest: work.put(palest.data),
      ...TOLERANCE,
      scratch,
      out: variations,
    });
    const [pixels, totals] = [work.view(Uint8Array, patch, PATCH_AREA), work.view(Float32Array, sums, 12)];
    return patches.map(({ data }) => {
      pixels.set(data);
      work.run.surveyInk({ patch, empty, variations, mostInFit: MOST_PRINT_CHANGE, added, sums });
      return addedInk(work.image(added, PATCH_SIDE, PATCH_SIDE), totals);
    });
  });
}

/** How far the print in each patch lies from that of the empty box, in box sides. Null where it lies well enough. */
export function printOffsets(patches: GreyImage[], emptyBox: GreyImage): (Point | null)[] {
  return withKernels((work) => {
    const [empty, patch] = [work.put(emptyBox.data), work.reserve(PATCH_AREA)];
    const pixels = work.view(Uint8Array, patch, PATCH_AREA);
    const missingAt = (x: number, y: number) =>
      work.run.missingPrint({ patch, empty, offset: y * PATCH_SIDE + x });
    return patches.map(({ data }) => {
      pixels.set(data);
      const unmoved = missingAt(0, 0);
      if (unmoved < NOTABLY_MISSING * BOX_SAMPLES ** 2) return null;
      let [least, x, y] = [unmoved, 0, 0];
      for (let down = -REACH; down <= REACH; down++) {
        for (let across = -REACH; across <= REACH; across++) {
          const missing = missingAt(across, down);
          if (missing < least) [least, x, y] = [missing, across, down];
        }
      }
      return least < CLEAR_GAIN * unmoved ? { x: x / BOX_SAMPLES, y: y / BOX_SAMPLES } : null;
    });
  });
}
