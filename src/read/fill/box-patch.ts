/** Every box is looked at as one small square picture, its patch, whatever its size and proportions on the page. */
import { range } from '../../base/numbers.js';
import type { BoxShape } from '../../layout/layout.js';
import { outlineDistance } from '../../layout/outline.js';
import { stacked, weightedSums } from '../../vision/average.js';
import { blurWithin } from '../../vision/blur.js';
import { type Point, type Rect, rectAround } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { offsetBy, withKernels } from '../../vision/kernels.js';

/** Samples along the box's side. At 200 dpi, with their bilinear reach, they take in every pixel. */
export const BOX_SAMPLES = 18;
/** The patch reaches far enough around the box to show a ring, or the arms of an X that strikes it out. */
export const PATCH_SIDE = 32;
export const PATCH_AREA = PATCH_SIDE * PATCH_SIDE;
/** Smoothing by this many samples makes thin print look the same wherever the samples fall on it. */
const SMOOTHING = 0.5;

/** What a patch shows of the form. */
export function patchArea(centre: Point, { width, height }: BoxShape): Rect {
  return rectAround(centre, (width * PATCH_SIDE) / BOX_SAMPLES, (height * PATCH_SIDE) / BOX_SAMPLES);
}

/** Smooths the patches in place, all at once as one tall picture. */
export function smoothed(patches: GreyImage[]): GreyImage[] {
  return withKernels((work) => {
    const stack = stacked(work, patches, PATCH_AREA);
    const soft = blurWithin(work, stack, PATCH_SIDE, patches.length * PATCH_SIDE, SMOOTHING);
    patches.forEach(({ data }, index) =>
      data.set(work.view(Uint8Array, offsetBy(soft, index * PATCH_AREA), PATCH_AREA)),
    );
    return patches;
  });
}

/** Weights that give the mean of the pixels between two distances, from 0 at the centre to 1 on the outline. */
function zone(shape: BoxShape['shape'], from: number, to: number): Float32Array {
  const fromCentre = (pixel: number) => (2 * pixel + 1 - PATCH_SIDE) / BOX_SAMPLES;
  const pixels = range(PATCH_AREA).filter((at) => {
    const distance = outlineDistance(
      shape,
      fromCentre(at % PATCH_SIDE),
      fromCentre(Math.floor(at / PATCH_SIDE)),
    );
    return distance >= from && distance < to;
  });
  const weights = new Float32Array(PATCH_AREA);
  for (const at of pixels) weights[at] = 1 / (255 * pixels.length);
  return weights;
}

function zonesOf(shape: BoxShape['shape']) {
  return { inside: zone(shape, 0, 0.76), outline: zone(shape, 0.8, 1.1), surround: zone(shape, 1.2, 1.45) };
}

export const ZONES = { square: zonesOf('square'), round: zonesOf('round') };
export type Zones = typeof ZONES.square;

/** For each zone, each patch's mean ink there: from 0 for white to 1 for black. */
export function inksIn(patches: GreyImage[], ...zones: Float32Array[]): Float32Array[] {
  return weightedSums(patches, zones).map((lights) => lights.map((light) => 1 - light));
}
