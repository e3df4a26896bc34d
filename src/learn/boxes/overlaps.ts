/** Which matches of boxes overlap, and which of those to keep (non-maximum suppression). */
import type { Rect } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import type { Box } from './find-boxes.js';

/** In boxes. Nearer than this both ways, two overlap; the cells of a table, which touch, are a whole box apart. */
export const LEAST_SPACING = 0.8;

/** Whether two boxes of these sizes, centred on these points, overlap. */
export function doOverlap(a: Rect, b: Rect): boolean {
  return (
    Math.abs(a.x - b.x) < (LEAST_SPACING * (a.width + b.width)) / 2 &&
    Math.abs(a.y - b.y) < (LEAST_SPACING * (a.height + b.height)) / 2
  );
}

const sized = ({ x, y, finder: { kind } }: Box) => ({ x, y, width: kind.width, height: kind.height });
export const overlap = (a: Box, b: Box) => doOverlap(sized(a), sized(b));

/** Boxes do not overlap, so of matches that do, the best is the box. A much smaller one is its letter. */
export function bestOfOverlapping(matches: Box[]): Box[] {
  const sizeOf = ({ finder: { kind } }: Box) => Math.max(kind.width, kind.height);
  const reach = 1.2 * matches.reduce((most, match) => Math.max(most, sizeOf(match)), 1);
  const index = new PointIndex(matches, reach);
  const rank = (box: Box) => Number(box.seen === 'clear') + box.match + 0.25 * Math.log(sizeOf(box));
  const kept = new Set<Box>();
  for (const match of matches.toSorted((a, b) => rank(b) - rank(a))) {
    if (!index.within(match, reach).some((other) => kept.has(other) && overlap(match, other)))
      kept.add(match);
  }
  return [...kept];
}
