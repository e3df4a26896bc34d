/** Adds the boxes that matching missed, because they are scribbled over or faint, where their neighbours predict them. */
import type { Point } from '../../vision/geometry.js';
import type { Box } from '../boxes/find-boxes.js';
import { bestOfOverlapping, overlap } from '../boxes/overlaps.js';
import { AXES, CROSS, Neighbours, SIDE_ALONG } from './neighbours.js';

/** Each round reaches one box further from those that were seen. */
const ROUNDS = 3;
/** Steps within this ratio are the same pitch. */
const SAME_PITCH = 1.12;

const moved = (at: Point, from: Point, to: Point, times = 1) => ({
  x: at.x + times * (to.x - from.x),
  y: at.y + times * (to.y - from.y),
});

/** Where a box has reason to expect others: half way to its neighbour, a pitch further on, and opposite a corner. */
function expectedAround(box: Box, around: Neighbours): Point[] {
  return AXES.flatMap((axis) =>
    [1, -1].flatMap((sign) => {
      const places = [];
      const step = around.step(box, axis, sign);
      const [ahead, behind] = [around.next(box, axis, sign), around.next(box, axis, -sign)];
      if (ahead && sign > 0 && step > 1.9 * box.finder.kind[SIDE_ALONG[axis]])
        places.push(moved(box, box, ahead, 0.5));
      const isRoomFor = (from: Box, to: Box) => {
        const length = Math.abs(to[axis] - from[axis]);
        return (
          step > 1.5 * length &&
          length < SAME_PITCH * Math.min(around.pitch(from, axis), around.pitch(to, axis))
        );
      };
      if (behind && isRoomFor(behind, box)) places.push(moved(box, behind, box));
      for (const beside of [1, -1].flatMap((side) => around.next(box, CROSS[axis], side) ?? [])) {
        const corner = around.next(beside, axis, sign);
        if (corner && isRoomFor(beside, corner)) places.push(moved(box, beside, corner));
      }
      return places;
    }),
  );
}

export function withInferred(found: Box[]): Box[] {
  let boxes = found;
  for (let round = 0; round < ROUNDS; round++) {
    const around = new Neighbours(boxes);
    const added = boxes
      .filter(({ seen }) => round > 0 || seen === 'clear')
      .flatMap((box) => {
        const { finder } = box;
        const reach = Math.max(finder.kind.width, finder.kind.height);
        const free = expectedAround(box, around)
          .map((at): Box => ({ ...at, finder, seen: 'inferred', match: 0 }))
          .filter((guess) => !around.index.within(guess, 1.5 * reach).some((other) => overlap(guess, other)));
        if (free.length === 0) return [];
        // Print fades across a photo, so the outline is compared with that of the neighbour.
        const least =
          finder.leastOutline * (box.seen === 'clear' ? Math.min(1, finder.outlineAt(box).usual) : 1);
        return free.filter((guess) => finder.outlineAt(guess).palest > least);
      });
    if (added.length === 0) break;
    boxes = [...boxes, ...bestOfOverlapping(added)];
  }
  return boxes;
}
