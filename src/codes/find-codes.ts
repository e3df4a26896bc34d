/**
 * Reads the QR codes of a page, wherever and however they lie. One sound finder is enough to place a
 * code, and the decoder is loaded only once a code has been seen.
 */
import { decodeQr } from './zxing.js';
import type { FlatPage } from '../vision/flat-page.js';
import { gaussianBlur } from '../vision/blur.js';
import { boundsOf, grow, type Point } from '../vision/geometry.js';
import { chain, type Homography, invert, project, scaling } from '../vision/homography.js';
import { holdImage } from '../vision/kernels.js';
import { type Corners, findCorners, fourthCorner } from './qr/corners.js';
import { findFinders } from './qr/finders.js';
import { frameAround } from './qr/frame.js';
import { sampleModules } from './qr/modules.js';
import { patchToPlane } from '../vision/warp.js';

export interface FoundCode {
  bytes: Uint8Array;
  /** How many modules a side has. */
  side: number;
  /** From modules, counted from the code's top left corner, to the page's pixels. */
  toPage: Homography;
}

/** `glance` takes a millisecond or two, and sees the codes of a fair scan. `thorough` goes on from there. */
export type Effort = 'glance' | 'thorough';

/** What counts as ink in the search for finders: half grey, then for faint print, then for heavy print. */
const INK_LEVELS = [150, 205, 95];
/** The long sides of the copies on which smaller codes are sought. */
const FINER_SIDES_PX = [1100, 2200];
/** Evens out speckle and dithering on those copies. */
const SEARCH_BLUR_PX = 0.7;
/** A code is straightened at this size, and blurred by a quarter of a module. */
const [MODULE_PX, MODULE_BLUR_PX] = [4, 0.9];
/** From the finders' centres to past the code's edge, with room for perspective. */
const BORDER_MODULES = 7;
/** A page full of finders is no sheet, and is not worth more time than this many, in a pass and in all. */
const [MOST_CANDIDATES, MOST_SIGHTINGS] = [40, 24];

/** Three finders that may be a code's. */
interface Sighting {
  /** From the corners' units, about a module, to the page's pixels. */
  frame: Homography;
  corners: Corners;
}

/** What ever finer copies of the page show. */
function* sightings(page: FlatPage, effort: Effort, isKnown: (at: Point) => boolean): Generator<Sighting> {
  const longSide = Math.max(page.image.width, page.image.height);
  const finer = FINER_SIDES_PX.map((side) => Math.min(page.searchFactor, Math.round(longSide / side) || 1));
  const factors = effort === 'glance' ? [page.searchFactor] : [page.searchFactor, ...new Set(finer)];
  for (const [pass, factor] of factors.entries()) {
    const image = pass === 0 ? page.searchImage() : gaussianBlur(page.reduced(factor), SEARCH_BLUR_PX);
    holdImage(image);
    for (const level of effort === 'glance' ? INK_LEVELS.slice(0, 1) : INK_LEVELS) {
      for (const finder of findFinders(image, level).slice(0, MOST_CANDIDATES)) {
        const at = project(scaling(factor), finder);
        const frame = !isKnown(at) && frameAround(image, finder);
        if (!frame) continue;
        for (const corners of findCorners(image, frame)) {
          if (!isKnown(at)) yield { frame: chain(frame, scaling(factor)), corners };
        }
      }
    }
  }
}

async function readCode(page: FlatPage, { frame, corners }: Sighting): Promise<FoundCode | null> {
  const area = grow(boundsOf([...corners, fourthCorner(corners)]), BORDER_MODULES);
  const [width, height] = [area.width, area.height].map((side) => Math.round(MODULE_PX * side));
  const patch = gaussianBlur(page.patch(frame, area, width, height), MODULE_BLUR_PX);
  for (const { dark, toFrame } of sampleModules(patch, invert(patchToPlane(area, width, height)), corners)) {
    const bytes = await decodeQr(dark);
    if (bytes) return { bytes, side: dark.width, toPage: chain(toFrame, frame) };
  }
  return null;
}

function covers({ side, toPage }: FoundCode, at: Point): boolean {
  const { x, y } = project(invert(toPage), at);
  return x > 0 && y > 0 && x < side && y < side;
}

/** Each code once, as it is found: the search goes no further than the caller reads. */
export async function* findCodes(page: FlatPage, effort: Effort): AsyncGenerator<FoundCode> {
  const found: FoundCode[] = [];
  let tried = 0;
  for (const sighting of sightings(page, effort, (at) => found.some((code) => covers(code, at)))) {
    if (++tried > MOST_SIGHTINGS) return;
    const code = await readCode(page, sighting);
    if (!code) continue;
    found.push(code);
    yield code;
  }
}
