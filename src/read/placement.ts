import type { Point } from '../vision/geometry.js';
import { chain, type Homography, scaling, translation } from '../vision/homography.js';

/** Where a form lies on an image. It is plain data, and survives JSON. */
export interface Placement {
  /** The size of the image, in pixels. */
  width: number;
  height: number;
  /** From the layout's units to pixels, for the page as a whole. */
  page: Homography;
  /** The same near each group of `groupsOf(layout)`, corrected for curled paper and feeder slip. */
  groups: Homography[];
}

type Size = Pick<Placement, 'width' | 'height'>;

function moved({ page, groups }: Placement, move: Homography, { width, height }: Size): Placement {
  return { width, height, page: chain(page, move), groups: groups.map((mapping) => chain(mapping, move)) };
}

/** The same placement on a larger or smaller copy of the image. */
export function rescalePlacement(placement: Placement, size: Size): Placement {
  return moved(placement, scaling(size.width / placement.width, size.height / placement.height), size);
}

/** A placement on a piece of an image, as one on the whole. `corner` is where the piece's top left corner lies. */
export function uncropPlacement(placement: Placement, corner: Point, whole: Size): Placement {
  return moved(placement, translation(corner.x, corner.y), whole);
}
