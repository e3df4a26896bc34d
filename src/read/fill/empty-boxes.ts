/** Learns from the sheet itself what an empty box of each letter looks like. */
import { median, quantile } from '../../base/numbers.js';
import { average } from '../../vision/average.js';
import { gaussianBlur } from '../../vision/blur.js';
import { darkest } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { levelAtShare } from '../../vision/threshold.js';
import { type EmptyBox, measureInk } from './box-ink.js';
import { inkAtShare, inksIn, PATCH_SIDE, type Zones } from './box-patch.js';

/** Empty boxes of one letter are those at most this much darker than its lightest few. */
const EMPTY_SPREAD = 0.05;
const LIGHTEST_FEW = 0.12;
/** The lightest part of an empty box is paper. Darker than this there, all boxes of the letter are filled. */
const FILLED_THROUGHOUT = 0.17;
/** A fill is even as well, unlike a blurred W that leaves no paper: its lightest part has this share of the ink beside it. */
const EVEN_FILL = 0.7;
/** A letter with too few boxes to compare is taken as marked in all of them if its ring is this much darker than others'. */
const RING_EXCESS = 0.06;
/** Boxes that differ among themselves by less than this are plain print. Poor scans exceed it too, so it only raises the question. */
const LEAST_UNREST = 0.025;
/** One letter's boxes are all ticked or crossed if their unrest is this far above, and this many times, the others'. */
const [UNREST_EXCESS, UNREST_RATIO] = [0.03, 3];
/** So are boxes of which even the lightest hold strokes this deep over their shared print, or blurred ones that cover more. */
const [STROKE_DEPTH, BLURRED_DEPTH] = [0.2, 0.11];
const [BLURRED_COVER, EVEN_COVER] = [0.22, 0.8];
const COMPARED_BOXES = 8;
/** Under strokes, a pixel's print is the level that this share of the boxes stay below, out of this many. */
const [BARE_SHARE, FEWEST_STROKED, MOST_STROKED] = [0.9, 5, 30];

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

/** The print under ticks or crosses: each pixel is bare in some of the boxes. */
function printUnderStrokes(patches: GreyImage[]): GreyImage {
  const picture = createImage(PATCH_SIDE, PATCH_SIDE);
  const levels = new Uint8Array(patches.length);
  for (let at = 0; at < picture.data.length; at++) {
    for (let i = 0; i < levels.length; i++) levels[i] = patches[i].data[at];
    picture.data[at] = levels.sort()[Math.floor(BARE_SHARE * levels.length)];
  }
  return picture;
}

/** The arms of crosses can pass the same place in every box, so the ring is taken to have no print. */
function withBareRing(print: GreyImage, zones: Zones): GreyImage {
  const data = print.data.slice();
  const paper = 255 * (1 - leastInk(print, zones.ring));
  for (const at of zones.ring) data[at] = paper;
  return { ...print, data };
}

function emptyBoxOf(picture: GreyImage, zones: Zones): EmptyBox {
  return { picture, weights: weightsOutside(picture, zones) };
}

function holdStrokes(patches: GreyImage[], empty: EmptyBox, zones: Zones): boolean {
  const inks = patches.slice(0, COMPARED_BOXES).map((patch) => measureInk(patch, 0, empty, zones));
  const [depth, cover] = [median(inks.map((ink) => ink.depth)), median(inks.map((ink) => ink.cover))];
  return cover < EVEN_COVER && depth > (cover > BLURRED_COVER ? BLURRED_DEPTH : STROKE_DEPTH);
}

/** The boxes of one letter that may be empty. */
interface Candidates {
  patches: GreyImage[];
  lightest: GreyImage[];
  picture: GreyImage;
  unrest: number;
}

/** Null if the letter's boxes are all filled in. */
function candidatesAmong(patches: GreyImage[], zones: Zones): Candidates | null {
  if (patches.length === 0) return null;
  const lightest = lightestOf(patches, zones);
  const picture = average(lightest);
  const paper = leastInk(picture, zones.surround);
  const [least, middling] = [
    leastInk(picture, zones.inside) - paper,
    inkAtShare(picture, zones.inside, 0.35) - paper,
  ];
  const unrest = unrestOf(lightest, zones);
  const even = least > FILLED_THROUGHOUT && least > EVEN_FILL * middling;
  // Scribbles are uneven, but unlike print no two are the same.
  const unlike = lightest.length > 1 ? unrest > 2 * LEAST_UNREST : patches.length > 2;
  return even || (middling > FILLED_THROUGHOUT && unlike) ? null : { patches, lightest, picture, unrest };
}

function emptyBoxAmong(
  { patches, lightest, picture, unrest }: Candidates,
  usualUnrest: number,
  zones: Zones,
): EmptyBox {
  if (patches.length < FEWEST_STROKED || unrest < LEAST_UNREST) return emptyBoxOf(picture, zones);
  const print = printUnderStrokes(patches.slice(0, MOST_STROKED));
  const standsOut = unrest > Math.max(usualUnrest + UNREST_EXCESS, UNREST_RATIO * usualUnrest);
  const stroked = standsOut || holdStrokes(lightest, emptyBoxOf(print, zones), zones);
  return emptyBoxOf(stroked ? withBareRing(print, zones) : picture, zones);
}

/** One empty box for each list of patches. The lists are the letters of one shape and size of box. */
export function learnEmptyBoxes(letters: GreyImage[][], zones: Zones): EmptyBox[] {
  const candidates = letters.map((patches) => candidatesAmong(patches, zones));
  const usualUnrest = quantile(
    candidates.flatMap((each) => each?.unrest ?? []),
    0.4,
  );
  const learned = candidates.map((each) => each && emptyBoxAmong(each, usualUnrest, zones));
  const known = learned.flatMap((empty, index) => (empty ? { ...empty, count: letters[index].length } : []));
  const [rings] = inksIn(
    known.map(({ picture }) => picture),
    zones.ring,
  );
  const usualRing = rings.length > 2 ? median(rings) : Math.min(...rings);
  const trusted = known
    .filter(({ count }, index) => count >= FEWEST_STROKED || rings[index] < usualRing + RING_EXCESS)
    .map(({ picture }) => picture);
  return learned.map((empty) => (empty && trusted.includes(empty.picture) ? empty : standIn(trusted, zones)));
}
