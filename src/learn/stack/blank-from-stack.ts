/** Makes a picture of a blank form from several filled sheets of it. */
import { range } from '../../base/numbers.js';
import type { OnProgress } from '../../base/progress.js';
import { flattenPage } from '../../vision/flat-page.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';
import { divideByPaper, paperLevel } from '../../vision/lighting.js';
import { reduce } from '../../vision/reduce.js';
import { resize } from '../../vision/resize.js';
import { alignPage, basePageOf } from './align-page.js';
import { withoutMarks } from './remove-marks.js';

export interface Stack {
  /** The clearest page, as it lies and as it is lit, with the marks removed. */
  blank: GreyImage;
  /** The places among the pages of those that show the form. The first is the one that `blank` is made from. */
  used: number[];
  /** Those that show another form, or none. */
  others: number[];
}

/** The long side at which pages are compared: 200 dpi on A4. A page within this factor of it keeps its pixels. */
const [WORKING_SIDE_PX, SIZE_LEEWAY] = [2340, 1.6];
/** No mark is larger than this share of the page's long side. */
const LARGEST_MARK_SHARE = 1 / 12;
/** More pages than this add time and remove hardly any more marks. The rest are still checked to be of the form. */
export const MOST_COMBINED = 12;
/** If none of this many pages is of the same form as most of the others, the largest group among them is taken. */
const MOST_BASES = 3;

const longSideOf = ({ width, height }: GreyImage) => Math.max(width, height);

function atWorkingSize(image: GreyImage): GreyImage {
  const { width, height, data } = image;
  const scale = WORKING_SIDE_PX / longSideOf(image);
  if (scale < SIZE_LEEWAY && scale > 1 / SIZE_LEEWAY) return { width, height, data };
  return resize(image, Math.ceil(scale * width), Math.ceil(scale * height));
}

/** From 0 to 1. A scan beats a photo, whose desk and shadows are darker than its paper, and a fine page a coarse one. */
function clarityOf(image: GreyImage): number {
  const small = reduce(image, flattenPage(image).searchFactor);
  const [dim, bright] = levelsAt(paperLevel(small, LARGEST_MARK_SHARE * longSideOf(small)), 0.1, 0.9);
  return (dim / bright) * Math.min(1, (SIZE_LEEWAY * longSideOf(image)) / WORKING_SIDE_PX);
}

function stackOn(base: number, pages: GreyImage[], onPage: (done: number) => void): Stack {
  const image = atWorkingSize(pages[base]);
  const paper = paperLevel(image, LARGEST_MARK_SHARE * longSideOf(image));
  const flat = divideByPaper(image, paper);
  const basePage = basePageOf(flat);
  const [used, others, aligned]: [number[], number[], GreyImage[]] = [[base], [], []];
  for (const [place, page] of pages.entries()) {
    if (place !== base) {
      const found = alignPage(page, basePage);
      (found ? used : others).push(place);
      if (found && used.length <= MOST_COMBINED) aligned.push(found);
    }
    onPage(place + 1);
  }
  const clean = withoutMarks(flat, aligned).data;
  const data = image.data.map((grey, at) =>
    clean[at] > flat.data[at] ? (clean[at] * paper.data[at]) / WHITE : grey,
  );
  return { blank: { ...image, data }, used, others };
}

/**
 * The blank of the form that most of the pages show. They may be scans or photos, and lie any way up.
 * A mark that every page has stays.
 */
export function blankFromStack(pages: GreyImage[], onProgress?: OnProgress): Stack {
  const clarities = pages.map(clarityOf);
  let candidates = range(pages.length).sort((a, b) => clarities[b] - clarities[a]);
  const stacks: Stack[] = [];
  while (stacks.length < MOST_BASES && stacks.every(({ used }) => used.length < candidates.length)) {
    const stack = stackOn(candidates[0], pages, (done) => onProgress?.(done, pages.length));
    stacks.push(stack);
    candidates = candidates.filter((place) => stack.others.includes(place));
  }
  return stacks.reduce((a, b) => (b.used.length > a.used.length ? b : a));
}
