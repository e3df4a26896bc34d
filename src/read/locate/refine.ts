/** Pins down both ends of each row, which gives the surface the turn and stretch that a row's centre cannot. */
import type { Box } from '../../layout/groups.js';
import type { BoxShape } from '../../layout/layout.js';
import type { Match } from '../../vision/fit-homography.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { harrisCorners } from '../../vision/harris.js';
import { type Homography, project } from '../../vision/homography.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { bestShift, matchBoxes } from './box-template.js';
import type { Row } from './grid.js';
import type { Surface } from './surface.js';

/** Samples along a box's side, and of paper around it, when its corners are sought. */
const SIDE = 12;
const SURROUND = 4;
/** Harris's response peaks a little inside the corner of an outline. In samples. */
const CORNER_INSET = 0.7;
/** A corner is sought this many samples from its predicted place. */
const CORNER_REACH = 2.2;

/** The shift of a square box from its Harris corners. Opposite corners are used in pairs, so their biases cancel. */
function shiftByCorners(page: FlatPage, mapping: Homography, { centre }: Box, box: BoxShape): Point | null {
  const size = SIDE + 2 * SURROUND;
  const area = rectAround(centre, (box.width * size) / SIDE, (box.height * size) / SIDE);
  const corners = harrisCorners(page.patch(mapping, area, size, size));
  const cornerTowards = (signX: number, signY: number) => {
    const x = size / 2 + signX * (SIDE / 2 - CORNER_INSET);
    const y = size / 2 + signY * (SIDE / 2 - CORNER_INSET);
    const near = corners.filter((corner) => (corner.x - x) ** 2 + (corner.y - y) ** 2 < CORNER_REACH ** 2);
    return near.sort((a, b) => b.response - a.response).at(0);
  };
  let [x, y, count] = [0, 0, 0];
  for (const slant of [1, -1]) {
    const [first, second] = [cornerTowards(-1, -slant), cornerTowards(1, slant)];
    if (!first || !second) continue;
    x += first.x + second.x - size;
    y += first.y + second.y - size;
    count += 2;
  }
  return count === 0 ? null : { x: (x / count / SIDE) * box.width, y: (y / count / SIDE) * box.height };
}

function matchEnd(page: FlatPage, mapping: Homography, end: Box, box: BoxShape): Match | null {
  const shift =
    box.shape === 'square' && !box.outline
      ? shiftByCorners(page, mapping, end, box)
      : bestShift(matchBoxes(page, mapping, [end], box, { x: 2, y: 2 }), box);
  const from = end.centre;
  return shift && { from, to: project(mapping, { x: from.x + shift.x, y: from.y + shift.y }) };
}

/** Where the first and last box of a row are: by Harris corners, or by correlation for boxes that have none. */
export function matchEnds(page: FlatPage, surface: Surface, row: Row): Match[] {
  const mapping = surface.mappingNear(row.centre);
  const ends = new Set([row.boxes[0], row.boxes[row.boxes.length - 1]]);
  return [...ends].flatMap((end) => matchEnd(page, mapping, end, row.shape) ?? []);
}
