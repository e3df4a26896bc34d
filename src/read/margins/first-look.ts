/** Cheap tests, which settle the many margins that are empty. */
import { mean } from '../../base/numbers.js';
import { findComponents } from '../../vision/components.js';
import { centreOf, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { project } from '../../vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../../vision/image.js';
import { countDarkerThanMean, subtract } from '../../vision/levels.js';
import { printedNumbers } from './printed-numbers.js';
import { boxSide, pictureOf, type Row, type Sheet } from './sheet.js';

const COARSE_BOX_PX = 12;
/** The lightest pencil darkens a coarse pixel by more than this, and the smallest letter more pixels than this. */
const LEAST_DARKNESS = 16;
const LEAST_PIXELS = 7;
/** Ink that fits a square of this many coarse pixels, a third of a box, is a dot. */
const DOT_PX = 4;
/** Under this share of the light beside the number lies a border, a desk or a blot, and no paper. */
const DARKEST_PAPER = 0.3;
/** Students write within this many boxes of the number. */
const USUAL_REACH_BOXES = 1.6;
/** The light is measured in spots of this size: at these shares of that reach, and of the margin's height from its middle. */
const SPOT_PX = 4;
const SPOTS_ALONG = [0.2, 0.4, 0.6, 0.8, 1];
const SPOTS_DOWN = [-0.35, 0, 0.35];

/** Whether the only ink is one dot. At the picture's edge it could be the tip of a letter. */
function isLoneDot(picture: GreyImage): boolean {
  const paper = createImage(picture.width, picture.height, Math.ceil(mean(picture.data)));
  const { components } = findComponents(subtract(paper, picture), 8, LEAST_DARKNESS + 1);
  const { x, y, width, height } = unionOf(components.map(({ bounds }) => bounds));
  const isInside = x > 0 && y > 0 && x + width < picture.width && y + height < picture.height;
  return isInside && Math.max(width, height) <= DOT_PX;
}

/** The rows with more than a dot anywhere between their margin's left edge and their number. */
export function inkedRows(sheet: Sheet): Set<Row> {
  const coarse = (row: Row, area: Rect) => pictureOf(sheet, row, area, COARSE_BOX_PX);
  const numberOf = printedNumbers(sheet, (row, area) => {
    const picture = coarse(row, area);
    return subtract(createImage(picture.width, picture.height, WHITE), picture);
  });
  return new Set(
    sheet.rows.filter((row) => {
      const { x, y, height } = row.marginArea;
      const picture = coarse(row, { x, y, width: numberOf(row).left - x, height });
      return countDarkerThanMean(picture, LEAST_DARKNESS) >= LEAST_PIXELS && !isLoneDot(picture);
    }),
  );
}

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
