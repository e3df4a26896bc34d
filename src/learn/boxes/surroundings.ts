/** What is printed right beside a box. */
import { quantile, range } from '../../base/numbers.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import type { View } from '../view.js';

type Size = { width: number; height: number };

const BOX_PX = 16;
/** In box sizes. The letters of a word are nearer to each other than the first, and words nearer than the second. */
const [LETTER_GAP, WORD_GAP] = [0.26, 0.85];
/** Ink is this share of the way from the paper to the box's own outline. */
const INK_SHARE = 0.5;

/** The bare paper before and after a box along `axis`, in box sizes and up to `reach` of them. */
export function roomBeside(view: View, centre: Point, box: Size, axis: 'x' | 'y', reach: number): number[] {
  const [along, across] = axis === 'x' ? [box.width, box.height] : [box.height, box.width];
  const [length, breadth] = [along + 2 * reach * across, 0.7 * across];
  const rect = axis === 'x' ? rectAround(centre, length, breadth) : rectAround(centre, breadth, length);
  const { width, height, data } = view.picture(rect, BOX_PX / across);
  const [count, lines] = axis === 'x' ? [width, height] : [height, width];
  const darkest = range(count).map((place) =>
    Math.min(...range(lines).map((line) => data[axis === 'x' ? line * width + place : place * width + line])),
  );
  const margin = Math.floor(reach * BOX_PX);
  const paper = quantile(data, 0.85);
  const level = paper - INK_SHARE * (paper - Math.min(...darkest.slice(margin - 2, count - margin + 2)));
  return [darkest.slice(0, margin).reverse(), darkest.slice(count - margin)].map((greys) => {
    // The box's own blurred edge comes first.
    const start = greys.slice(0, 0.25 * BOX_PX).findIndex((grey) => grey >= level);
    const end = greys.findIndex((grey, place) => place > start && grey < level);
    return start < 0 ? 0 : end < 0 ? reach : end / BOX_PX;
  });
}

/**
 * Whether a shape is no letter of a word, whichever way the text runs.
 * @param isBoxAt Tells other boxes, which may stand as close as they like, from print.
 */
export function standsFree(view: View, centre: Point, box: Size, isBoxAt: (at: Point) => boolean): boolean {
  return (['x', 'y'] as const).every((axis) => {
    const [along, across] = axis === 'x' ? [box.width, box.height] : [box.height, box.width];
    const rooms = roomBeside(view, centre, box, axis, 1).map((room, side) =>
      isBoxAt({ ...centre, [axis]: centre[axis] + (2 * side - 1) * (along + room * across) }) ? 1 : room,
    );
    return Math.min(...rooms) > LETTER_GAP && Math.max(...rooms) > WORD_GAP;
  });
}
