/** Where paper curls sharply a box lies a little aside, and its own print would pass for a stroke. */
import { createImage, type GreyImage } from '../../vision/image.js';
import { PATCH_SIDE, SURROUND } from './box-patch.js';

/** In samples. The locator is never further off without losing the row. */
const REACH = 2;
/** A patch is moved only if less than this share of the missing print is still missing then. Noise gives 0.9. */
const CLEAR_GAIN = 0.6;
/** Lighter than this, a pixel of the empty box is no print. */
const PRINT_LEVEL = 200;

const prints = new WeakMap<GreyImage, number[]>();

/** The places of the print, but for any in the surround. */
function printOf(picture: GreyImage): number[] {
  const isNear = (place: number) => place >= SURROUND - 1 && place <= PATCH_SIDE - SURROUND;
  const print =
    prints.get(picture) ??
    [...picture.data.keys()].filter(
      (at) =>
        picture.data[at] < PRINT_LEVEL && isNear(at % PATCH_SIDE) && isNear(Math.floor(at / PATCH_SIDE)),
    );
  prints.set(picture, print);
  return print;
}

/** How much of the print the patch lacks when it is read `offset` places on. Marks only add ink, so they do not count. */
function missingPrint({ data }: GreyImage, picture: GreyImage, print: number[], offset: number): number {
  let missing = 0;
  for (let i = 0; i < print.length; i++)
    missing += Math.max(0, data[print[i] + offset] - picture.data[print[i]]);
  return missing;
}

/** The patch moved onto the print of the empty box's picture, or the patch itself if it lies there well enough. */
export function realigned(patch: GreyImage, picture: GreyImage): GreyImage {
  const print = printOf(picture);
  let least = CLEAR_GAIN * missingPrint(patch, picture, print, 0);
  let best = 0;
  for (let down = -REACH; down <= REACH; down++) {
    for (let across = -REACH; across <= REACH; across++) {
      const missing = missingPrint(patch, picture, print, down * PATCH_SIDE + across);
      if (missing >= least) continue;
      least = missing;
      best = down * PATCH_SIDE + across;
    }
  }
  if (best === 0) return patch;
  const moved = createImage(PATCH_SIDE, PATCH_SIDE, 255);
  moved.data.set(
    patch.data.subarray(Math.max(0, best), patch.data.length + Math.min(0, best)),
    Math.max(0, -best),
  );
  return moved;
}
