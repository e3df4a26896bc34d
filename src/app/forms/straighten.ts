/** From the four corners of a sheet on a picture to a page that is seen from straight above. */
import { InputError } from '../../base/errors.js';
import { type Layout, tidy } from '../../layout/layout.js';
import { PAPERS_MM } from '../../layout/papers.js';
import { fitHomography } from '../../vision/fit-homography.js';
import { cornersOf, distance, type Point, turn } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';

/**
 * The page that has these corners, clockwise from its top left, and the mapping from it to the picture. A picture
 * does not show its scale, so the long side is taken for that of A4.
 */
export function straighten(corners: Point[]): { page: Layout['page']; mapping: Homography } {
  const [a, b, c, d] = corners;
  const [width, height] = [distance(a, b) + distance(c, d), distance(a, d) + distance(b, c)];
  const scale = PAPERS_MM.a4.height / Math.max(width, height);
  const page = { width: tidy(scale * width), height: tidy(scale * height) };
  const isConvex = corners.every(
    (corner, at) => turn(corner, corners[(at + 1) % 4], corners[(at + 2) % 4]) > 0,
  );
  const matches = cornersOf({ x: 0, y: 0, ...page }).map((from, at) => ({ from, to: corners[at] }));
  const mapping = isConvex && fitHomography(matches);
  if (mapping) return { page, mapping };
  throw new InputError(
    'These are not the four corners of a sheet.',
    'Place them so that no two sides cross.',
  );
}
