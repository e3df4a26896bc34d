/** Finds the margins that cannot be seen, because they are cut off or covered. */
import { centreOf, type Point } from '../../vision/geometry.js';
import { project } from '../../vision/homography.js';
import { WHITE } from '../../vision/image.js';
import { boxSide, type Row, type Sheet } from './sheet.js';

/** A spot with less than this share of the light of the paper by the number is a border, a desk or a blot. */
const DARKEST_PAPER = 0.3;
/** Students write within this many boxes of the number. */
const USUAL_REACH_BOXES = 1.6;
/** The light is measured in square spots of this size. */
const SPOT_PX = 4;
/** Where the spots lie: left of the number in shares of the usual reach, and below the middle in margin heights. */
const SPOTS_ALONG = [0.2, 0.4, 0.6, 0.8, 1];
const SPOTS_DOWN = [-0.35, 0, 0.35];

/** The grey of the scan at a point of the layout, averaged over any dithering. Off the image it is black. */
function greyAt({ page: { image }, placement }: Sheet, row: Row, point: Point): number {
  const { x, y } = project(placement.groups[row.index], point);
  const left = Math.round(x - SPOT_PX / 2);
  const top = Math.round(y - SPOT_PX / 2);
  if (left < 0 || top < 0 || left + SPOT_PX > image.width || top + SPOT_PX > image.height) return 0;
  let total = 0;
  for (let down = 0; down < SPOT_PX; down++) {
    for (let across = 0; across < SPOT_PX; across++)
      total += image.data[(top + down) * image.width + left + across];
  }
  return total / SPOT_PX ** 2;
}

/** Whether the image's edge or something dark takes much of the place where a correction would stand. */
export function isHidden(sheet: Sheet, row: Row): boolean {
  const { marginArea } = row;
  const reach = Math.min(marginArea.width, USUAL_REACH_BOXES * boxSide(row));
  const middle = centreOf(marginArea).y;
  const lightAt = (shareOfReach: number, down: number) =>
    greyAt(sheet, row, {
      x: marginArea.x + marginArea.width - shareOfReach * reach,
      y: middle + down * marginArea.height,
    });
  const isDarkBeside = (paper: number) =>
    SPOTS_ALONG.filter((share) => SPOTS_DOWN.every((down) => lightAt(share, down) <= DARKEST_PAPER * paper))
      .length >= 2;
  // What is not dark beside white is not dark beside any paper, so the paper seldom needs measuring.
  return (
    isDarkBeside(WHITE) &&
    isDarkBeside(Math.max(...SPOTS_DOWN.map((down) => Math.max(lightAt(-0.2, down), lightAt(0, down)))))
  );
}
