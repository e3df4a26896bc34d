/** What is wrong with a frame in which the form was found. The reader may well have read it, but a better one is free. */
import { median, quantile } from '../../../../base/numbers.js';
import { groupsOf } from '../../../../layout/groups.js';
import { gridOf } from '../../../../read/locate/grid.js';
import type { PageReading } from '../../../../read/read-page.js';
import { boundsOf, centreOf, cornersOf, grow, type Rect } from '../../../../vision/geometry.js';
import { type Homography, project, scaleAt } from '../../../../vision/homography.js';
import type { GreyImage } from '../../../../vision/image.js';
import { extractPatch } from '../../../../vision/warp.js';
import { doubtsIn } from './agreement.js';
import type { Hint } from './hints.js';
import { sharpnessOf } from './sharpness.js';

/** In a smaller box, a light mark and the printed letter look alike. */
const LEAST_BOX_PX = 8;
/** Sharpness is measured on a picture of the boxes in which each is this wide, so it means the same for any camera. */
const MEASURED_BOX_PX = 12;
/** A 720p picture in focus gives about 0.8. From 0.62 down, the reader misses thin writing in the margin. */
const LEAST_SHARPNESS = 0.66;
/** The name's area is generous, so this share of each of its sides may be out of view. */
const NAME_SLACK = 0.2;
/** A box is hidden if its print has less than this share of the usual contrast, and its paper is of another grey. */
const HIDDEN_CONTRAST = 0.4;
/** Against the sheet's usual paper, glare is brighter than the first and a hand is darker than the second. */
const [GLARE_LEVEL, HAND_LEVEL] = [1.04, 0.88];
/** One or two hidden boxes may be under correction fluid, which no turning of the sheet will mend. */
const LEAST_HIDDEN_BOXES = 3;
/** Each box is sampled with this share of its side around it, on a square of this many pixels. */
const [BOX_SURROUND, BOX_SAMPLES] = [0.2, 16];
/** With doubts on more than this share of the questions, and on more than this many, the picture is at fault. */
const [MOST_DOUBTED_SHARE, FEW_DOUBTS] = [0.2, 3];

export interface SheetCheck {
  problem: Hint | null;
  sharpness: number;
}

function isCutOff({ width, height }: GreyImage, { layout, placement }: PageReading): boolean {
  const { nameArea, writtenAnswers = [] } = layout;
  const areas: Rect[] = [
    ...groupsOf(layout).flatMap(({ bounds, marginArea }) => [bounds, marginArea ?? bounds]),
    ...writtenAnswers.map(({ area }) => area),
    ...(nameArea ? [grow(nameArea, -NAME_SLACK * nameArea.width, -NAME_SLACK * nameArea.height)] : []),
  ];
  const seen = boundsOf(areas.flatMap(cornersOf).map((corner) => project(placement.page, corner)));
  return (
    areas.length > 0 &&
    (seen.x < 0 || seen.y < 0 || seen.x + seen.width > width || seen.y + seen.height > height)
  );
}

/** The grey of the paper at a box, and how much darker its ink is, as a share of that. A shadow changes only the first. */
function levelsOfBox(frame: GreyImage, mapping: Homography, rect: Rect) {
  const around = grow(rect, BOX_SURROUND * rect.width, BOX_SURROUND * rect.height);
  const { data } = extractPatch(frame, mapping, around, BOX_SAMPLES, BOX_SAMPLES);
  const [ink, paper] = [0.05, 0.9].map((share) => quantile(data, share));
  return { paper, contrast: 1 - ink / Math.max(1, paper) };
}

/** A box whose print cannot be seen would hide a mark too. */
function whatHidesBoxes(frame: GreyImage, { layout, placement }: PageReading): Hint | null {
  const boxes = groupsOf(layout).flatMap(({ boxes, index }) =>
    boxes.map(({ rect }) => levelsOfBox(frame, placement.groups[index], rect)),
  );
  const usualPaper = median(boxes.map(({ paper }) => paper));
  const usualContrast = median(boxes.map(({ contrast }) => contrast));
  const faded = boxes.filter(({ contrast }) => contrast < HIDDEN_CONTRAST * usualContrast);
  const glaring = faded.filter(({ paper }) => paper >= Math.min(254, GLARE_LEVEL * usualPaper));
  if (glaring.length >= LEAST_HIDDEN_BOXES) return 'glare';
  return faded.filter(({ paper }) => paper < HAND_LEVEL * usualPaper).length >= LEAST_HIDDEN_BOXES
    ? 'covered'
    : null;
}

export function checkSheet(frame: GreyImage, sheet: PageReading): SheetCheck {
  const { layout, placement, reading } = sheet;
  const { bounds, boxSize } = gridOf(layout);
  const [width, height] = [bounds.width, bounds.height].map((side) =>
    Math.ceil((side * MEASURED_BOX_PX) / boxSize),
  );
  const sharpness = sharpnessOf(extractPatch(frame, placement.page, bounds, width, height));
  const problem = (): Hint | null => {
    if (isCutOff(frame, sheet)) return 'cut-off';
    if (boxSize * scaleAt(placement.page, centreOf(bounds)) < LEAST_BOX_PX) return 'too-far';
    if (sharpness < LEAST_SHARPNESS) return 'blurred';
    const isUnclear = doubtsIn(reading) > Math.max(FEW_DOUBTS, MOST_DOUBTED_SHARE * reading.questions.length);
    return whatHidesBoxes(frame, sheet) ?? (isUnclear ? 'unclear' : null);
  };
  return { problem: problem(), sharpness };
}
