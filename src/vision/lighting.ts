import { closing } from './grey-morphology.js';
import type { GreyImage } from './image.js';
import { computed, type SourceImage } from './kernels.js';
import { levelsAt, mapLevels } from './levels.js';
import { reduce } from './reduce.js';

/** Darker than this share of the brightest paper is a desk or a scanner's border, not paper in shadow. */
const DEEPEST_SHADOW = 0.22;

/**
 * How bright bare paper is at each pixel. A grey closing removes all ink narrower than `markSizePx`
 * and keeps the edge of a hard shadow where it is.
 */
export function paperLevel(image: GreyImage, markSizePx: number): GreyImage {
  const radius = Math.max(1, Math.ceil(markSizePx / 2));
  const paper = closing(image, radius);
  // No dark area is smaller than the closing's window, so a coarse copy shows them all.
  const coarse = reduce(paper, Math.min(Math.ceil(radius / 2), 8, paper.width, paper.height));
  const [darkest, bright] = levelsAt(coarse, 0, 0.95);
  const floor = Math.max(1, Math.round(DEEPEST_SHADOW * bright));
  return darkest < floor ? mapLevels(paper, (level) => Math.max(level, floor)) : paper;
}

/** As `divideByPaper`, but computed only where a kernel reads it. */
export function flattening(image: SourceImage, paper: GreyImage, paperPixelPx: number): SourceImage {
  const { width, height } = image;
  return {
    width,
    height,
    writeTo: (work, out) =>
      work.run.divideByPaper({
        source: work.source(image),
        width,
        height,
        paper: work.source(paper),
        paperWidth: paper.width,
        paperHeight: paper.height,
        cell: paperPixelPx,
        out,
        gains: work.reserve(2 * width),
        columns: work.reserve(4 * width),
      }),
  };
}

/** Makes paper white. One pixel of `paper` covers `paperPixelPx` pixels of `image` each way. */
export function divideByPaper(image: SourceImage, paper: GreyImage, paperPixelPx = 1): GreyImage {
  return computed(flattening(image, paper, paperPixelPx));
}
