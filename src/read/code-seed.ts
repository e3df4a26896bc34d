/** Where a sheet of ours lies, to judge by its code and by the targets around its edge. */
import type { FoundCode } from '../codes/find-codes.js';
import type { PrintedPage } from '../layout/printed/by-name.js';
import type { FlatPage } from '../vision/flat-page.js';
import { centreOf, cornersOf, type Point } from '../vision/geometry.js';
import { axesAt, chain, type Homography, invert, project, translation } from '../vision/homography.js';
import { patchToPlane } from '../vision/warp.js';
import { findTargets } from './find-targets.js';
import type { Seed } from './locate/seed.js';

function withoutPerspective(exact: Homography, anchor: Point): Homography {
  const [{ alongX, alongY }, { x, y }] = [axesAt(exact, anchor), project(exact, anchor)];
  return chain(translation(-anchor.x, -anchor.y), [alongX.x, alongY.x, x, alongX.y, alongY.y, y, 0, 0, 1]);
}

export function seedFromCode(
  page: FlatPage,
  { side, toPage }: FoundCode,
  { code, targets }: PrintedPage,
): Seed {
  const anchor = centreOf(code);
  const exact = chain(invert(patchToPlane(code, side, side)), toPage);
  // A code is too small to show perspective.
  const mapping = withoutPerspective(exact, anchor);
  const matches = cornersOf(code).map((from) => ({ from, to: project(exact, from) }));
  const found = findTargets(page, targets, { mapping, matches });
  return { mapping, anchor, score: 1, ...(found && { mapping: found.mapping, landmarks: found.matches }) };
}
