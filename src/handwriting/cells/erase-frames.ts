/**
 * Takes the print out of a row of cells. The print is what most cells of the row have in common near their edges,
 * so closed frames, combs and tables of any weight need no description.
 */
import { range } from '../../base/numbers.js';
import { closing, lightest } from '../../vision/grey-morphology.js';
import { createImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
import type { Ink } from '../ink.js';
import { OVERRUN_PX } from './cell-size.js';
import { meanInk } from './find-frames.js';

/** Print is at least as dark as this share of the cells show it: just under the median, for a row of two. */
const COMMON_SHARE = 0.45;
/** A frame reaches this far into its cell. Further in, what the cells share is writing, such as a run of zeros. */
const FRAME_REACH_PX = 4;
/** A frame varies from cell to cell. This much of its darkness is erased, and this much a pixel beside it. */
const [ON_FRAME, BESIDE_FRAME] = [1.2, 0.75];
/** A streak is there in each of this many stretches of a picture's height, which is more than any character spans. */
const STRETCHES = 6;
/** A stroke that crosses the frame is mended over a gap of twice this. */
const MENDING_PX = 3;

export interface ErasedCell {
  ink: Ink;
  /** The darkness that was taken away at each pixel. */
  print: Ink;
}

function commonInk(inks: readonly Ink[]): Ink {
  const [{ width, height }] = inks;
  const step = 16 * Math.ceil((width * height) / 16);
  const all = new Uint8Array(step * inks.length);
  inks.forEach(({ data }, index) => all.set(data, index * step));
  const common = createImage(width, height);
  withKernels((work) => {
    const pictures = work.put(all);
    work.run.sortAcrossPictures({ pictures, count: inks.length, step });
    const start = step * Math.floor(COMMON_SHARE * inks.length);
    common.data.set(work.view(Uint8Array, pictures, all.length).subarray(start, start + width * height));
  });
  const inset = OVERRUN_PX + FRAME_REACH_PX;
  for (let y = inset; y < height - inset; y++)
    common.data.fill(0, y * width + inset, (y + 1) * width - inset);
  return common;
}

/** The frame, and any line that dirt on a scanner's glass has drawn down the whole picture. */
function withStreaks(frame: Ink, ink: Ink): Ink {
  const { width, height } = ink;
  const print = createImage(width, height);
  print.data.set(frame.data);
  const stretch = Math.floor(height / STRETCHES);
  const parts = range(STRETCHES);
  for (let x = 0; x < width; x++) {
    const darknessOf = (part: number) => meanInk(ink, { x, y: part * stretch, width: 1, height: stretch });
    if (darknessOf(0) < 1) continue;
    const streak = Math.min(...parts.map(darknessOf));
    for (let at = x; at < print.data.length; at += width) print.data[at] = Math.max(print.data[at], streak);
  }
  return print;
}

function erase(ink: Ink, print: Ink): ErasedCell {
  const beside = lightest(print, 1).data;
  const [rest, erased] = [createImage(ink.width, ink.height), createImage(ink.width, ink.height)];
  for (let at = 0; at < ink.data.length; at++) {
    erased.data[at] = Math.min(255, Math.max(ON_FRAME * print.data[at], BESIDE_FRAME * beside[at]));
    rest.data[at] = Math.max(0, ink.data[at] - erased.data[at]);
  }
  const mended = closing(rest, MENDING_PX);
  for (let at = 0; at < ink.data.length; at++) mended.data[at] = Math.min(mended.data[at], ink.data[at]);
  return { ink: mended, print: erased };
}

/** Each picture shows one cell, with `OVERRUN_PX` around its frame. */
export function eraseFrames(inks: readonly Ink[]): ErasedCell[] {
  const frame = commonInk(inks);
  return inks.map((ink) => erase(ink, withStreaks(frame, ink)));
}
