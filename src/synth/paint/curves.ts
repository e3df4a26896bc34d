import type { Random } from '../../base/random.js';
import type { Point } from '../../vision/geometry.js';
import type { Stroke } from './ink.js';

/** A stroke from x and y in turn. */
export function strokeOf(...coordinates: number[]): Stroke {
  return Array.from({ length: coordinates.length / 2 }, (_, i) => ({
    x: coordinates[2 * i],
    y: coordinates[2 * i + 1],
  }));
}

/** Strokes, apart by commas, through points `x y` on a grid of 0 to 10. They come out on one of 0 to 1. */
export function skeletonStrokes(skeleton: string): Stroke[] {
  return skeleton.split(', ').map((text) => strokeOf(...text.split(' ').map((value) => Number(value) / 10)));
}

export function jitter(stroke: Stroke, deviation: number, random: Random): Stroke {
  return stroke.map(({ x, y }) => ({ x: random.normal(x, deviation), y: random.normal(y, deviation) }));
}

function partWay(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Rounds a stroke's corners by cutting them twice (Chaikin, 1974). Its ends stay. */
export function rounded(stroke: Stroke): Stroke {
  const cut = (points: Stroke) => [
    points[0],
    ...points.slice(1).flatMap((to, i) => [partWay(points[i], to, 0.25), partWay(points[i], to, 0.75)]),
    points[points.length - 1],
  ];
  return cut(cut(stroke));
}
