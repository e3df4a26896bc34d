/**
 * The one coordinate convention: x runs right and y down from the top left corner. Pixel (i, j) covers
 * [i, i + 1) × [j, j + 1), so its centre is (i + 0.5, j + 0.5). Angles are radians from +x towards +y.
 */
export interface Point {
  x: number;
  y: number;
}

/** An upright rectangle, from its top left corner. */
export interface Rect extends Point {
  width: number;
  height: number;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function centreOf(rect: Rect): Point {
  return { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 };
}

export function rectAround(centre: Point, width: number, height: number): Rect {
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** Moves each side outwards; a negative amount shrinks. */
export function grow(rect: Rect, byX: number, byY = byX): Rect {
  return { x: rect.x - byX, y: rect.y - byY, width: rect.width + 2 * byX, height: rect.height + 2 * byY };
}

export function boundsOf(points: readonly Point[]): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let at = 0; at < points.length; at++) {
    const { x, y } = points[at];
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function unionOf(rects: readonly Rect[]): Rect {
  const corners: Point[] = [];
  for (const rect of rects) corners.push(rect, { x: rect.x + rect.width, y: rect.y + rect.height });
  return boundsOf(corners);
}

/** Twice the area of a triangle; positive if it runs clockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}
