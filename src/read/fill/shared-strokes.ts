/** A letter that is ticked or crossed all the way down has no empty box to learn from, and must not pass for print. */
import { groupBy } from '../../base/collections.js';
import { median, quantile } from '../../base/numbers.js';
import { gaussianBlur } from '../../vision/blur.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';
import { type EmptyBox, measureInk } from './box-ink.js';
import { inkAtShare, PATCH_SIDE, placeOf, type Zones } from './box-patch.js';

const COMPARED_BOXES = 8;
/** Under strokes, a pixel's print is the level that this share of the boxes stay below, out of at most this many. */
const [BARE_SHARE, MOST_STROKED] = [0.9, 30];
/** Strokes are this deep over the print, or the second where blur makes them cover more. Print on a poor scan reaches 0.12. */
const [STROKE_DEPTH, BLURRED_DEPTH] = [0.2, 0.13];
const [BLURRED_COVER, EVEN_COVER] = [0.22, 0.8];
/** Noise alone makes the inside differ by up to this many times as much as the surround. */
const NOISE_ALLOWANCE = 2.6;
/** Ticks darken their part of the ring by more than this, even blurred; uneven print by less. */
const SHARED_STROKE = 0.14;

/** The difference between two pictures, from 0 to 1, that `share` of a zone stays below. */
function difference(a: GreyImage, b: GreyImage, zone: Int32Array, share: number): number {
  const differences = createImage(zone.length, 1);
  for (let i = 0; i < zone.length; i++) differences.data[i] = Math.abs(a.data[zone[i]] - b.data[zone[i]]);
  return levelsAt(differences, share)[0] / 255;
}

/**
 * How much the boxes differ among themselves. Print repeats from box to box and a hand does not. Smoothing hides how the print's edges fall on pixels,
 * and the paper around shows how much of a difference is noise.
 */
export function varianceAmong(patches: GreyImage[], zones: Zones): number {
  if (patches.length < 2) return 0;
  const smooth = patches.slice(0, COMPARED_BOXES).map((patch) => gaussianBlur(patch, 1.5));
  const pairs = smooth.slice(1).map((patch, index) => [patch, smooth[index]]);
  const inside = median(pairs.map(([a, b]) => difference(a, b, zones.inside, 0.85)));
  const noise = median(pairs.map(([a, b]) => difference(a, b, zones.surround, 0.55)));
  return inside - NOISE_ALLOWANCE * noise;
}

/** The print under strokes: each pixel is bare in some boxes. The arms of crosses may never move, so the ring is cleared. */
export function printUnderStrokes(patches: GreyImage[], zones: Zones): GreyImage {
  const picture = createImage(PATCH_SIDE, PATCH_SIDE);
  const levels = new Uint8Array(Math.min(patches.length, MOST_STROKED));
  for (let at = 0; at < picture.data.length; at++) {
    for (let i = 0; i < levels.length; i++) levels[i] = patches[i].data[at];
    picture.data[at] = levels.sort()[Math.floor(BARE_SHARE * levels.length)];
  }
  const paper = 255 * (1 - inkAtShare(picture, zones.ring, 0.15));
  for (const at of zones.ring) picture.data[at] = paper;
  return picture;
}

export function holdStrokes(patches: GreyImage[], bare: EmptyBox, zones: Zones): boolean {
  const inks = patches.slice(0, COMPARED_BOXES).map((patch) => measureInk(patch, 0, bare, zones));
  const [depth, cover] = [median(inks.map((ink) => ink.depth)), median(inks.map((ink) => ink.cover))];
  return cover < EVEN_COVER && depth > (cover > BLURRED_COVER ? BLURRED_DEPTH : STROKE_DEPTH);
}

/**
 * Whether the mean pictures of all letters have a stroke in common. Noise averages out of them, and the only print
 * that they share is the outline, which is the same mirrored or turned.
 */
export function shareStroke(pictures: GreyImage[], { ring }: Zones): boolean {
  const likePlaces = groupBy(ring, (at) => {
    const { x, y } = placeOf(at);
    return Math.round(100 * (x * x + y * y + Math.abs(x * y) / 3));
  });
  const excesses = [...likePlaces.values()].flatMap((places) => {
    const common = places.map((at) => Math.max(...pictures.map(({ data }) => data[at])));
    return common.map((level) => (Math.max(...common) - level) / 255);
  });
  return pictures.length > 2 && quantile(excesses, 0.93) > SHARED_STROKE;
}
