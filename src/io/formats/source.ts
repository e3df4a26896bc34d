/** What every decoder provides, and the limits that they share. */
import { GradeError, InputError } from '../../base/errors.js';

/** A3 at 600 dpi is 70 million, and the largest common phone sensor 108. */
export const MAX_PIXELS = 120_000_000;

/** More than a scanner puts in one file. A larger exam comes in several. */
const MAX_PAGES = 20_000;

/** How a page is wanted. */
export interface Wish {
  channels: 1 | 3;
  maxSidePx: number;
}

export interface Size {
  width: number;
  height: number;
}

/** An upright page with square pixels, as many channels as were wished for, and no transparency. */
export interface Decoded extends Size {
  data: Uint8Array;
  /** Where the file states it. */
  dpi?: number;
}

export interface PageSource {
  pageCount: number;
  /** `index` counts from 0. */
  decode(index: number, wish: Wish): Promise<Decoded>;
  close?(): void;
}

/** Called with a size from a header, before any memory is set aside for it. */
export function checkSize({ width, height }: Size): void {
  if (width * height <= MAX_PIXELS) return;
  throw new InputError(
    `The image is ${width} × ${height} pixels, over the limit of ${MAX_PIXELS / 1e6} million.`,
    'Scan it at 200 or 300 dpi, or scale it down.',
  );
}

export function checkPageCount(count: number): void {
  if (count <= MAX_PAGES) return;
  throw new InputError(`The file is over the limit of ${MAX_PAGES} pages.`, 'Split it into parts.');
}

export function damaged(format: string, detail?: string): InputError {
  return new InputError(
    `This ${format} file is damaged or cut short${detail ? ` (${detail})` : ''}.`,
    'Copy, export or scan it again.',
  );
}

/** Runs another library's decoder. Whatever that throws is the file's fault. */
export async function decoding<T>(format: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof GradeError || !(error instanceof Error)) throw error;
    throw damaged(
      format,
      error.message.split('\n')[0].replace(/^Input buffer (has|contains) |[\s.:]+$/g, ''),
    );
  }
}
