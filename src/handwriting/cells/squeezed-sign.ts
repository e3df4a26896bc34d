import { findComponents } from '../../vision/components.js';
import { centreOf } from '../../vision/geometry.js';
import type { Piece } from '../pieces.js';

/** A sign has at least this many pixels that are at least half as dark as the pen. */
const [LEAST_AREA_PX, LEAST_DARKNESS] = [5, 70];
/** A point stands below this share of the digit's height, and a minus between these. */
const [POINT_DEPTH, MINUS_DEPTHS] = [0.7, [0.25, 0.75]] as const;

/** Whether a point or a minus stands beside the character, in the same cell. The network would read just the digit. */
export function hasSqueezedSign({ ink }: Piece): boolean {
  const { labels, components } = findComponents(ink);
  if (components.length < 2) return false;
  const darkAreas = new Uint16Array(components.length + 1);
  for (let at = 0; at < labels.length; at++) if (ink.data[at] >= LEAST_DARKNESS) darkAreas[labels[at]]++;
  const [{ bounds: digit }, ...others] = components.toSorted((a, b) => b.bounds.height - a.bounds.height);
  return others.some(({ label, bounds }) => {
    const { x, y } = centreOf(bounds);
    const depth = (y - digit.y) / digit.height;
    const isPoint = depth > POINT_DEPTH && (x < digit.x || x > digit.x + digit.width);
    const isMinus =
      x < digit.x && bounds.width > bounds.height && depth > MINUS_DEPTHS[0] && depth < MINUS_DEPTHS[1];
    return darkAreas[label] >= LEAST_AREA_PX && (isPoint || isMinus);
  });
}
