/** Cheap tests, which settle the many margins that are empty. */
import { mean } from '../../base/numbers.js';
import { type Component, findComponents } from '../../vision/components.js';
import { centreOf, type Point, type Rect } from '../../vision/geometry.js';
import { lightest } from '../../vision/grey-morphology.js';
import { project } from '../../vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../../vision/image.js';
import { countDarkerThanMean, subtract } from '../../vision/levels.js';
import { printedNumbers } from './printed-numbers.js';
import { boxSide, pictureOf, type Row, type Sheet } from './sheet.js';

const COARSE_BOX_PX = 12;
/** The lightest pencil darkens a coarse pixel by more than this, and the smallest letter more pixels than this. */
const LEAST_DARKNESS = 16;
const LEAST_PIXELS = 7;
/** A dot is at most a third of a box tall, which no letter is. Ink up to twice `JOIN_PX` from it is part of it. */
const DOT_PX = { width: 5, height: 4 };
const JOIN_PX = 1;
/** More dots may be grain, or what shows of light writing. */
const MOST_DOTS = 2;
/** Under this share of the light beside the number lies a border, a desk or a blot, and no paper. */
const DARKEST_PAPER = 0.3;
/** Students write within this many boxes of the number. */
const USUAL_REACH_BOXES = 1.6;
/** The light is measured in spots of this size: at these shares of that reach, and of the margin's height from its middle. */
const SPOT_PX = 4;
const SPOTS_ALONG = [0.2, 0.4, 0.6, 0.8, 1];
const SPOTS_DOWN = [-0.35, 0, 0.35];

/** Whether the only ink is a dot or two. At the picture's edge one could be the tip of a letter. */
function holdsOnlyDots(picture: GreyImage): boolean {
  const paper = createImage(picture.width, picture.height, Math.ceil(mean(picture.data)));
  const joined = lightest(subtract(paper, picture), JOIN_PX);
  const { components } = findComponents(joined, 8, LEAST_DARKNESS + 1);
  const isDot = ({ bounds: { x, y, width, height } }: Component) =>
    x > 0 &&
    y > 0 &&
    x + width < picture.width &&
    y + height < picture.height &&
    width <= DOT_PX.width + 2 * JOIN_PX &&
    height <= DOT_PX.height + 2 * JOIN_PX;
  return components.length <= MOST_DOTS && components.every(isDot);
}

/** The rows with more than dots anywhere between their margin's left edge and their number. */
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
      return countDarkerThanMean(picture, LEAST_DARKNESS) >= LEAST_PIXELS && !holdsOnlyDots(picture);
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
