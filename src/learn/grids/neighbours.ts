/** Which box follows which, along rows and down columns. */
import { runsOf } from '../../base/collections.js';
import type { BoxShape } from '../../layout/layout.js';
import type { Point } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import type { Box } from '../boxes/find-boxes.js';
import { areSameSize } from '../boxes/shapes.js';

export type Axis = 'x' | 'y';
export const AXES = ['x', 'y'] as const;
export const CROSS = { x: 'y', y: 'x' } as const;
export const SIDE_ALONG = { x: 'width', y: 'height' } as const;

/** Neighbours in a grid are at most this many box sizes apart. */
const LONGEST_STEP = 10;
/** Neighbours in a line are off it by less than this share of a box. */
export const ALIGNED_SHARE = 0.33;
/** One grid may have been matched by two kinds that differ this much in size. */
const LIKE_SIZE = 0.3;

/** The points in order along `axis`, parted into the rows or columns that boxes of this size make. */
export function linesAlong<T extends Point>(points: T[], axis: Axis, box: BoxShape): T[][] {
  return runsOf(
    points.toSorted((a, b) => a[axis] - b[axis]),
    (a, b) => b[axis] - a[axis] > ALIGNED_SHARE * box[SIDE_ALONG[axis]],
  );
}

export class Neighbours {
  private readonly found = new Map<Box, (Box | undefined)[]>();
  readonly index: PointIndex<Box>;

  constructor(readonly boxes: Box[]) {
    this.index = new PointIndex(boxes, 4 * (boxes[0]?.finder.kind.width ?? 1));
  }

  private search(box: Box): (Box | undefined)[] {
    const { kind } = box.finder;
    const nearest: (Box | undefined)[] = [];
    for (const other of this.index.within(box, LONGEST_STEP * Math.sqrt(kind.width * kind.height))) {
      const [x, y] = [other.x - box.x, other.y - box.y];
      const inRow = Math.abs(y) < ALIGNED_SHARE * kind.height;
      if (inRow === Math.abs(x) < ALIGNED_SHARE * kind.width) continue;
      if (other.finder !== box.finder && !areSameSize(kind, other.finder.kind, LIKE_SIZE)) continue;
      const [axis, step] = inRow ? (['x', x] as const) : (['y', y] as const);
      const slot = (inRow ? 0 : 2) + Number(step > 0);
      const known = nearest[slot];
      if (!known || Math.abs(step) < Math.abs(known[axis] - box[axis])) nearest[slot] = other;
    }
    return nearest;
  }

  /** The nearest like box in line, forwards for a `sign` of 1 and backwards for -1. */
  next(box: Box, axis: Axis, sign: number): Box | undefined {
    let nearest = this.found.get(box);
    if (!nearest) this.found.set(box, (nearest = this.search(box)));
    return nearest[(axis === 'x' ? 0 : 2) + Number(sign > 0)];
  }

  /** Infinity if there is no such neighbour. */
  step(box: Box, axis: Axis, sign: number): number {
    const next: Point | undefined = this.next(box, axis, sign);
    return next ? Math.abs(next[axis] - box[axis]) : Infinity;
  }

  pitch(box: Box, axis: Axis): number {
    return Math.min(this.step(box, axis, 1), this.step(box, axis, -1));
  }
}
