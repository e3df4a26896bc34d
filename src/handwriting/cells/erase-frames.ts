/**
 * Takes the print out of a row of cells. The print is what most cells of the row have in common near their edges,
 * so closed frames, combs and tables of any weight need no description. What one cell has alone, such as the
 * heavier frame at the end of a row, goes if it is a straight line.
 */
import { closing, lightest } from '../../vision/grey-morphology.js';
import { createImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
import type { Ink } from '../ink.js';
import { FRAME_REACH_PX, OVERRUN_PX } from './cell-size.js';
import { withStraightLines } from './straight-lines.js';
import { swellingAt } from './swelling.js';

/** Print is at least as dark as this share of the cells show it: just under the median, for a row of two. */
const COMMON_SHARE = 0.45;
/** A stroke that crosses the frame is mended over a gap of twice this. */
const MENDING_PX = 3;

export interface ErasedCell {
  ink: Ink;
  /** The darkness that was taken away at each pixel. */
  print: Ink;
  /** The darkness of a line that ran across the inside of the cell, or 0. */
  crease: number;
  /** The most ink that a streak down the cell gained there, for each row of pixels, or 0. */
  swelling: number;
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

function erase(ink: Ink, common: Ink): ErasedCell {
  const { width, height, data } = ink;
  const { lines, crease, streaks } = withStraightLines(common, ink);
  const beside = lightest(lines, 1);
  const [rest, print] = withKernels((work) => {
    const [left, taken] = [work.put(data), work.put(lines.data)];
    work.run.takePrint({ ink: left, print: taken, beside: work.put(beside.data), count: data.length });
    return [work.image(left, width, height), work.image(taken, width, height)];
  });
  const mended = closing(rest, MENDING_PX);
  for (let at = 0; at < data.length; at++) if (mended.data[at] > data[at]) mended.data[at] = data[at];
  const swelling = Math.max(0, ...streaks.map((column) => swellingAt(ink, column)));
  return { ink: mended, print, crease, swelling };
}

/** Each picture shows one cell, with `OVERRUN_PX` around its frame. */
export function eraseFrames(inks: readonly Ink[]): ErasedCell[] {
  const frame = commonInk(inks);
  return inks.map((ink) => erase(ink, frame));
}
