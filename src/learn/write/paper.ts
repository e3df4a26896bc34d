/** Where the sheet of paper lies in a view, and so the layout's origin and unit. */
import { roundTo } from '../../base/numbers.js';
import {
  boundsOf,
  cornersOf,
  distance,
  grow,
  type Point,
  type Rect,
  unionOf,
} from '../../vision/geometry.js';
import { chain, type Homography, invert, project, scaling, translation } from '../../vision/homography.js';
import { findPaperOutline } from '../../vision/paper-outline.js';
import { PAPERS_MM } from '../../layout/papers.js';
import { contains, extentOf, type Grid } from '../grids/grid.js';
import { intersectionOf } from '../intersection.js';
import { coveredArea, type View } from '../view.js';

export interface Paper {
  /** In millimetres. */
  size: { width: number; height: number };
  fromView: Homography;
  /** Whether the sheet was seen whole, against a darker ground. */
  onDesk: boolean;
}

/** A picture does not show its scale, so a sheet is taken for Letter or A4, whichever its proportions are nearer. */
const BETWEEN_ASPECT = 1.355;
/** Corners that are off a rectangle's by more than this share of its diagonal are not a sheet's. */
const SQUARENESS = 0.04;
/** On a scan the paper fills more of the image than this. */
const ON_DESK_SHARE = 0.85;
/** Where no edges show, the page reaches this share of the boxes' extent beyond them. */
const SURROUND = 0.25;

/** The rectangle that the corners nearly make, or null. */
function rectangleOf(corners: Point[]): Rect | null {
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    corners.map((corner) => corner[axis]).sort((a, b) => a - b),
  );
  const rect = boundsOf(
    [0, 2].map((low) => ({ x: (xs[low] + xs[low + 1]) / 2, y: (ys[low] + ys[low + 1]) / 2 })),
  );
  const tolerance = SQUARENESS * Math.hypot(rect.width, rect.height);
  return cornersOf(rect).every((ideal) => corners.some((corner) => distance(corner, ideal) < tolerance))
    ? rect
    : null;
}

/** The rectangle that corners on the image make in the view, if it holds the boxes. */
function sheetAt(corners: Point[] | null, { toImage }: View, boxes: Rect): Rect | null {
  const rect = corners && rectangleOf(corners.map((corner) => project(invert(toImage), corner)));
  return rect && cornersOf(boxes).every((corner) => contains(rect, corner)) ? rect : null;
}

export function findPaper(view: View, grids: Grid[]): Paper {
  const boxes = unionOf(grids.map(extentOf));
  const { image } = view.page;
  const outlined = sheetAt(findPaperOutline(image), view, boxes);
  const edges = outlined ?? sheetAt(cornersOf({ ...image, x: 0, y: 0 }), view, boxes);
  const around = grow(boxes, SURROUND * Math.max(boxes.width, boxes.height));
  const { x, y, width, height } = edges ?? unionOf([boxes, intersectionOf(around, coveredArea(view))]);
  const [short, long] = [width, height].sort((a, b) => a - b);
  const scale = PAPERS_MM[long / short < BETWEEN_ASPECT ? 'letter' : 'a4'].height / long;
  return {
    size: { width: roundTo(width * scale, 1), height: roundTo(height * scale, 1) },
    fromView: chain(translation(-x, -y), scaling(scale)),
    onDesk: outlined !== null && width * height < ON_DESK_SHARE * image.width * image.height,
  };
}
