/** Every box is looked at as one small square picture, whatever its size and proportions on the page. */
import { range } from '../../base/numbers.js';
import type { Box } from '../../layout/groups.js';
import type { BoxShape } from '../../layout/layout.js';
import { weightedSums } from '../../vision/average.js';
import { grow } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { outlineDistance } from '../../layout/outline.js';

/** Samples along the box's side: at 200 dpi, with their bilinear reach, they take in every pixel. */
export const BOX_SAMPLES = 20;
/** Samples of paper on each side of the box. */
export const SURROUND = 4;
export const PATCH_SIDE = BOX_SAMPLES + 2 * SURROUND;

/**
 * The parts of a patch, as lists of pixel indices. Distances run from 0 at the centre to 1 on the outline.
 *
 *     0        0.5      0.76  0.8   1.05  1.2   1.4
 *     | letter |  ring   |     |outline|   |surround|
 *     |      inside      |
 */
export interface Zones {
  inside: Int32Array;
  letter: Int32Array;
  ring: Int32Array;
  outline: Int32Array;
  surround: Int32Array;
}

/** A pixel's place in half sides from the box's centre. */
export function placeOf(index: number): { x: number; y: number } {
  const fromCentre = (pixel: number) => (2 * pixel + 1 - PATCH_SIDE) / BOX_SAMPLES;
  return { x: fromCentre(index % PATCH_SIDE), y: fromCentre(Math.floor(index / PATCH_SIDE)) };
}

function zonesOf(shape: BoxShape['shape']): Zones {
  const pixels = range(PATCH_SIDE * PATCH_SIDE);
  const distances = pixels.map(placeOf).map(({ x, y }) => outlineDistance(shape, x, y));
  const between = (from: number, to: number) =>
    Int32Array.from(pixels.filter((index) => distances[index] >= from && distances[index] < to));
  return {
    inside: between(0, 0.76),
    letter: between(0, 0.5),
    ring: between(0.5, 0.76),
    outline: between(0.8, 1.06),
    surround: between(1.2, 1.4),
  };
}

export const ZONES = { square: zonesOf('square'), round: zonesOf('round') };

/** The paper beside each of the four sides begins here, in half sides from the centre. */
const CLEAR_OF_OUTLINE = 1.1;

/** That paper to the right, below, to the left and above. */
export const SIDES = range(4).map((side) =>
  Int32Array.from(
    range(PATCH_SIDE * PATCH_SIDE).filter((index) => {
      const { x, y } = placeOf(index);
      return [x, y, -x, -y][side] >= Math.max(CLEAR_OF_OUTLINE, Math.abs(side % 2 ? x : y));
    }),
  ),
);

/** The box with `surround` samples of paper on each side. */
export function boxPatch(page: FlatPage, mapping: Homography, { rect }: Box, surround = SURROUND): GreyImage {
  const area = grow(rect, (rect.width * surround) / BOX_SAMPLES, (rect.height * surround) / BOX_SAMPLES);
  const side = BOX_SAMPLES + 2 * surround;
  return page.patch(mapping, area, side, side);
}

const zoneWeights = new WeakMap<Int32Array, Float32Array>();

function weightsOf(zone: Int32Array): Float32Array {
  let weights = zoneWeights.get(zone);
  if (!weights) {
    weights = new Float32Array(PATCH_SIDE * PATCH_SIDE);
    for (const at of zone) weights[at] = 1 / (255 * zone.length);
    zoneWeights.set(zone, weights);
  }
  return weights;
}

/** For each zone, each patch's mean ink there: from 0 for white to 1 for black. */
export function inksIn(patches: GreyImage[], ...zones: Int32Array[]): Float32Array[] {
  return weightedSums(patches, zones.map(weightsOf)).map((lights) => lights.map((light) => 1 - light));
}

/** The ink that `share` of a zone's pixels stay below, from 0 to 1. */
export function inkAtShare({ data }: GreyImage, zone: Int32Array, share: number): number {
  const inks = createImage(zone.length, 1);
  for (let i = 0; i < zone.length; i++) inks.data[i] = 255 - data[zone[i]];
  return levelsAt(inks, share)[0] / 255;
}
