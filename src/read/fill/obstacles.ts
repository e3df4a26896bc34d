/** Finds the boxes that cannot be seen, and so cannot be judged. */
import { median, quantile } from '../../base/numbers.js';
import { cornersOf, grow, type Rect } from '../../vision/geometry.js';
import { type Homography, project } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { inksIn, ZONES, type Zones } from './box-patch.js';

export type Obstacle = 'cut off' | 'covered' | 'missing';

/** Marks overrun their boxes, but never blacken this much more of the square around them than is usual. */
const COVERED_SURROUND = 0.6;
/** Whatever covers a box darkens its inside by this much too. A heavy frame around it does not. */
const COVERED_INSIDE = 0.4;
/** A box is missing when its outline and its inside both have less than this share of their usual ink. */
const MISSING_SHARE = 0.25;
/** Outlines with less ink than this are printed to drop out, and are not missed. */
const VISIBLE_OUTLINE = 0.05;
/** A box can be judged with this share of its side off the image. */
const SPARE_EDGE = 0.15;

export function isCutOff(
  { width, height }: GreyImage,
  mapping: Homography,
  rect: Rect,
  spare = SPARE_EDGE,
): boolean {
  return cornersOf(grow(rect, -spare * rect.width, -spare * rect.height)).some((corner) => {
    const { x, y } = project(mapping, corner);
    return !(x >= 0 && y >= 0 && x <= width && y <= height);
  });
}

/** What hides each of the boxes of one kind, if anything does. */
export function obstaclesOf(patches: GreyImage[], zones: Zones): (Obstacle | null)[] {
  const [outlines, insides, surrounds] = inksIn(patches, zones.outline, zones.inside, ZONES.square.surround);
  const paper = quantile(surrounds, 0.3);
  const outline = median(outlines) - paper;
  const inside = Math.max(VISIBLE_OUTLINE, quantile(insides, 0.4) - paper);
  return patches.map((_, box) => {
    if (surrounds[box] - paper > COVERED_SURROUND && insides[box] - paper > COVERED_INSIDE) return 'covered';
    const bare = outlines[box] < MISSING_SHARE * outline && insides[box] < MISSING_SHARE * inside;
    return bare && outline > VISIBLE_OUTLINE ? 'missing' : null;
  });
}
