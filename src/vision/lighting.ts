import { darkest, lightest } from './grey-morphology.js';
import { createImage, type GreyImage, WHITE } from './image.js';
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

/** For each paper level, the factor that makes it white, in 256ths. */
const GAIN = Int32Array.from({ length: 256 }, (_, level) => Math.ceil((WHITE * 256) / Math.max(1, level)));

/** Makes paper white. One pixel of `paper` covers `paperPixelPx` pixels of `image` each way. */
export function divideByPaper(image: GreyImage, paper: GreyImage, paperPixelPx = 1): GreyImage {
  const { width, height, data } = image;
  const result = createImage(width, height);
  const out = result.data;
  const levels = paper.data;
  const columns = new Int32Array(width);
  for (let x = 0; x < width; x++) columns[x] = Math.min(paper.width - 1, (x + 0.5) / paperPixelPx);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.min(paper.height - 1, Math.floor((y + 0.5) / paperPixelPx)) * paper.width;
    for (let x = 0; x < width; x++, at++) {
      const value = (data[at] * GAIN[levels[row + columns[x]]]) >> 8;
      out[at] = value < WHITE ? value : WHITE;
    }
  }
  return result;
}
