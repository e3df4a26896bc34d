/**
 * Tells two papers apart where their readings do not, as when two students give the same answers on a form that has
 * no ID. Their handwriting differs, so each has ink where the other has none. A hand, glare or blur only hides ink,
 * so between two frames of one paper the difference runs one way.
 */
import { pageRectOf } from '../../../../read/locate/grid.js';
import { unitsPerMm } from '../../../../read/paper-size.js';
import type { PageReading } from '../../../../read/read-page.js';
import { gaussianBlur } from '../../../../vision/blur.js';
import { grow } from '../../../../vision/geometry.js';
import { darkest, lightest } from '../../../../vision/grey-morphology.js';
import type { GreyImage } from '../../../../vision/image.js';
import { levelsAt } from '../../../../vision/levels.js';
import { divideByPaper, paperLevel } from '../../../../vision/lighting.js';
import { extractPatch } from '../../../../vision/warp.js';

/** About what a 720p camera sees. */
const PX_PER_MM = 2.5;
/** The rim of the page is left out, since the desk and the fingers that hold it show there. */
const RIM_MM = 6;
/** Anything dark that is wider than this is a shadow or a hand. */
const WIDEST_MARK_MM = 7;
/** In greys below the usual paper: ink is darker than the first, and paper with no trace of it lighter than the second. */
const [INK_DEPTH, BARE_DEPTH] = [28, 14];
const NOISE_PX = 0.5;
/** Nothing is compared this near the edge of a hand or a shadow, across which the paper's grey falls to this share. */
const [EDGE_PX, EDGE_FALL] = [8, 0.85];
/** The page is compared in squares of 24 mm, each of which curled paper may have moved by up to 1.6 mm. */
const [TILE_PX, MOST_SHIFT_PX] = [60, 4];
/** Two papers each have at least this much ink of their own. Two names in fine pen give 3 to 12, and one paper none. */
const LEAST_OWN_INK_MM2 = 1.5;

/** Where a sheet has ink, in about a tenth of the memory that its picture would take. */
export interface Ink {
  width: number;
  /** The places of the inked pixels, tile by tile. */
  tiles: Int32Array[];
  /** A bit for each pixel, which is set where neither it nor a neighbour has a trace of ink. */
  bare: Uint8Array;
}

export function inkOf(frame: GreyImage, { layout, placement }: PageReading): Ink {
  const mm = unitsPerMm(layout);
  const area = grow(pageRectOf(layout), -RIM_MM * mm);
  const [width, height] = [area.width, area.height].map((side) => Math.round((side / mm) * PX_PER_MM));
  const upright = gaussianBlur(extractPatch(frame, placement.page, area, width, height), NOISE_PX);
  const paper = paperLevel(upright, WIDEST_MARK_MM * PX_PER_MM);
  const flat = divideByPaper(upright, paper);
  const [usual] = levelsAt(flat, 0.5);
  const [dimmest, brightest] = [darkest(paper, EDGE_PX).data, lightest(paper, EDGE_PX).data];
  const nearby = darkest(flat, 1).data;
  const across = Math.ceil(width / TILE_PX);
  const tiles = Array.from({ length: across * Math.ceil(height / TILE_PX) }, (): number[] => []);
  const bare = new Uint8Array(Math.ceil(nearby.length / 8));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (dimmest[at] < EDGE_FALL * brightest[at]) continue;
      if (nearby[at] > usual - BARE_DEPTH) bare[at >> 3] |= 1 << (at & 7);
      if (flat.data[at] < usual - INK_DEPTH)
        tiles[Math.floor(y / TILE_PX) * across + Math.floor(x / TILE_PX)].push(at);
    }
  }
  return { width, tiles: tiles.map((places) => Int32Array.from(places)), bare };
}

/** How many of the inked pixels fall on the other's bare paper, when they are moved so that the fewest do. */
function unmatched(places: Int32Array, { width, bare }: Ink): number {
  let fewest = places.length;
  for (let down = -MOST_SHIFT_PX; down <= MOST_SHIFT_PX; down++) {
    for (let right = -MOST_SHIFT_PX; right <= MOST_SHIFT_PX; right++) {
      let count = 0;
      for (let place = 0; place < places.length && count < fewest; place++) {
        const at = places[place] + down * width + right;
        count += (bare[at >> 3] >> (at & 7)) & 1;
      }
      fewest = Math.min(fewest, count);
    }
  }
  return fewest;
}

/** In square millimetres: the ink that each of two sheets of one form has, near ink that only the other has. */
function ownInkMm2(first: Ink, second: Ink): number {
  let pixels = 0;
  for (const [tile, places] of first.tiles.entries())
    pixels += Math.min(unmatched(places, second), unmatched(second.tiles[tile], first));
  return pixels / PX_PER_MM ** 2;
}

export const isSameInk = (first: Ink, second: Ink) => ownInkMm2(first, second) < LEAST_OWN_INK_MM2;
