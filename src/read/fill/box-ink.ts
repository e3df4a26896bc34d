/** Measures the ink that was added to a box. */
import { weightedSums } from '../../vision/average.js';
import { blurWithin, gaussianBlur } from '../../vision/blur.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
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
interface Visibility {
  plain: Uint8Array;
  smooth: Uint8Array;
}

const visibilities = new WeakMap<EmptyBox, Visibility>();

function visibilityOf(empty: EmptyBox): Visibility {
  let visibility = visibilities.get(empty);
  if (!visibility) {
    const { weights } = empty;
    const scale = 255 / weights.reduce((a, b) => Math.max(a, b));
    const seen = createImage(PATCH_SIDE, PATCH_SIDE);
    for (let at = 0; at < weights.length; at++) seen.data[at] = scale * weights[at];
    visibility = { plain: seen.data, smooth: gaussianBlur(seen, COVER_SMOOTHING).data };
    visibilities.set(empty, visibility);
  }
  return visibility;
}

/** Where the sectors' ink and their weights begin in a survey. */
const [INKS, AREAS] = [LEVELS, LEVELS + 8];

/** The weight at each level of added ink, then the ink and the weight of each sector. Ink on print is guessed from around it. */
function surveyInk({ data }: GreyImage, empty: EmptyBox, inside: Int32Array): Float32Array {
  const { plain, smooth } = visibilityOf(empty);
  return withKernels((work) => {
    const ink = work.reserve(data.length);
    const out = work.reserve(4 * (AREAS + 8));
    work.run.addedInk({
      patch: work.put(data),
      picture: work.put(empty.picture.data),
      seen: work.put(plain),
      length: data.length,
      out: ink,
    });
    work.run.surveyInk({
      ink: blurWithin(work, ink, PATCH_SIDE, PATCH_SIDE, COVER_SMOOTHING),
      seen: work.put(smooth),
      weights: work.put(empty.weights),
      sectors: work.put(SECTORS),
      inside: work.put(inside),
      count: inside.length,
      levels: LEVELS,
      out,
    });
    return work.copy(out, AREAS + 8);
  });
}

/** The mean ink of the half of the box that begins at a sector. */
function inkOfHalf(survey: Float32Array, from: number): number {
  let ink = 0;
  let area = 0;
  for (let sector = from; sector < from + 4; sector++) {
    ink += survey[INKS + (sector & 7)];
    area += survey[AREAS + (sector & 7)];
  }
  return ink / area;
}

function balanceOf(survey: Float32Array): number {
  let least = 1;
  for (let from = 0; from < 4; from++) {
    const ratio = (inkOfHalf(survey, from) + 0.01) / (inkOfHalf(survey, from + 4) + 0.01);
    // A half that lines have hidden gives NaN, and says nothing.
    if (ratio > 0) least = Math.min(least, ratio, 1 / ratio);
  }
  return least;
}

export function measureInk(patch: GreyImage, fill: number, empty: EmptyBox, zones: Zones): BoxInk {
  const survey = surveyInk(patch, empty, zones.inside);
  let deepest = LEVELS - 1;
  for (let above = survey[deepest]; above < DEPTH_SHARE && deepest > 0; above += survey[deepest]) deepest--;
  let cover = 0;
  for (let level = Math.max(1, Math.round(COVER_LEVEL * (deepest + 0.5))); level < LEVELS; level++)
    cover += survey[level];
  return { fill, depth: (deepest + 0.5) / LEVELS, cover, balance: balanceOf(survey) };
}
