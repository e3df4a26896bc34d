/** Pieces of ink, and holes in ink, that could be boxes. */
import type { Blob } from '../../vision/blobs.js';
import { type Component, findComponents } from '../../vision/components.js';
import { centreOf, type Rect } from '../../vision/geometry.js';
import { closing } from '../../vision/grey-morphology.js';
import { axesAt, type Homography, project } from '../../vision/homography.js';
import { createImage, type GreyImage, type Mask } from '../../vision/image.js';
import { findLattices } from '../../vision/lattice.js';
import { divideByPaper } from '../../vision/lighting.js';
import { PointIndex } from '../../vision/point-index.js';

/** `ink` finds boxes that stand free; `hole` finds their insides, also where they touch each other or a rule. An `outline` was matched by its line. */
export type Material = 'ink' | 'hole' | 'outline';

export interface Shape extends Blob {
  material: Material;
  /** Of its filled area: xx, xy and yy. It gives the size in any view. */
  covariance: [number, number, number];
}

/** Shapes at whole-number places along two directions. */
export type ShapeLattice = { i: number; j: number; blob: Shape }[];

const SMALLEST_PX = 5;
/** The flattest boxes in use, which are brackets, stay within this. */
const LONGEST_ASPECT = 5;
/** No form has fewer than about seven boxes along its long side. */
const LARGEST_SHARE = 1 / 7;
/** Of the area that an ellipse of the same covariance has, a rectangle has 0.955 and most letters under 0.9. */
const REGULAR_SHARE = 0.925;
/** A side squared is 12 times the variance along it for a rectangle, and 16 times for an ellipse. A box may be either. */
export const SIDE_SQUARED_PER_VARIANCE = 14;

/** The picture with tints and shadows that are wider than twice `radiusPx` made white. */
export function withoutTints(picture: GreyImage, radiusPx: number): GreyImage {
  return divideByPaper(picture, closing(picture, Math.max(1, Math.round(radiusPx))));
}

/** Area and covariance of the pixels that have some of the component on all four sides. */
function filledMoments({ bounds, label }: Component, labels: Int32Array, stride: number) {
  const { width, height } = bounds;
  const [tops, bottoms] = [new Int16Array(width).fill(height), new Int16Array(width)];
  const [lefts, rights] = [new Int16Array(height).fill(width), new Int16Array(height)];
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = (bounds.y + y) * stride + bounds.x; x < width; x++, at++) {
      if (labels[at] !== label) continue;
      if (y < tops[x]) tops[x] = y;
      if (x < lefts[y]) lefts[y] = x;
      bottoms[x] = y;
      rights[y] = x;
    }
  }
  let [area, sumX, sumY, sumXX, sumXY, sumYY] = [0, 0, 0, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = lefts[y]; x <= rights[y]; x++) {
      if (y < tops[x] || y > bottoms[x]) continue;
      area++;
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumXY += x * y;
      sumYY += y * y;
    }
  }
  const [x, y] = [sumX / area, sumY / area];
  const covariance: Shape['covariance'] = [
    sumXX / area - x * x + 1 / 12,
    sumXY / area - x * y,
    sumYY / area - y * y + 1 / 12,
  ];
  return { area, covariance };
}

export function boxSized(mask: Mask, connectivity: 4 | 8) {
  const largest = LARGEST_SHARE * Math.max(mask.width, mask.height);
  const { components, labels } = findComponents(mask, connectivity);
  const sized = components.filter(({ bounds: { width, height } }) => {
    const [short, long] = [Math.min(width, height), Math.max(width, height)];
    return short >= SMALLEST_PX && long <= largest && long <= LONGEST_ASPECT * short;
  });
  return { sized, labels };
}

export function shapeOf(bounds: Rect, material: Material, covariance: Shape['covariance']): Shape {
  const { width, height } = bounds;
  return { ...centreOf(bounds), width, height, size: Math.sqrt(width * height), material, covariance };
}

/** The outlines, or the holes, that are shaped like an ellipse or a rectangle when ink is what is darker than `level`. */
export function regularShapes(
  { width, height, data }: GreyImage,
  level: number,
  material: Material,
): Shape[] {
  const mask = createImage(width, height);
  const [dark, light] = material === 'ink' ? [1, 0] : [0, 1];
  for (let at = 0; at < data.length; at++) mask.data[at] = data[at] < level ? dark : light;
  const { sized, labels } = boxSized(mask, material === 'ink' ? 8 : 4);
  return sized.flatMap((component) => {
    const { area, covariance } = filledMoments(component, labels, width);
    const ellipse = 4 * Math.PI * Math.sqrt(covariance[0] * covariance[2] - covariance[1] ** 2);
    return area > REGULAR_SHARE * ellipse ? [shapeOf(component.bounds, material, covariance)] : [];
  });
}

/** The shape as it looks after `mapping`. Its size follows from its covariance. */
export function mappedShape(shape: Shape, mapping: Homography): Shape {
  const { alongX: a, alongY: b } = axesAt(mapping, shape);
  const [xx, xy, yy] = shape.covariance;
  const covariance: Shape['covariance'] = [
    a.x * a.x * xx + 2 * a.x * b.x * xy + b.x * b.x * yy,
    a.x * a.y * xx + (a.x * b.y + a.y * b.x) * xy + b.x * b.y * yy,
    a.y * a.y * xx + 2 * a.y * b.y * xy + b.y * b.y * yy,
  ];
  const [width, height] = [covariance[0], covariance[2]].map((variance) =>
    Math.sqrt(SIDE_SQUARED_PER_VARIANCE * variance),
  );
  return { ...shape, ...project(mapping, shape), width, height, size: Math.sqrt(width * height), covariance };
}

/** Boxes of one kind differ less than this in size. Letters, which also stand in rows, differ more. */
const SIZE_TOLERANCE = 0.12;

export const areSameSize = (a: { width: number; height: number }, b: typeof a, tolerance = SIZE_TOLERANCE) =>
  Math.abs(a.width / b.width - 1) < tolerance && Math.abs(a.height / b.height - 1) < tolerance;

/** The lattices that the shapes stand in. Each is begun where a shape has many neighbours of its size, which is in its middle. */
export function latticesOf(shapes: Shape[]): ShapeLattice[] {
  const index = new PointIndex(shapes, 64);
  const crowded = shapes
    .map((shape) => ({
      shape,
      alike: index.within(shape, 4.5 * shape.size).filter((other) => areSameSize(shape, other, 0.2)).length,
    }))
    .filter(({ alike }) => alike > 2)
    .sort((a, b) => b.alike - a.alike);
  return findLattices(crowded.map(({ shape }) => shape))
    .filter(({ extent }) => Math.min(...extent) > 1)
    .map(({ nodes }) => nodes as ShapeLattice);
}
