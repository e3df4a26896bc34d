/** Learns from the sheet itself what an empty box of each letter looks like. */
import { median, quantile } from '../../base/numbers.js';
import { average } from '../../vision/average.js';
import { gaussianBlur } from '../../vision/blur.js';
import { darkest } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { levelAtShare } from '../../vision/threshold.js';
import { inkAtShare, inksIn, PATCH_SIDE, type Zones } from './box-patch.js';

/** The print of an empty box, and how well each pixel inside shows ink that was added to it. */
export interface EmptyBox {
  picture: GreyImage;
  /** Indexed like a patch. They add up to 1, and are near 0 on and beside the print. */
  weights: Float32Array;
}

/** Empty boxes of one letter are those at most this much darker than its lightest few. */
const EMPTY_SPREAD = 0.05;
const LIGHTEST_FEW = 0.12;
/** The lightest part of an empty box is paper. Darker than this there, all boxes of the letter are filled. */
const FILLED_THROUGHOUT = 0.17;
/** Letters stay out of the ring, so one whose ring is darker than the others' by this is marked all the way down. */
const RING_EXCESS = 0.06;
/** Boxes that are all ticked or crossed have an unrest of 0.09 and more; empty ones on a poor scan up to 0.07. */
const HAND_UNREST = 0.08;
/** One letter's boxes are all ticked or crossed if their unrest is this far above the other letters'. */
const UNREST_EXCESS = 0.055;
const COMPARED_BOXES = 8;
/** Under strokes, a pixel's print is the level that this share of the boxes stay below, given this many boxes. */
const [BARE_SHARE, FEWEST_STROKED] = [0.9, 10];

function lightestOf(patches: GreyImage[], zones: Zones): GreyImage[] {
  const [inks] = inksIn(patches, zones.inside);
  const limit = quantile(inks, LIGHTEST_FEW) + EMPTY_SPREAD;
  return patches.filter((_, index) => inks[index] <= limit);
}

/** The difference between two pictures, from 0 to 1, that `share` of a zone stays below. */
function difference(a: GreyImage, b: GreyImage, zone: Int32Array, share: number): number {
  const counts = new Uint32Array(256);
  for (let i = 0; i < zone.length; i++) counts[Math.abs(a.data[zone[i]] - b.data[zone[i]])]++;
  return levelAtShare(counts, share) / 255;
}

/**
 * How much the boxes differ among themselves. Print repeats from box to box and a hand does not. Smoothing hides how the print's edges fall on pixels,
 * and the paper around shows how much of a difference is noise.
 */
function unrestOf(patches: GreyImage[], zones: Zones): number {
  if (patches.length < 2) return 0;
  const smooth = patches.slice(0, COMPARED_BOXES).map((patch) => gaussianBlur(patch, 1.5));
  const pairs = smooth.slice(1).map((patch, index) => [patch, smooth[index]]);
  const inside = median(pairs.map(([a, b]) => difference(a, b, zones.inside, 0.85)));
  const noise = median(pairs.map(([a, b]) => difference(a, b, zones.surround, 0.55)));
  return inside - 2 * noise;
}

/** The ink in the lightest part of a zone. */
function leastInk(picture: GreyImage, zone: Int32Array): number {
  return inkAtShare(picture, zone, 0.15);
}

/** `print` is all that may be printed; it is widened by a sample, since boxes are placed no better than that. */
function weightsOutside(print: GreyImage, zones: Zones): Float32Array {
  const widened = darkest(print, 1);
  // The allowance of 40 greys keeps a picture with no print in it from being all edge.
  const [dark, light] = [Math.min(...print.data) - 40, 255 * (1 - inkAtShare(widened, zones.inside, 0.1))];
  const weights = new Float32Array(widened.data.length);
  let total = 0;
  for (const at of zones.inside)
    total += weights[at] = Math.min(1, (widened.data[at] - dark) / (light - dark)) ** 4;
  for (const at of zones.inside) weights[at] /= total;
  return weights;
}

/** For a letter with no empty box on the sheet: the other letters' paper, with the letter's zone left out. */
function standIn(others: GreyImage[], zones: Zones): EmptyBox {
  const picture = others.length > 0 ? average(others) : createImage(PATCH_SIDE, PATCH_SIDE, 255);
  const print = { ...picture, data: picture.data.slice() };
  for (const index of zones.letter) print.data[index] = 0;
  for (const index of zones.outline) print.data[index] = Math.min(print.data[index], 100);
  return { picture, weights: weightsOutside(print, zones) };
}

/** The print under ticks or crosses: each pixel is bare in some of the boxes, and the ring has no print. */
function printUnderStrokes(patches: GreyImage[], zones: Zones): GreyImage {
  const picture = createImage(PATCH_SIDE, PATCH_SIDE);
  for (let at = 0; at < picture.data.length; at++) {
    picture.data[at] = quantile(
      patches.map(({ data }) => data[at]),
      BARE_SHARE,
    );
  }
  const paper = 255 * (1 - leastInk(picture, zones.ring));
  for (const at of zones.ring) picture.data[at] = paper;
  return picture;
}

/** One empty box for each list of patches. The lists are the letters of one shape and size of box. */
export function learnEmptyBoxes(letters: GreyImage[][], zones: Zones): EmptyBox[] {
  const candidates = letters.map((patches) => {
    if (patches.length === 0) return null;
    const lightest = lightestOf(patches, zones);
    const picture = average(lightest);
    if (leastInk(picture, zones.inside) - leastInk(picture, zones.surround) > FILLED_THROUGHOUT) return null;
    return { patches, picture, ring: inksIn([picture], zones.ring)[0][0], unrest: unrestOf(lightest, zones) };
  });
  const showingPaper = candidates.filter((candidate) => candidate !== null);
  const usual = (values: number[]) => (values.length > 2 ? median(values) : Math.min(...values));
  const ring = usual(showingPaper.map((candidate) => candidate.ring));
  const unrest = usual(showingPaper.map((candidate) => candidate.unrest));
  const empty = showingPaper.filter(
    (each) => unrest < HAND_UNREST && each.unrest < unrest + UNREST_EXCESS && each.ring < ring + RING_EXCESS,
  );
  return candidates.map((candidate) => {
    const stroked = candidate && !empty.includes(candidate);
    if (!candidate || (stroked && candidate.patches.length < FEWEST_STROKED)) {
      return standIn(
        empty.map(({ picture }) => picture),
        zones,
      );
    }
    const picture = stroked ? printUnderStrokes(candidate.patches, zones) : candidate.picture;
    return { picture, weights: weightsOutside(picture, zones) };
  });
}
