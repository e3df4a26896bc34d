/** Picks the lattices of shapes that are made of boxes, and finds the view in which they are upright. */
import { median } from '../../base/numbers.js';
import { fitAffine } from '../../vision/fit-homography.js';
import type { Point } from '../../vision/geometry.js';
import { axesAt, type Homography, invert } from '../../vision/homography.js';
import { PointIndex } from '../../vision/point-index.js';
import { View } from '../view.js';
import { kindOf } from './box-kinds.js';
import { rectify } from './rectify.js';
import { mappedShape, type Shape, type ShapeLattice } from './shapes.js';

/** A smaller lattice shows the page's angle less exactly than its text does. */
const FEWEST_TO_RECTIFY = 14;
/** Each lattice costs a picture and an outline fit, and a page of text has hundreds by chance. */
const MOST_LATTICES = 70;

export const weightOf = (lattice: ShapeLattice) =>
  lattice.length * Math.sqrt(median(lattice.map(({ blob }) => blob.size)));

export const shapesOf = (lattice: ShapeLattice) => lattice.map(({ blob }) => blob);

const placesOf = (lattice: ShapeLattice) =>
  lattice.map(({ i, j, blob }) => ({ from: { x: i, y: j }, to: blob }));

export const mappedLattice = (lattice: ShapeLattice, mapping: Homography) =>
  lattice.map((node) => ({ ...node, blob: mappedShape(node.blob, mapping) }));

export const inView = (view: View, shapes: Shape[]) => {
  const toView = invert(view.toImage);
  return shapes.map((shape) => mappedShape(shape, toView));
};

/** The view in which one lattice is upright. In a steep photo its boxes are slanted in any other. */
function ownView(lattice: ShapeLattice, level: View): View {
  const fit = fitAffine(placesOf(lattice));
  if (!fit) return level;
  const axes = Object.values(axesAt(fit, { x: 0, y: 0 })).map(({ x, y }) => ({
    x: x / Math.hypot(x, y),
    y: y / Math.hypot(x, y),
  }));
  const { alongX } = axesAt(level.toImage, { x: 0, y: 0 });
  const levelness = ({ x, y }: Point) => Math.abs(x * alongX.x + y * alongX.y);
  const [a, b] = axes.sort((one, other) => levelness(other) - levelness(one));
  return new View(level.page, [a.x, b.x, 0, a.y, b.y, 0, 0, 0, 1]);
}

/** The heaviest lattices that are made of boxes, without those that show the same shapes again at another level of ink. */
export function distinctLattices(
  lattices: ShapeLattice[],
  level: View,
  bracketsAlong?: 'x' | 'y',
): ShapeLattice[] {
  const kept: { lattice: ShapeLattice; index: PointIndex<Shape> }[] = [];
  const isKnown = ({ blob }: ShapeLattice[number]) =>
    kept.some(({ index }) =>
      index.nearest(blob, 0.3 * blob.size, (other) => Math.abs(other.size / blob.size - 1) < 0.25),
    );
  let tried = 0;
  for (const lattice of lattices.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    if (lattice.filter(isKnown).length > lattice.length / 2) continue;
    const view = ownView(lattice, level);
    if (kindOf(view, inView(view, shapesOf(lattice)), bracketsAlong))
      kept.push({ lattice, index: new PointIndex(shapesOf(lattice), 50) });
    if (++tried === MOST_LATTICES) break;
  }
  return kept.map(({ lattice }) => lattice);
}

/** The view in which the lattices are upright, or `level` if they are too small to tell. */
export function viewBy(lattices: ShapeLattice[], level: View): View {
  const { page } = level;
  if (!(lattices[0]?.length >= FEWEST_TO_RECTIFY)) return level;
  const places = lattices
    .filter((lattice) => lattice.length >= Math.min(FEWEST_TO_RECTIFY, lattices[0].length / 4))
    .map(placesOf);
  const toView = rectify(places, page.image);
  return toView ? new View(page, invert(toView)) : level;
}
