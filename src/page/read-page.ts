import { classicLayout } from '../layout/built-in.js';
import type { Layout } from '../layout/layout.js';
import type { LocateOptions } from '../read/locate/locate.js';
import type { Placement } from '../read/placement.js';
import { readSheet } from '../read/read-sheet.js';
import type { Reading } from '../read/reading.js';
import type { GreyImage } from '../vision/image.js';

export interface ReadOptions extends LocateOptions {
  /** The form on the page. If left out, it is the classic form. */
  layout?: Layout;
}

export interface PageReading {
  layout: Layout;
  reading: Reading;
  placement: Placement;
}

/** @throws SheetRefused if the page cannot be trusted as a sheet of the form. */
export async function readPage(image: GreyImage, options: ReadOptions = {}): Promise<PageReading> {
  const layout = options.layout ?? classicLayout();
  return { layout, ...readSheet(image, layout, options) };
}
