import { darkest, lightest } from './grey-morphology.js';
import { type Homography, project } from './homography.js';
import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';
import { reduce } from './reduce.js';
import { histogramOf, levelAtShare } from './threshold.js';

/** Darker than this share of the brightest paper is a desk or a scanner's border, not paper in shadow. */
const DEEPEST_SHADOW = 0.22;

/**
 * How bright bare paper is at each pixel. A grey closing removes all ink narrower than `markSizePx`
 * and keeps the edge of a hard shadow where it is.
 */
export function paperLevel(image: GreyImage, markSizePx: number): GreyImage {
  const radius = Math.max(1, Math.ceil(markSizePx / 2));
  const paper = darkest(lightest(image, radius), radius);
  // No dark area is smaller than the closing's window, so a coarse copy shows them all.
  const histogram = histogramOf(reduce(paper, Math.min(Math.ceil(radius / 2), 8, paper.width, paper.height)));
  const floor = Math.max(1, Math.round(DEEPEST_SHADOW * levelAtShare(histogram, 0.95)));
  const { data } = paper;
  if (levelAtShare(histogram, 0) < floor)
    for (let i = 0; i < data.length; i++) if (data[i] < floor) data[i] = floor;
  return paper;
}

/** Makes paper white. One pixel of `paper` covers `paperPixelPx` pixels of `image` each way. */
export function divideByPaper(image: GreyImage, paper: GreyImage, paperPixelPx = 1): GreyImage {
  const { width, height } = image;
  const work = kernels();
  const [source, levels] = [work.source(image), work.source(paper)];
  const [out, gains, columns] = [
    work.reserve(width * height),
    work.reserve(2 * width),
    work.reserve(4 * width),
  ];
  work.run.divideByPaper(
    source,
    width,
    height,
    levels,
    paper.width,
    paper.height,
    paperPixelPx,
    out,
    gains,
    columns,
  );
  return work.image(out, width, height);
}

/** Paper that varies by less than this share under a patch is treated as one level. */
const EVEN_LIGHT = 0.04;

/** The one level of the paper under a patch that `toPaper` places on it, or null if the light varies there. */
export function evenLevel(
  paper: GreyImage,
  toPaper: Homography,
  width: number,
  height: number,
): number | null {
  let left = paper.width, top = paper.height, right = 0, bottom = 0; // prettier-ignore
  for (let corner = 0; corner < 4; corner++) {
    const { x, y } = project(toPaper, { x: (corner & 1) * width, y: (corner >> 1) * height });
    left = Math.min(left, Math.max(0, x));
    top = Math.min(top, Math.max(0, y));
    right = Math.max(right, Math.min(paper.width, x + 1));
    bottom = Math.max(bottom, Math.min(paper.height, y + 1));
  }
  const work = kernels();
  const range = work.run.levelRange(work.source(paper), paper.width, left, top, right, bottom);
  const low = range >> 8;
  const high = range & 255;
  return high - low <= EVEN_LIGHT * high ? (low + high) >> 1 : null;
}
