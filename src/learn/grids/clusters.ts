/** Joins boxes into clusters. A cluster ends at a gap, and where a grid of another pitch begins. */
import type { Box } from '../boxes/find-boxes.js';
import { AXES, type Axis, CROSS, Neighbours } from './neighbours.js';

/** A step this much longer than the one before or after it is a gap between grids. */
export const GAP_RATIO = 1.2;
/** So many even steps show that a line has a pitch of its own, and is not the ragged edge of its neighbour. */
const EVEN_STEPS = { x: 3, y: 5 };
/** Two boxes this many times further apart than their other neighbours are in two lists that stand side by side. */
const LONE_STEP_RATIO = 4;

/** The pitch of the line through a box, if it is long and even; else NaN. */
function evenPitch(box: Box, axis: Axis, around: Neighbours): number {
  const pitch = around.pitch(box, axis);
  let steps = 0;
  for (const sign of [1, -1]) {
    let at: Box | undefined = box;
    for (; at && steps < EVEN_STEPS[axis] && around.step(at, axis, sign) < GAP_RATIO * pitch; steps++)
      at = around.next(at, axis, sign);
  }
  return steps >= EVEN_STEPS[axis] ? pitch : NaN;
}

function areLinked(box: Box, next: Box, axis: Axis, around: Neighbours): boolean {
  const step = next[axis] - box[axis];
  const beside = Math.min(around.step(box, axis, -1), around.step(next, axis, 1));
  if (step > GAP_RATIO * beside) return false;
  if (beside === Infinity && step > LONE_STEP_RATIO * around.pitch(box, CROSS[axis])) return false;
  const pitches = [box, next].map((one) => evenPitch(one, CROSS[axis], around));
  return !(Math.max(...pitches) > GAP_RATIO * Math.min(...pitches));
}

/** The sets of items that links join. An item with no link is a set of one. */
export function connected<T>(items: T[], links: [T, T][]): T[][] {
  const linked = new Map(items.map((item) => [item, [] as T[]]));
  for (const [a, b] of links) {
    linked.get(a)?.push(b);
    linked.get(b)?.push(a);
  }
  const sets = [];
  for (const start of linked.keys()) {
    const set = new Set([start]);
    for (const item of set) {
      for (const next of linked.get(item) ?? []) set.add(next);
      linked.delete(item);
    }
    sets.push([...set]);
  }
  return sets;
}

export function clustersOf(boxes: Box[]): Box[][] {
  const around = new Neighbours(boxes);
  const links = AXES.flatMap((axis) =>
    boxes.flatMap((box): [Box, Box][] => {
      const next = around.next(box, axis, 1);
      return next && areLinked(box, next, axis, around) ? [[box, next]] : [];
    }),
  );
  return connected(boxes, links);
}
