import { SheetRefused } from '../base/errors.js';
import type { Layout } from '../layout/layout.js';
import { type Learned, learnFrom, type LearnOptions } from '../layout/learn/learn-layout.js';
import { type FlatPage, flattenPage } from '../read/flat-page.js';
import { captureReference } from '../read/locate/reference.js';
import { readSheet } from '../read/read-sheet.js';
import type { GreyImage } from '../vision/image.js';

/** A layout that cannot read the page it came from will not read others. */
function trialDoubts(page: FlatPage, layout: Layout): string[] {
  try {
    readSheet(page, layout);
    return [];
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return [`Read with this layout, the same page is refused: ${error.problem}`];
  }
}

/**
 * Learns the layout of a form from one picture of it, blank or filled, in any orientation.
 * @throws SheetRefused if the picture shows no grid of boxes.
 */
export function learnLayout(image: GreyImage, options: LearnOptions = {}): Learned {
  const page = flattenPage(image);
  const learned = learnFrom(page, options);
  const layout = { ...learned.layout, reference: captureReference(page, learned.layout, learned.mapping) };
  return { ...learned, layout, unsure: [...learned.unsure, ...trialDoubts(page, layout)] };
}
