/** Learns from the sheet itself what an empty box of each letter looks like. */
import { quantile } from '../../base/numbers.js';
import { average } from '../../vision/average.js';
import { darkest } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';
import type { EmptyBox } from './box-ink.js';
import { inkAtShare, inksIn, PATCH_SIDE, type Zones } from './box-patch.js';
import { holdStrokes, printUnderStrokes, shareStroke, varianceAmong } from './shared-strokes.js';

/** The boxes of one letter, and those among them that may be empty. */
interface Letter {
  patches: GreyImage[];
  lightest: GreyImage[];
  /** The mean of the lightest. */
  picture: GreyImage;
  /** The picture's ink in the ring, which most letters stay out of. */
  ring: number;
  variance: number;
}

/** Empty boxes of one letter are those at most this much darker than its lightest few. */
const EMPTY_SPREAD = 0.05;
const LIGHTEST_FEW = 0.12;
/** The lightest part of an empty box is paper. Darker than this there, all boxes of the letter are filled. */
const FILLED_THROUGHOUT = 0.17;
/** A fill is even as well, unlike a blurred W that leaves no paper: its lightest part has this share of the ink beside it. */
const EVEN_FILL = 0.7;
/** Scribbles have more variance than this, and the neatest ticks more than the second. So can print on a poor scan. */
const [SCRIBBLE_VARIANCE, STROKE_VARIANCE] = [0.05, 0.012];
/** A ring with less ink than this holds no stroke. */
const CLEAR_RING = 0.04;
/** One letter stands out from the others by this much more variance, and by this much more ink in the ring. */
const [VARIANCE_EXCESS, STROKED_RING_EXCESS] = [0.02, 0.015];
/** Variance this far below zero is drowned in noise, and the ring must decide alone. */
const DROWNED_VARIANCE = -0.01;
/** A letter with fewer boxes than this cannot show variance. It is taken as marked if its ring is this much darker than others'. */
const [FEWEST_COMPARED, RING_EXCESS] = [5, 0.06];

/** `print` is all that may be printed; it is widened by a sample, since boxes are placed no better than that. */
function weightsOutside(print: GreyImage, zones: Zones): Float32Array {
  const widened = darkest(print, 1);
  // The allowance of 40 greys keeps a picture with no print in it from being all edge.
  const [dark, light] = [levelsAt(print, 0)[0] - 40, 255 * (1 - inkAtShare(widened, zones.inside, 0.1))];
  const weights = new Float32Array(widened.data.length);
  let total = 0;
  for (const at of zones.inside)
    total += weights[at] = Math.min(1, (widened.data[at] - dark) / (light - dark)) ** 4;
  for (const at of zones.inside) weights[at] /= total;
  return weights;
}

function emptyBoxOf(picture: GreyImage, zones: Zones): EmptyBox {
  return { picture, weights: weightsOutside(picture, zones) };
}

/** For a letter with no empty box on the sheet: the other letters' paper, with the letter's zone left out. */
function standIn(others: GreyImage[], zones: Zones): EmptyBox {
  const picture = others.length > 0 ? average(others) : createImage(PATCH_SIDE, PATCH_SIDE, 255);
  const print = { ...picture, data: picture.data.slice() };
  for (const index of zones.letter) print.data[index] = 0;
  for (const index of zones.outline) print.data[index] = Math.min(print.data[index], 100);
  return { picture, weights: weightsOutside(print, zones) };
}

/** Null if the letter's boxes are all filled in. */
function letterOf(patches: GreyImage[], zones: Zones): Letter | null {
  if (patches.length === 0) return null;
  const [inks] = inksIn(patches, zones.inside);
  const limit = quantile(inks, LIGHTEST_FEW) + EMPTY_SPREAD;
  const lightest = patches.filter((_, index) => inks[index] <= limit);
  const picture = average(lightest);
  const paper = inkAtShare(picture, zones.surround, 0.15);
  const [least, middling] = [0.15, 0.35].map((share) => inkAtShare(picture, zones.inside, share) - paper);
  const variance = varianceAmong(lightest, zones);
  const even = least > FILLED_THROUGHOUT && least > EVEN_FILL * middling;
  // Scribbles are uneven, but unlike print no two are the same.
  const unlike = lightest.length > 1 ? variance > SCRIBBLE_VARIANCE : patches.length > 2;
  if (even || (middling > FILLED_THROUGHOUT && unlike)) return null;
  return { patches, lightest, picture, variance, ring: inksIn([picture], zones.ring)[0][0] };
}

/** Each letter's empty box, or nothing for a letter that cannot give its own. */
function ownEmptyBoxes(letters: Letter[], zones: Zones): Map<Letter, EmptyBox> {
  const [ring, variance] = (['ring', 'variance'] as const).map((key) =>
    quantile(
      letters.map((letter) => letter[key]),
      0.4,
    ),
  );
  const compared = letters.filter((letter) => letter.patches.length >= FEWEST_COMPARED);
  const standsOut = (letter: Letter) =>
    letter.variance > variance + VARIANCE_EXCESS
      ? letter.ring > ring + STROKED_RING_EXCESS
      : variance < DROWNED_VARIANCE && letter.ring > ring + RING_EXCESS;
  const suspect =
    ring > CLEAR_RING &&
    (variance > STROKE_VARIANCE ||
      shareStroke(
        compared.map(({ picture }) => picture),
        zones,
      ));
  const bare = new Map(
    compared
      .filter((letter) => suspect || standsOut(letter))
      .map((letter) => [letter, emptyBoxOf(printUnderStrokes(letter.patches, zones), zones)]),
  );
  const stroked = [...bare].filter(([letter, box]) => holdStrokes(letter.lightest, box, zones));
  // A large letter reaches into the ring and looks like a stroke too, but it neither stands out nor has a majority.
  const underStrokes =
    2 * stroked.length > compared.length ? bare : new Map(stroked.filter(([letter]) => standsOut(letter)));
  return new Map(
    letters
      .filter((letter) => compared.includes(letter) || letter.ring < ring + RING_EXCESS)
      .map((letter) => [letter, underStrokes.get(letter) ?? emptyBoxOf(letter.picture, zones)]),
  );
}

/** One empty box for each list of patches. The lists are the letters of one shape and size of box. */
export function learnEmptyBoxes(patchesByLetter: GreyImage[][], zones: Zones): EmptyBox[] {
  const letters = patchesByLetter.map((patches) => letterOf(patches, zones));
  const own = ownEmptyBoxes(
    letters.filter((letter) => letter !== null),
    zones,
  );
  const pictures = [...own.values()].map((empty) => empty.picture);
  return letters.map((letter) => (letter && own.get(letter)) ?? standIn(pictures, zones));
}
