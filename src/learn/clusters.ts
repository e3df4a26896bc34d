import type { Point } from '../vision/geometry.js';
import { PointIndex } from '../vision/point-index.js';
import type { BoxShape } from '../layout/layout.js';

/** Neighbours in a grid are at most this many box sizes apart. */
const LONGEST_STEP = 6;
/** Neighbours in a line are off it by less than this share of a box. */
export const ALIGNED_SHARE = 0.3;
/** A step this much longer than the one before or after it is a gap between grids. */
const GAP_RATIO = 1.2;

/** The pairs of neighbours along one axis that no gap parts. */
function linksAlong<T extends Point>(points: T[], box: BoxShape, axis: 'x' | 'y'): [T, T][] {
  const [other, side] = axis === 'x' ? (['y', box.height] as const) : (['x', box.width] as const);
  const reach = LONGEST_STEP * Math.max(box.width, box.height);
  const index = new PointIndex(points, reach);
  const stepFrom = (point: T, sign: number) => {
    const isInLine = (next: T) =>
      sign * (next[axis] - point[axis]) > 0 && Math.abs(next[other] - point[other]) < ALIGNED_SHARE * side;
    const next = index.nearest(point, reach, isInLine);
    return { next, length: next ? Math.abs(next[axis] - point[axis]) : Infinity };
  };
  return points.flatMap((point) => {
    const { next, length } = stepFrom(point, 1);
    if (!next || length > GAP_RATIO * Math.min(stepFrom(point, -1).length, stepFrom(next, 1).length))
      return [];
    return [[point, next]];
  });
}

/** The sets of boxes that evenly spaced rows and columns join. */
export function clustersOf<T extends Point>(points: T[], box: BoxShape): T[][] {
  const neighbours = new Map(points.map((point) => [point, [] as T[]]));
  for (const [a, b] of [...linksAlong(points, box, 'x'), ...linksAlong(points, box, 'y')]) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  const clusters = [];
  for (const start of neighbours.keys()) {
    const cluster = new Set([start]);
    for (const point of cluster) {
      for (const next of neighbours.get(point) ?? []) cluster.add(next);
      neighbours.delete(point);
    }
    if (cluster.size > 1) clusters.push([...cluster]);
  }
  return clusters;
}
