/** Reads a page that could not be found, from four corners that a person has placed on it. */
import { InputError, SheetRefused } from '../base/errors.js';
import { range } from '../base/numbers.js';
import type { Layout } from '../layout/layout.js';
import { fitHomography } from '../vision/fit-homography.js';
import { flattenPage } from '../vision/flat-page.js';
import { cornersOf, type Point, turn } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import { choiceGiven } from './choose-layout.js';
import { gridOf, pageRectOf } from './locate/grid.js';
import { type Seed, seedAtCentre } from './locate/seed.js';
import { type PageReading, readAs } from './read-page.js';

export interface PlacedOptions {
  layout: Layout;
  /** In the image's pixels: the form's top left, top right, bottom right and bottom left, as it is read. They may lie off the image. */
  corners: Point[];
  /** What they are the corners of: the layout's page, or the smallest rectangle around all of its boxes. */
  around?: 'page' | 'boxes';
}

/** The corners as they were given, and then as they would be if the person began at another one. */
function seedsOf({ layout, corners, around = 'page' }: PlacedOptions): Seed[] {
  const onForm = cornersOf(around === 'page' ? pageRectOf(layout) : gridOf(layout).bounds);
  const isClockwise =
    corners.length === 4 &&
    corners.every((corner, at) => turn(corner, corners[(at + 1) % 4], corners[(at + 2) % 4]) > 0);
  return range(4).map((turns) => {
    const landmarks = onForm.map((from, at) => ({ from, to: corners[(at + turns) % 4] }));
    const mapping = isClockwise && fitHomography(landmarks);
    if (mapping)
      return { ...seedAtCentre(layout, mapping, Math.cos((turns * Math.PI) / 2)), landmarks, byHand: true };
    throw new InputError(
      'These are not the four corners of a sheet.',
      'Place them clockwise, starting at the top left of the form.',
    );
  });
}

/**
 * The page's own numbers and print have the first word, which mends corners that are rough or in the wrong order.
 * Where those show nothing, the corners are believed, and whatever is cut off or covered is read as a doubt.
 * @throws SheetRefused if the form's boxes are not there, and InputError if the corners make no sheet.
 */
export async function readPlacedPage(image: GreyImage, options: PlacedOptions): Promise<PageReading> {
  const seeds = seedsOf(options);
  const page = flattenPage(image);
  const { layout, fields } = await choiceGiven(page, options.layout);
  const guesses = seeds.map(({ mapping, anchor, score }) => ({ mapping, anchor, score }));
  try {
    return readAs(page, { layout, fields, seeds: guesses }, {});
  } catch (error) {
    if (!(error instanceof SheetRefused) || error.refusal === 'mirrored') throw error;
    return readAs(page, { layout, fields, seeds: seeds.slice(0, 1) }, {});
  }
}
