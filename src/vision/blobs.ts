import { findComponents } from './components.js';
import { centreOf, type Point } from './geometry.js';
import type { Mask } from './image.js';
import { PointIndex } from './point-index.js';

/** A compact piece of ink that could be a box, empty or filled, at the centre of its bounds. */
export interface Blob extends Point {
  width: number;
  height: number;
  /** The geometric mean of its width and height. */
  size: number;
}

const SMALLEST_PX = 4;
/** The flattest ovals in use, seen at a slant, stay within this. */
const LONGEST_ASPECT = 3.2;
/** No form has fewer than about eight boxes along its long side. */
const LARGEST_SHARE = 1 / 8;
/** A letter is at least this share of its box. Anything smaller inside a blob is a box inside a frame. */
const LETTER_SHARE = 0.22;

/** The pieces of ink shaped like boxes, without the letters inside them. */
export function findBlobs(mask: Mask): Blob[] {
  const largest = LARGEST_SHARE * Math.max(mask.width, mask.height);
  const blobs: Blob[] = [];
  for (const { bounds } of findComponents(mask).components) {
    const { width, height } = bounds;
    const [short, long] = [Math.min(width, height), Math.max(width, height)];
    if (short < SMALLEST_PX || long > largest || long > LONGEST_ASPECT * short) continue;
    blobs.push({ ...centreOf(bounds), width, height, size: Math.sqrt(width * height) });
  }
  const index = new PointIndex(blobs, largest / 4);
  const letters = new Set<Blob>();
  for (const outer of blobs) {
    for (const inner of index.within(outer, 0.25 * Math.min(outer.width, outer.height))) {
      if (inner.size < outer.size && inner.size > LETTER_SHARE * outer.size) letters.add(inner);
    }
  }
  return blobs.filter((blob) => !letters.has(blob));
}
