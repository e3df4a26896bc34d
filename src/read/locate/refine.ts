/** Pins down both ends of each row, which gives the surface the turn and stretch that a row's centre cannot. */
import type { Box } from '../../layout/groups.js';
import type { BoxShape } from '../../layout/layout.js';
import type { Match } from '../../vision/fit-homography.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { type Corner, harrisCorners } from '../../vision/harris.js';
import { type Homography, project } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { END_REACH, findShift } from './box-template.js';
import type { Row } from './grid.js';
import type { Surface } from './surface.js';

/** Samples along a box's side, and of paper around it, when its corners are sought. */
const SIDE = 12;
const SURROUND = 4;
/** Harris's response peaks a little inside the corner of an outline. In samples. */
const CORNER_INSET = 0.7;
/** A corner is sought this many samples from its predicted place. */
const CORNER_REACH = 2.2;

const PATCH_SIDE = SIDE + 2 * SURROUND;

/** The strongest of the corners near the one of the box that lies in this direction from its centre. */
function cornerTowards(corners: Corner[], signX: number, signY: number): Corner | undefined {
  const x = PATCH_SIDE / 2 + signX * (SIDE / 2 - CORNER_INSET);
  const y = PATCH_SIDE / 2 + signY * (SIDE / 2 - CORNER_INSET);
  let best: Corner | undefined;
  for (let at = 0; at < corners.length; at++) {
    const corner = corners[at];
    const isNear = (corner.x - x) ** 2 + (corner.y - y) ** 2 < CORNER_REACH ** 2;
    if (isNear && (!best || corner.response > best.response)) best = corner;
  }
  return best;
}

/** The shift of a square box from its Harris corners. Opposite corners are used in pairs, so their biases cancel. */
function shiftByCorners(page: FlatPage, mapping: Homography, { centre }: Box, box: BoxShape): Point | null {
  const area = rectAround(centre, (box.width * PATCH_SIDE) / SIDE, (box.height * PATCH_SIDE) / SIDE);
  const corners = harrisCorners(page.patchSource(mapping, area, PATCH_SIDE, PATCH_SIDE));
  const total = { x: 0, y: 0, count: 0 };
  for (let slant = 1; slant >= -1; slant -= 2) {
    const first = cornerTowards(corners, -1, -slant);
    const second = cornerTowards(corners, 1, slant);
    if (!first || !second) continue;
    total.x += first.x + second.x - PATCH_SIDE;
    total.y += first.y + second.y - PATCH_SIDE;
    total.count += 2;
  }
  const { x, y, count } = total;
  return count === 0 ? null : { x: (x / count / SIDE) * box.width, y: (y / count / SIDE) * box.height };
}

function matchEnd(page: FlatPage, mapping: Homography, end: Box, box: BoxShape): Match | null {
  const shift =
    box.shape === 'square' && !box.outline
      ? shiftByCorners(page, mapping, end, box)
      : findShift(page, { mapping, boxes: [end], box, reach: END_REACH });
  const from = end.centre;
  return shift && { from, to: project(mapping, { x: from.x + shift.x, y: from.y + shift.y }) };
}

/** Where the first and last box of a row are: by Harris corners, or by correlation for boxes that have none. */
export function matchEnds(page: FlatPage, surface: Surface, row: Row): Match[] {
  const mapping = surface.mappingNear(row.centre);
  const ends = new Set([row.boxes[0], row.boxes[row.boxes.length - 1]]);
  return [...ends].flatMap((end) => matchEnd(page, mapping, end, row.shape) ?? []);
}
