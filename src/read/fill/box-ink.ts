/** Measures the ink that was added to a box. */
import { weightedSums } from '../../vision/average.js';
import { gaussianBlur } from '../../vision/blur.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { PATCH_SIDE, placeOf, type Zones } from './box-patch.js';

/** The print of an empty box, and how well each pixel inside shows ink that was added to it. */
export interface EmptyBox {
  picture: GreyImage;
  /** Indexed like a patch. They add up to 1, and are near 0 on and beside the print. */
  weights: Float32Array;
}

/** All from 0 to 1. */
export interface BoxInk {
  /** The share of the light that the added ink takes away, over the whole inside. */
  fill: number;
  /** How dark the ink is where it is darkest. */
  depth: number;
  /** The share of the inside that is inked or close to ink. */
  cover: number;
  /** The fill of the emptiest half of the box over that of the opposite half. */
  balance: number;
}

/** Strokes of a loose scribble merge at this smoothing, while the arms of a cross stay apart. In samples. */
const COVER_SMOOTHING = 1.1;
/** `depth` is the level that this share of the inside exceeds: less than a thin tick covers. */
const DEPTH_SHARE = 0.06;
/** A pixel is covered if it has this share of the depth. */
const COVER_LEVEL = 0.3;
const LEVELS = 64;

/** The eighth of the box that each pixel lies in. Any four in a row make a half. */
const SECTORS = Uint8Array.from({ length: PATCH_SIDE * PATCH_SIDE }, (_, index) => {
  const { x, y } = placeOf(index);
  return Math.floor(4 * (1 + Math.atan2(y, x) / Math.PI)) % 8;
});

/** Signed, so that noise averages out. */
export function fillsOf(patches: GreyImage[], { picture, weights }: EmptyBox): Float32Array {
  const [light] = weightedSums([picture, ...patches], [weights]);
  return light.subarray(1).map((left) => 1 - left / light[0]);
}

/** The weights as an image, plain and smoothed. */
const visibilities = new WeakMap<EmptyBox, [Uint8Array, Uint8Array]>();

function visibilityOf(empty: EmptyBox): [Uint8Array, Uint8Array] {
  let visibility = visibilities.get(empty);
  if (!visibility) {
    const scale = 255 / Math.max(...empty.weights);
    const seen = createImage(PATCH_SIDE, PATCH_SIDE);
    for (let at = 0; at < seen.data.length; at++) seen.data[at] = scale * empty.weights[at];
    visibility = [seen.data, gaussianBlur(seen, COVER_SMOOTHING).data];
    visibilities.set(empty, visibility);
  }
  return visibility;
}

/** The weight at each level of added ink, and the ink and weight of each sector. Ink on print is guessed from around it. */
function surveyInk({ data }: GreyImage, empty: EmptyBox, inside: Int32Array) {
  const { weights, picture } = empty;
  const [seen, smoothSeen] = visibilityOf(empty);
  const ink = createImage(PATCH_SIDE, PATCH_SIDE);
  for (let i = 0; i < inside.length; i++) {
    const at = inside[i];
    if (data[at] < picture.data[at]) ink.data[at] = seen[at] * (1 - data[at] / picture.data[at]);
  }
  const smooth = gaussianBlur(ink, COVER_SMOOTHING).data;
  const survey = { levels: new Float32Array(LEVELS), inks: new Float32Array(8), areas: new Float32Array(8) };
  for (let i = 0; i < inside.length; i++) {
    const at = inside[i];
    const added = smooth[at] / (smoothSeen[at] + 1);
    survey.levels[(LEVELS * added) | 0] += weights[at];
    survey.inks[SECTORS[at]] += weights[at] * added;
    survey.areas[SECTORS[at]] += weights[at];
  }
  return survey;
}

function balanceOf(inks: Float32Array, areas: Float32Array): number {
  const half = (of: Float32Array, from: number) =>
    of[from] + of[(from + 1) & 7] + of[(from + 2) & 7] + of[(from + 3) & 7];
  let least = 1;
  for (let from = 0; from < 4; from++) {
    const ratio =
      (half(inks, from) / half(areas, from) + 0.01) / (half(inks, from + 4) / half(areas, from + 4) + 0.01);
    // A half that lines have hidden gives NaN, and says nothing.
    if (ratio > 0) least = Math.min(least, ratio, 1 / ratio);
  }
  return least;
}

export function measureInk(patch: GreyImage, fill: number, empty: EmptyBox, zones: Zones): BoxInk {
  const { levels, inks, areas } = surveyInk(patch, empty, zones.inside);
  let deepest = LEVELS - 1;
  for (let above = levels[deepest]; above < DEPTH_SHARE && deepest > 0; above += levels[deepest]) deepest--;
  let cover = 0;
  for (let level = Math.max(1, Math.round(COVER_LEVEL * (deepest + 0.5))); level < LEVELS; level++)
    cover += levels[level];
  return { fill, depth: (deepest + 0.5) / LEVELS, cover, balance: balanceOf(inks, areas) };
}
