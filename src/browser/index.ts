/** `omr-grade/browser`: the reader as one file, for a page or a worker. Every name here is a promise to keep. */
import './browser-platform.js';
import { type PageReading, readPage as readGreyPage, type ReadOptions } from '../read/read-page.js';
import { type Pixels, toGrey } from './pixels.js';

export { GradeError, InputError, type RefusalCause, SheetRefused } from '../base/errors.js';
export type { Layout } from '../layout/layout.js';
export type { Placement } from '../read/placement.js';
export type { FieldReading, QuestionReading, Reading } from '../read/reading.js';
export type { PageReading, Pixels, ReadOptions };

/**
 * Reads a sheet from a canvas's `ImageData`, or from a grey picture. It computes on the calling thread.
 * @throws SheetRefused if the picture cannot be trusted as a sheet of the form.
 */
export async function readPage(pixels: Pixels, options?: ReadOptions): Promise<PageReading> {
  return readGreyPage(toGrey(pixels), options);
}
