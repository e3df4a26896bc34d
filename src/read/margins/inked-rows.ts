/** A cheap test on coarse pictures, which settles the many margins that are empty. */
import { mean } from '../../base/numbers.js';
import { type Component, findComponents } from '../../vision/components.js';
import type { Rect } from '../../vision/geometry.js';
import { lightest } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage, WHITE } from '../../vision/image.js';
import { computed } from '../../vision/kernels.js';
import { countDarkerThanMean, subtract } from '../../vision/levels.js';
import { printedNumbers } from './printed-numbers.js';
import { pictureOf, type Row, type Sheet } from './sheet.js';

const COARSE_BOX_PX = 12;
/** The lightest pencil darkens a coarse pixel by more than this, and the smallest letter more pixels than this. */
const LEAST_DARKNESS = 16;
const LEAST_PIXELS = 7;
/** A dot is at most a third of a box tall, which no letter is. Ink up to twice `JOIN_PX` from it is part of it. */
const DOT_PX = { width: 5, height: 4 };
const JOIN_PX = 1;
/** More dots may be grain, or what shows of light writing. */
const MOST_DOTS = 2;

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
    const picture = computed(coarse(row, area));
    return subtract(createImage(picture.width, picture.height, WHITE), picture);
  });
  return new Set(
    sheet.rows.filter((row) => {
      const { x, y, height } = row.marginArea;
      const picture = coarse(row, { x, y, width: numberOf(row).left - x, height });
      return (
        countDarkerThanMean(picture, LEAST_DARKNESS) >= LEAST_PIXELS && !holdsOnlyDots(computed(picture))
      );
    }),
  );
}
