/** Reads every sheet of an image, such as two that lay side by side on a copier. */
import { SheetRefused } from '../base/errors.js';
import { centreOf, distance, type Point } from '../vision/geometry.js';
import { project } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { pageRectOf } from './locate/grid.js';
import { outlineOfSheet, restOfImage } from './locate/rest-of-image.js';
import { uncropPlacement } from './placement.js';
import { type PageReading, type ReadOptions, readPage } from './read-page.js';

export interface SheetsOptions extends ReadOptions {
  /** Told of a further sheet that is there but cannot be read, so that it is not lost without a word. */
  onRefused?: (refusal: SheetRefused) => void;
}

/** More sheets than this are too small to read in any one image. */
const MOST_SHEETS = 16;

function outlineOf({ layout, placement }: PageReading): Point[] {
  return outlineOfSheet(layout, placement.page);
}

/** A sheet beside those that are read, or null. */
async function readAnother(
  image: GreyImage,
  sheets: PageReading[],
  options: SheetsOptions,
): Promise<PageReading | null> {
  const rest = restOfImage(image, sheets.map(outlineOf));
  if (!rest) return null;
  try {
    const sheet = await readPage(rest.image, {
      ...options,
      fallback: options.fallback ?? sheets[0].layout,
      recorder: undefined,
    });
    return { ...sheet, placement: uncropPlacement(sheet.placement, rest.corner, image) };
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    if (error.refusal !== 'no-grid' && error.refusal !== 'blank-page') options.onRefused?.(error);
    return null;
  }
}

/** Row by row from the top, and from the left within a row. */
function inReadingOrder(sheets: PageReading[]): PageReading[] {
  const centre = ({ layout, placement }: PageReading) =>
    project(placement.page, centreOf(pageRectOf(layout)));
  return sheets.toSorted((a, b) => {
    const [from, to, corners] = [centre(a), centre(b), outlineOf(a)];
    const shortSide = Math.min(distance(corners[0], corners[1]), distance(corners[1], corners[2]));
    return Math.abs(from.y - to.y) < shortSide / 2 ? from.x - to.x : from.y - to.y;
  });
}

/**
 * Every sheet of an image in reading order, each placed in the whole image's pixels. An image with one sheet costs
 * hardly more than `readPage`: a second is sought only where there is printed paper beside the first.
 * @throws SheetRefused if no sheet can be read.
 */
export async function readSheets(image: GreyImage, options: SheetsOptions = {}): Promise<PageReading[]> {
  const sheets = [await readPage(image, options)];
  while (sheets.length < MOST_SHEETS) {
    const another = await readAnother(image, sheets, options);
    if (!another) break;
    sheets.push(another);
  }
  return inReadingOrder(sheets);
}
