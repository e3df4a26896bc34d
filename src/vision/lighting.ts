import { darkest, lightest } from './grey-morphology.js';
import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';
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
  const floor = Math.max(1, Math.round(DEEPEST_SHADOW * levelAtShare(histogramOf(paper), 0.95)));
  const { data } = paper;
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
