/** What the box of each letter looks like with no mark in it. */
import { clamp, median, quantile } from '../../base/numbers.js';
import { levelsReached } from '../../vision/image-stack.js';
import type { GreyImage } from '../../vision/image.js';
import { mapLevels } from '../../vision/levels.js';
import { inksIn, PATCH_AREA, type Zones } from './box-patch.js';

export interface EmptyPictures {
  picture: GreyImage;
  /** How light each pixel can be. Marks only darken, so its distance from `picture` is the noise of print and scan. */
  palest: GreyImage;
}

export interface EmptyBox extends EmptyPictures {
  /** How many of the sheet's boxes it was made from. With none, it is borrowed from the blank or from other letters. */
  support: number;
  /** The ink inside it, and how much more the letter's lightest boxes have than was expected. */
  ink: number;
  excess: number;
  /** Whether the layout's blank shows that it holds no mark. */
  isConfirmed: boolean;
}

/** The boxes that may be empty have at most this much more ink than the lightest few, which are this share of all. */
const [EMPTY_SPREAD, LIGHTEST_FEW] = [0.05, 0.12];
/** Each pixel takes the level that this share of those boxes reach. It is under half, since marks only darken. */
const LIGHTER_SHARE = 0.4;
const PALEST_SHARE = 0.1;
/** More boxes than this make the picture no better. */
const MOST_USED = 48;
/** Fewer boxes than this may all be marked, however alike they are. */
const FEWEST_AGREEING = 3;
/** An empty box that is made from this many is sharp enough to stand in for another. */
const FEWEST_TO_LEND = 6;
/** No printed letter adds this much ink to a box. One that does is filled all the way down, and cannot stand in. */
const MOST_LENT_EXCESS = 0.37;
/**
 * How much more ink than expected an empty box may have: than the lightest letters, than most letters, than on the blank, where few boxes
 * vouch for it, in all letters alike, and on the blank itself.
 */
const MOST_EXCESS = {
  overOthers: 0.2,
  overMost: 0.17,
  overBlank: 0.1,
  whereFew: 0.03,
  shared: 0.2,
  onBlank: 0.15,
};

/** A picture of what the lightest of the patches have in common. Strokes that differ from box to box drop out of it. */
function lightestInCommon(patches: GreyImage[], zones: Zones): EmptyPictures & { support: number } {
  const [inks] = inksIn(patches, zones.inside);
  const limit = quantile(inks, LIGHTEST_FEW) + EMPTY_SPREAD;
  const light = patches.filter((_, index) => inks[index] <= limit);
  const used = light.filter((_, index) => index % Math.ceil(light.length / MOST_USED) === 0);
  const [picture, palest] = levelsReached(used, [LIGHTER_SHARE, PALEST_SHARE]);
  return { picture, palest, support: light.length };
}

/** The blank's boxes, printed as dark as the sheet's outlines are. */
function inToneOf(common: GreyImage, blank: EmptyBox[], zones: Zones): GreyImage[] {
  const pictures = blank.map(({ picture }) => picture);
  const [[onSheet, onBlank]] = inksIn([common, lightestInCommon(pictures, zones).picture], zones.outline);
  const gain = clamp(onSheet / Math.max(onBlank, 0.01), 0, 1.5);
  return pictures.map((picture) => mapLevels(picture, (level) => 255 - gain * (255 - level)));
}

/** The candidate that differs least from `picture` inside the box. */
function nearestTo({ data }: GreyImage, candidates: EmptyBox[], { inside }: Zones): EmptyBox {
  const distances = candidates.map(({ picture }) => {
    let total = 0;
    for (let at = 0; at < PATCH_AREA; at++) total += inside.data[at] * Math.abs(data[at] - picture.data[at]);
    return total;
  });
  return candidates[distances.indexOf(Math.min(...distances))];
}

/**
 * One empty box for each letter of one kind of box. The sheet's own boxes show best how it was printed and scanned.
 * Where a letter is marked all the way down, the blank stands in, or else what the letters share. Where it has too few
 * boxes, as in a row of versions, so may the same letter elsewhere on the sheet.
 */
export function estimateEmptyBoxes(
  letters: GreyImage[][],
  zones: Zones,
  blank?: EmptyBox[],
  whereFew = MOST_EXCESS.whereFew,
): EmptyBox[] {
  const own = letters.map((patches) => lightestInCommon(patches, zones));
  const pictures = own.map(({ picture }) => picture);
  const common = lightestInCommon(pictures, zones).picture;
  const expected = blank ? inToneOf(common, blank, zones) : pictures.map(() => common);
  const [[inks], [expectedInks]] = [inksIn(pictures, zones.inside), inksIn(expected, zones.inside)];
  // Blur and heavy toner bring more ink into every box alike.
  const shared = blank
    ? clamp(median(inks.map((ink, letter) => ink - expectedInks[letter])), 0, MOST_EXCESS.shared)
    : 0;
  const middling = median(inks);
  const boxes = own.map(({ picture, palest, support }, letter): EmptyBox => {
    const excess = inks[letter] - expectedInks[letter];
    const isOnBlank = Boolean(blank?.[letter].support);
    const isConfirmed = isOnBlank && shared < MOST_EXCESS.shared && excess - shared < MOST_EXCESS.whereFew;
    const usual = isOnBlank ? MOST_EXCESS.overBlank : MOST_EXCESS.overOthers;
    // A B has far more ink than a 1, but little more than most letters.
    const isLikeMost =
      !isOnBlank && support >= FEWEST_TO_LEND && inks[letter] - middling < MOST_EXCESS.overMost;
    const isOwn = isLikeMost || excess - shared < (support < FEWEST_AGREEING ? whereFew : usual);
    const borrowed = {
      picture: expected[letter],
      palest: expected[letter],
      support: 0,
      ink: expectedInks[letter],
    };
    return { ...(isOwn ? { picture, palest, support, ink: inks[letter] } : borrowed), excess, isConfirmed };
  });
  const lenders = boxes.filter(({ support }) => support >= FEWEST_TO_LEND);
  return boxes.map((box, letter) => {
    if (box.support > 0 || letters[letter].length >= FEWEST_TO_LEND) return box;
    const unmarked = lenders.filter(({ ink }) => ink - box.ink < MOST_LENT_EXCESS);
    const nearest = nearestTo(pictures[letter], [box, ...unmarked], zones);
    return { ...nearest, support: 0, excess: inks[letter] - nearest.ink };
  });
}

/** A blank that was made from a filled sheet may keep a mark or two. Short of that, even a lone box on it is believed. */
export function emptyBoxesOnBlank(letters: GreyImage[][], zones: Zones): EmptyBox[] {
  return estimateEmptyBoxes(letters, zones, undefined, MOST_EXCESS.onBlank);
}
