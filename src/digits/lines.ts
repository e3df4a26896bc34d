/** Groups boxes into lines of text, in reading order, and finds each line's slope. */
import { mean, median } from '../base/numbers.js';
import { centreOf, type Point, type Rect } from '../vision/geometry.js';
import { PointIndex } from '../vision/point-index.js';

export interface Line<T> {
  items: T[];
  angle: number;
}

interface Place<T> extends Point {
  item: T;
  height: number;
}

interface Chain<T> extends Point {
  places: Place<T>[];
  angle: number;
  height: number;
}

/** In heights: how far the next character's centre may be along the line, and how far off it. */
const REACH = 2.5;
const OFF_LINE = 0.6;
/** Neighbours differ in height by less than this factor. Punctuation joins its line later. */
const HEIGHT_RATIO = 2;

/** The direction of the points' first principal component. */
function principalAngle(points: Point[]): number {
  const [centreX, centreY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
  const covariance = mean(points.map(({ x, y }) => (x - centreX) * (y - centreY)));
  const excess = mean(points.map(({ x, y }) => (x - centreX) ** 2 - (y - centreY) ** 2));
  return Math.atan2(2 * covariance, excess) / 2;
}

function chainOf<T>(places: Place<T>[]): Chain<T> {
  const [x, y] = [mean(places.map((place) => place.x)), mean(places.map((place) => place.y))];
  return { x, y, places, angle: principalAngle(places), height: median(places.map(({ height }) => height)) };
}

/** Links each box to the one that follows it, the closest pairs first. */
function findChains<T>(places: Place<T>[]): Chain<T>[] {
  const index = new PointIndex(places, 64);
  const links = places.flatMap((from) =>
    index.within(from, REACH * from.height).flatMap((to) => {
      const [low, high] = [Math.min(from.height, to.height), Math.max(from.height, to.height)];
      const [along, off] = [to.x - from.x, Math.abs(to.y - from.y)];
      const follows = off < along && off < OFF_LINE * high && high < HEIGHT_RATIO * low;
      return follows ? [{ from, to, cost: along + 2 * off }] : [];
    }),
  );
  const next = new Map<Place<T>, Place<T>>();
  const starts = new Set(places);
  for (const { from, to } of links.sort((a, b) => a.cost - b.cost)) {
    if (!next.has(from) && starts.delete(to)) next.set(from, to);
  }
  return [...starts].map((start) => {
    const linked: Place<T>[] = [];
    for (let at: Place<T> | undefined = start; at; at = next.get(at)) linked.push(at);
    return chainOf(linked);
  });
}

const along = ({ x, y }: Point, angle: number) => x * Math.cos(angle) + y * Math.sin(angle);
const across = ({ x, y }: Point, angle: number) => y * Math.cos(angle) - x * Math.sin(angle);

/** How far a chain lies off a line, in the line's heights, by the line's own slope or by the page's. */
function offsetFrom<T>(line: Chain<T>, chain: Chain<T>, skew: number): number {
  if (chain.height > HEIGHT_RATIO * line.height) return Infinity;
  const step = { x: chain.x - line.x, y: chain.y - line.y };
  return Math.min(Math.abs(across(step, line.angle)), Math.abs(across(step, skew))) / line.height;
}

export function groupLines<T>(items: T[], boxOf: (item: T) => Rect): Line<T>[] {
  const places = items.map((item) => ({ ...centreOf(boxOf(item)), height: boxOf(item).height, item }));
  const weight = (chain: Chain<T>) => chain.places.length * chain.height ** 2;
  const chains = findChains(places).sort((a, b) => weight(b) - weight(a));
  const slopes = chains.flatMap((chain) => chain.places.slice(1).map(() => chain.angle));
  const skew = slopes.length > 0 ? median(slopes) : 0;
  const lines: Chain<T>[] = [];
  for (const chain of chains) {
    const offsets = lines.map((line) => offsetFrom(line, chain, skew));
    const least = Math.min(...offsets);
    if (least < OFF_LINE) lines[offsets.indexOf(least)].places.push(...chain.places);
    else lines.push({ ...chain, angle: chain.places.length > 1 ? chain.angle : skew });
  }
  return lines
    .sort((a, b) => across(a, skew) - across(b, skew))
    .map(({ places, angle }) => ({
      angle,
      items: places.sort((a, b) => along(a, angle) - along(b, angle)).map(({ item }) => item),
    }));
}
