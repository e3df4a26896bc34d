import type { Point } from './geometry.js';
import type { Mask } from './image.js';

/** A rectangle whose `width` runs along `angle`. */
export interface TurnedBox {
  angle: number;
  width: number;
  height: number;
}

/** One side of the convex hull of points that are in order of y. */
function hullSide(points: Point[]): Point[] {
  const side: Point[] = [];
  for (const point of points) {
    while (side.length > 1) {
      const [a, b] = side.slice(-2);
      if ((b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x)) break;
      side.pop();
    }
    side.push(point);
  }
  return side;
}

function hullOf({ width, height, data }: Mask): Point[] {
  const lefts: Point[] = [];
  const rights: Point[] = [];
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width);
    const [left, right] = [row.indexOf(1), row.lastIndexOf(1) + 1];
    if (left < 0) continue;
    lefts.push({ x: left, y }, { x: left, y: y + 1 });
    rights.push({ x: right, y }, { x: right, y: y + 1 });
  }
  return [...hullSide(rights), ...hullSide(lefts.reverse())];
}

/** The smallest rectangle around the ink. One of its sides lies on the convex hull, so only those are tried. */
export function minAreaBox(mask: Mask): TurnedBox {
  const hull = hullOf(mask);
  const extent = (angle: number) => {
    const places = hull.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle));
    return Math.max(...places) - Math.min(...places);
  };
  const boxes = hull.map((from, index) => {
    const to = hull[(index + 1) % hull.length];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    return { angle, width: extent(angle), height: extent(angle + Math.PI / 2) };
  });
  return (
    boxes.sort((a, b) => a.width * a.height - b.width * b.height)[0] ?? { angle: 0, width: 0, height: 0 }
  );
}
