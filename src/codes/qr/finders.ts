/** Finds the square targets in the corners of QR codes: any line through one is cut 1:1:3:1:1. */
import { mean } from '../../base/numbers.js';
import { distance, type Point, rectAround } from '../../vision/geometry.js';
import { IDENTITY } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { offsetBy, withKernels, type Workspace } from '../../vision/kernels.js';
import { extractPatch } from '../../vision/warp.js';
import { FINDER_MODULES } from './patterns.js';

export interface Finder extends Point {
  /** A seventh of its width along the image's axes: a module, or up to 1.4 modules if it is turned. */
  stepPx: number;
}

/** Below this a module is lost between pixels. */
const SMALLEST_STEP_PX = 1.3;
/** A core is at least four rows high, so every other row meets it. */
const ROW_STEP = 2;
const MOST_STRETCH = 1.5;
/** A finder that the rows above have met is among this many latest, so a page full of them takes linear time. */
const RECENT = 60;

/** Where a line of `length` pixels, from index `start` and `stride` apart, may cross a finder. */
type LineScan = (start: number, stride: number, length: number) => { centre: number; stepPx: number }[];

function lineScan(work: Workspace, image: GreyImage, level: number): LineScan {
  const [pixels, out] = [work.source(image), work.reserve(4 * Math.max(image.width, image.height))];
  return (start, stride, length) => {
    const count = work.run.finderRuns({ start: offsetBy(pixels, start), stride, length, level, out });
    const runs = [];
    for (let run = 0; run < count; run++) {
      const stepPx = work.float(out, 2 * run + 1);
      if (stepPx >= SMALLEST_STEP_PX) runs.push({ centre: work.float(out, 2 * run), stepPx });
    }
    return runs;
  };
}

/** The finder that the column through a row's hit shows too, if any. */
function crossCheck(
  { width, height }: GreyImage,
  scan: LineScan,
  { x, y, stepPx }: Finder,
): Finder | undefined {
  const top = Math.max(0, Math.floor(y - 8 * stepPx));
  return scan(top * width + Math.floor(x), width, Math.min(height - top, Math.ceil(16 * stepPx)))
    .filter((run) => Math.max(run.stepPx / stepPx, stepPx / run.stepPx) <= MOST_STRETCH)
    .map((run) => ({ x, y: top + run.centre, stepPx: (run.stepPx + stepPx) / 2 }))
    .find((finder) => Math.abs(finder.y - y) < 1.5 * finder.stepPx);
}

function scanRows(image: GreyImage, scan: LineScan): Finder[] {
  const finders: Finder[] = [];
  for (let y = 0; y < image.height; y += ROW_STEP) {
    for (const { centre, stepPx } of scan(y * image.width, 1, image.width)) {
      const finder = crossCheck(image, scan, { x: centre, y: y + 0.5, stepPx });
      if (finder && finders.slice(-RECENT).every((met) => distance(met, finder) > 2 * stepPx))
        finders.push(finder);
    }
  }
  return finders;
}

function greyOf(image: GreyImage, finder: Finder): number {
  const area = rectAround(finder, FINDER_MODULES * finder.stepPx, FINDER_MODULES * finder.stepPx);
  return mean(extractPatch(image, IDENTITY, area, FINDER_MODULES, FINDER_MODULES).data);
}

/**
 * Candidates, among them chance patterns. Ink is what is darker than `level`.
 * The darkest come first: two thirds of a finder are ink, far more than of a box with a letter in it.
 */
export function findFinders(image: GreyImage, level: number): Finder[] {
  return withKernels((work) => scanRows(image, lineScan(work, image, level)))
    .map((finder) => ({ finder, grey: greyOf(image, finder) }))
    .filter(({ grey }) => grey < level)
    .sort((a, b) => a.grey - b.grey)
    .map(({ finder }) => finder);
}
