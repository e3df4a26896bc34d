import { chain, type Homography, scaling } from '../vision/homography.js';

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

/** The same placement on a larger or smaller copy of the image. */
export function rescalePlacement(placement: Placement, size: { width: number; height: number }): Placement {
  const { width, height } = size;
  const resize = scaling(width / placement.width, height / placement.height);
  const groups = placement.groups.map((mapping) => chain(mapping, resize));
  return { width, height, page: chain(placement.page, resize), groups };
}
