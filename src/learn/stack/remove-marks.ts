/**
 * Removes from a page the ink that another page of its form lacks. A median would not do, since most students mark
 * the same right answer: one page on which a box is empty must be enough.
 */
import { clamp, median } from '../../base/numbers.js';
import { gaussianBlur } from '../../vision/blur.js';
import { darkest, lightest } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage, WHITE } from '../../vision/image.js';
import { mapLevels, subtract } from '../../vision/levels.js';
import { reduce } from '../../vision/reduce.js';
import { resize } from '../../vision/resize.js';

/** Both pages are blurred by this much, so that a difference of focus is no difference of ink. */
const BLUR_PX = 1.6;
/** Aligned print may lie this far apart, and a mark's soft edge reaches this far beyond its core. */
const [SLACK_PX, EDGE_PX] = [2, 5];
/** A mark is this many grey levels darker than the other page, and has this many times its ink. */
const [LEAST_EXTRA, LEAST_RATIO] = [22, 1.5];
/** Pixels with this much ink are print or marks, and not the grain of paper. */
const PLAIN_INK = 40;
/** Shading is measured in cells of this size, of which no mark fills half. */
const SHADE_CELL_PX = 160;
/** Where the print is counted, in cells of this size, to see whether the other page has lost it. */
const CELL_PX = 48;
/** A page that has less than this share of the print around a place is cut off, covered or in glare there. */
const LEAST_PRINT_SHARE = 0.25;

const inkOf = (page: GreyImage) => mapLevels(gaussianBlur(page, BLUR_PX), (grey) => WHITE - grey);

/** The other page with the shading that flattening has left on this one, so that no shadow passes for a mark. */
function matchedInShade(page: GreyImage, other: GreyImage): GreyImage {
  const [own, theirs] = [page, other].map((each) => reduce(each, Math.min(4, page.width, page.height)));
  const shades = createImage(Math.ceil(page.width / SHADE_CELL_PX), Math.ceil(page.height / SHADE_CELL_PX));
  const differences = Array.from(shades.data, (): number[] => []);
  own.data.forEach((grey, at) => {
    const column = Math.floor(((at % own.width) * shades.width) / own.width);
    const row = Math.floor((Math.floor(at / own.width) * shades.height) / own.height);
    differences[row * shades.width + column].push(theirs.data[at] - grey);
  });
  differences.forEach((cell, at) => (shades.data[at] = cell.length > 0 ? Math.max(0, median(cell)) : 0));
  return subtract(other, resize(shades, page.width, page.height));
}

/** The other page with its print as dark as this one's. Most ink that they share is print, so the median tells. */
function matchedInDarkness(ink: GreyImage, other: GreyImage): GreyImage {
  const otherInk = inkOf(other).data;
  const ratios: number[] = [];
  for (let at = 0; at < otherInk.length; at += 7) {
    if (Math.min(ink.data[at], otherInk[at]) > PLAIN_INK) ratios.push(ink.data[at] / otherInk[at]);
  }
  const gain = ratios.length > 0 ? clamp(median(ratios), 0.4, 2.5) : 1;
  return mapLevels(other, (grey) => WHITE - gain * (WHITE - grey));
}

/** For each pixel, how much ink lies around it. Every pixel of ink counts alike, so that dark marks do not outweigh print. */
function inkAround(ink: GreyImage): Uint8Array {
  const inked = mapLevels(ink, (depth) => (depth > LEAST_EXTRA ? WHITE : 0));
  const cells = reduce(inked, Math.min(CELL_PX, ink.width, ink.height));
  return resize(gaussianBlur(cells, 1), ink.width, ink.height).data;
}

/** `page` without its marks, wherever one of `others` shows what lies under them. All are evenly lit and aligned. */
export function withoutMarks(page: GreyImage, others: GreyImage[]): GreyImage {
  const around = others.map((other) => inkAround(inkOf(other)));
  const own = inkAround(inkOf(page));
  return others.reduce((cleaned, given, index) => {
    const ink = inkOf(cleaned);
    const other = matchedInShade(cleaned, matchedInDarkness(ink, given));
    const nearby = lightest(inkOf(other), SLACK_PX).data;
    // Ink that all the rest have there is print, but handwriting in an empty space is on one page only.
    const hasLostPrint = (at: number) =>
      around[index][at] < LEAST_PRINT_SHARE * own[at] &&
      others.length > 1 &&
      around.every((each, third) => third === index || around[index][at] < LEAST_PRINT_SHARE * each[at]);
    // The counts are blurred, so a loss begins before they show it.
    const lost = lightest(
      { ...ink, data: ink.data.map((_, at) => Number(hasLostPrint(at))) },
      2 * CELL_PX,
    ).data;
    const cores = ink.data.map((depth, at) =>
      depth > nearby[at] + LEAST_EXTRA && depth > LEAST_RATIO * nearby[at] && !lost[at] ? 0 : WHITE,
    );
    const marks = darkest({ ...ink, data: cores }, EDGE_PX).data;
    return {
      ...cleaned,
      data: cleaned.data.map((grey, at) => (marks[at] ? grey : Math.max(grey, other.data[at]))),
    };
  }, page);
}
