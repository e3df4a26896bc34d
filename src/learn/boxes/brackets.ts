/** Shapes that could be a letter between brackets, such as `[A]`, which is three pieces of ink and no outline. */
import { type Component, findComponents } from '../../vision/components.js';
import { centreOf, type Rect, unionOf } from '../../vision/geometry.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { PointIndex } from '../../vision/point-index.js';
import { threshold } from '../../vision/threshold.js';
import { boxSized, type Shape, shapeOf, SIDE_SQUARED_PER_VARIANCE } from './shapes.js';

const [LOWEST_PX, HIGHEST_PX] = [5, 80];
/** A bracket's ink lies off its middle, towards its stem, by at least this share of its width. */
const LEAST_LEAN = 0.06;
/** In their heights: the most from a bracket to its partner, and how much the two differ in size and level. */
const [WIDEST_PAIR, TOLERANCE] = [4.5, 0.17];

const shapeWithin = (bounds: Rect) =>
  shapeOf(bounds, 'ink', [
    bounds.width ** 2 / SIDE_SQUARED_PER_VARIANCE,
    0,
    bounds.height ** 2 / SIDE_SQUARED_PER_VARIANCE,
  ]);

/** What ink makes when gaps of up to `gapPx` along one axis are bridged, as between a letter and its brackets. */
export function bridgedShapes(picture: GreyImage, level: number, gapPx: number, axis: 'x' | 'y'): Shape[] {
  const { width, height, data } = picture;
  const mask = createImage(width, height);
  const [lines, length, lineStep, step] =
    axis === 'x' ? [height, width, width, 1] : [width, height, 1, width];
  for (let line = 0; line < lines; line++) {
    for (let place = 0, last = -Infinity, at = line * lineStep; place < length; place++, at += step) {
      if (data[at] >= level) continue;
      const bridged = place - last <= gapPx + 1 ? place - last : 1;
      for (let back = 0; back < bridged; back++) mask.data[at - back * step] = 1;
      last = place;
    }
  }
  return boxSized(mask, 8).sized.map(({ bounds }) => shapeWithin(bounds));
}

/** How far a piece's ink lies from its middle along `axis`, as a share of its size. */
function leanOf({ bounds, label }: Component, labels: Int32Array, stride: number, axis: 'x' | 'y'): number {
  let [total, count] = [0, 0];
  for (let y = 0; y < bounds.height; y++) {
    for (let x = 0, at = (bounds.y + y) * stride + bounds.x; x < bounds.width; x++, at++) {
      if (labels[at] !== label) continue;
      total += axis === 'x' ? (x + 0.5) / bounds.width : (y + 0.5) / bounds.height;
      count++;
    }
  }
  return total / count - 0.5;
}

/** Like pieces that open towards each other. This finds brackets that stand nearer to the next box than to their letter. */
export function pairedShapes(picture: GreyImage, level: number, axis: 'x' | 'y'): Shape[] {
  const [along, high, cross] =
    axis === 'x' ? (['width', 'height', 'y'] as const) : (['height', 'width', 'x'] as const);
  const { components, labels } = findComponents(threshold(picture, level));
  const pieces = components
    .filter(
      ({ bounds }) =>
        bounds[high] >= LOWEST_PX && bounds[high] <= HIGHEST_PX && bounds[along] < 1.3 * bounds[high],
    )
    .map((piece) => ({
      ...centreOf(piece.bounds),
      bounds: piece.bounds,
      lean: leanOf(piece, labels, picture.width, axis),
    }));
  const closing = new PointIndex(
    pieces.filter(({ lean }) => lean > LEAST_LEAN),
    HIGHEST_PX,
  );
  return pieces
    .filter(({ lean }) => lean < -LEAST_LEAN)
    .flatMap((opening) => {
      const { bounds } = opening;
      const slack = 1 + TOLERANCE * bounds[high];
      const isPartner = (other: typeof opening) =>
        other[axis] > opening[axis] &&
        [
          other[cross] - opening[cross],
          other.bounds[high] - bounds[high],
          other.bounds[along] - bounds[along],
        ].every((by) => Math.abs(by) < slack);
      const partner = closing.nearest(opening, WIDEST_PAIR * bounds[high], isPartner);
      return partner ? shapeWithin(unionOf([bounds, partner.bounds])) : [];
    });
}
