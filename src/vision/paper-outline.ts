import { findComponents } from './components.js';
import { type Point, turn } from './geometry.js';
import { closing, darkest, lightest } from './grey-morphology.js';
import type { GreyImage } from './image.js';
import { reduce } from './reduce.js';
import { otsuLevel } from './threshold.js';

const WORKING_SIDE_PX = 700;
/** Print narrower than twice this is wiped from the paper. */
const PRINT_RADIUS_PX = 3;
/** In grey levels over three pixels. Light falls off more slowly than this. */
const SHARP_EDGE = 12;
/** A sheet takes up at least this share of a photo. */
const SMALLEST_SHARE = 0.04;

/** Both ends of each row of one component, clockwise from the top. */
function rim(labels: Int32Array, width: number, label: number): Point[] {
  const [lefts, rights]: Point[][] = [[], []];
  for (let y = 0; y * width < labels.length; y++) {
    const row = labels.subarray(y * width, (y + 1) * width);
    if (!row.includes(label)) continue;
    lefts.push({ x: row.indexOf(label), y: y + 0.5 });
    rights.push({ x: row.lastIndexOf(label) + 1, y: y + 0.5 });
  }
  return [...rights, ...lefts.reverse()];
}

/** The largest quadrilateral on the points. Each corner in turn moves as far from its neighbours' diagonal as it can. */
function largestQuadrilateral(points: Point[]): Point[] {
  const farthest = (score: (point: Point) => number) =>
    points.reduce((a, b) => (score(b) > score(a) ? b : a));
  const first = farthest(({ x, y }) => Math.hypot(x - points[0].x, y - points[0].y));
  const third = farthest(({ x, y }) => Math.hypot(x - first.x, y - first.y));
  const corners = [first, first, third, third];
  for (const index of [1, 3, 0, 2, 1, 3, 0, 2]) {
    corners[index] = farthest((point) => turn(corners[(index + 3) % 4], point, corners[(index + 1) % 4]));
  }
  return corners;
}

/**
 * The corners, clockwise, of the largest bright area: a sheet on a darker desk. Null if there is none.
 * With `endsAtEdges` the area stops at any sharp edge, which parts a sheet from glare beside it, but also cuts it at a hard shadow.
 */
export function findPaperOutline(image: GreyImage, endsAtEdges = false): Point[] | null {
  const [short, long] = [image.width, image.height].sort((a, b) => a - b);
  const factor = Math.max(1, Math.min(short, Math.round(long / WORKING_SIDE_PX)));
  const bare = closing(reduce(image, factor), PRINT_RADIUS_PX);
  const level = otsuLevel(bare);
  const [highs, lows] = [lightest, darkest].map((extreme) => (endsAtEdges ? extreme(bare, 1) : bare).data);
  const { labels, components } = findComponents(
    {
      ...bare,
      data: bare.data.map((value, at) => Number(value >= level && highs[at] - lows[at] < SHARP_EDGE)),
    },
    4,
  );
  const [paper] = components.toSorted((a, b) => b.area - a.area);
  if (!paper || paper.area < SMALLEST_SHARE * labels.length) return null;
  return largestQuadrilateral(rim(labels, bare.width, paper.label)).map(({ x, y }) => ({
    x: x * factor,
    y: y * factor,
  }));
}
