/** Finds the square targets in the corners of QR codes: any line through one is cut 1:1:3:1:1. */
import { mean } from '../../base/numbers.js';
import { type Point, rectAround } from '../../vision/geometry.js';
import { IDENTITY } from '../../vision/homography.js';
import { type SourceImage, withKernels } from '../../vision/kernels.js';
import { extractPatch } from '../../vision/warp.js';
import { FINDER_MODULES } from './patterns.js';

export interface Finder extends Point {
  /** A seventh of its width along the image's axes: a module, or up to 1.4 modules if it is turned. */
  stepPx: number;
}

/** A page of the largest codes has hundreds of chance patterns. Only a page of noise has more than this. */
const MOST_LISTED = 10_000;

function listFinders(image: SourceImage, level: number): Finder[] {
  const { width, height } = image;
  return withKernels((work) => {
    const out = work.reserve(8 * 3 * MOST_LISTED);
    const scratch = work.reserve(4 * (width + height));
    const count = work.run.listFinders({
      image: work.source(image),
      width,
      height,
      level,
      most: MOST_LISTED,
      out,
      scratch,
    });
    const finders = [];
    for (let at = 0; at < 3 * count; at += 3)
      finders.push({
        x: work.double(out, at),
        y: work.double(out, at + 1),
        stepPx: work.double(out, at + 2),
      });
    return finders;
  });
}

function greyOf(image: SourceImage, finder: Finder): number {
  const area = rectAround(finder, FINDER_MODULES * finder.stepPx, FINDER_MODULES * finder.stepPx);
  return mean(extractPatch(image, IDENTITY, area, FINDER_MODULES, FINDER_MODULES).data);
}

/**
 * Candidates, among them chance patterns. Ink is what is darker than `level`.
 * The darkest come first: two thirds of a finder are ink, far more than of a box with a letter in it.
 */
export function findFinders(image: SourceImage, level: number): Finder[] {
  return listFinders(image, level)
    .map((finder) => ({ finder, grey: greyOf(image, finder) }))
    .filter(({ grey }) => grey < level)
    .sort((a, b) => a.grey - b.grey)
    .map(({ finder }) => finder);
}
