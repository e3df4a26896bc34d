/** Every box is looked at as one small square picture, its patch, whatever its size and proportions on the page. */
import type { BoxShape } from '../../layout/layout.js';
import { outlineDistance } from '../../layout/outline.js';
import { maskedMeans, unstacked } from '../../vision/image-stack.js';
import type { FlatPage, Places } from '../../vision/flat-page.js';
import { createImage, type GreyImage, type Mask, WHITE } from '../../vision/image.js';

/** Samples along the box's side. At 200 dpi, with their bilinear reach, they take in every pixel. */
export const BOX_SAMPLES = 18;
/** The patch reaches far enough around the box to show a ring, or the arms of an X that strikes it out. */
export const PATCH_SIDE = 32;
export const PATCH_AREA = PATCH_SIDE * PATCH_SIDE;
/** Each neighbour's share in a Gaussian blur of half a sample. It makes thin print look the same wherever the samples fall. */
const SMOOTHING = 0.1065;

/** The smoothed patch of each box, in the order given. They are taken from a copy that is reduced by `leastFactor` or more. */
export function takePatches(page: FlatPage, places: Places[], shape: BoxShape, leastFactor = 1): GreyImage[] {
  const size = {
    width: (shape.width * PATCH_SIDE) / BOX_SAMPLES,
    height: (shape.height * PATCH_SIDE) / BOX_SAMPLES,
  };
  return page.withPatches(places, size, PATCH_SIDE, leastFactor, (work, patches, count) => {
    const out = work.reserve(count * PATCH_AREA);
    work.run.smoothPatches({ patches, count, share: SMOOTHING, out });
    return unstacked(work, out, count, PATCH_SIDE);
  });
}

/** The pixels between two distances, from 0 at the centre to 1 on the outline. */
function zone(shape: BoxShape['shape'], from: number, to: number): Mask {
  const fromCentre = (pixel: number) => (2 * pixel + 1 - PATCH_SIDE) / BOX_SAMPLES;
  const mask = createImage(PATCH_SIDE, PATCH_SIDE);
  for (let at = 0; at < PATCH_AREA; at++) {
    const distance = outlineDistance(
      shape,
      fromCentre(at % PATCH_SIDE),
      fromCentre(Math.floor(at / PATCH_SIDE)),
    );
    if (distance >= from && distance < to) mask.data[at] = 1;
  }
  return mask;
}

function zonesOf(shape: BoxShape['shape']) {
  return { inside: zone(shape, 0, 0.76), outline: zone(shape, 0.8, 1.1), surround: zone(shape, 1.2, 1.45) };
}

export const ZONES = { square: zonesOf('square'), round: zonesOf('round') };
export type Zones = typeof ZONES.square;

/** For each zone, each patch's mean ink there: from 0 for white to 1 for black. */
export function inksIn(patches: GreyImage[], ...zones: Mask[]): Float32Array[] {
  const means = maskedMeans(patches, zones);
  for (const greys of means) for (let at = 0; at < greys.length; at++) greys[at] = 1 - greys[at] / WHITE;
  return means;
}
