import { gaussianBlur } from '../vision/blur.js';
import { darkest, lightest } from '../vision/grey-morphology.js';
import { createImage, type GreyImage, type Raster } from '../vision/image.js';
import { histogramOf, levelAtShare } from '../vision/threshold.js';

/** Handwriting is looked at with this many pixels to the side of an answer box: about 140 dpi. */
export const BOX_PX = 24;

/** How much darker than the paper around it each pixel is: 0 for paper, 255 for black on white. */
export type Ink = Raster<Uint8Array>;

/** Enough to melt dithering and speckle into grey, and to leave the bowls of a small B open. */
const SMOOTHING_PX = 0.7;
/** Half of the widest stroke. Shadows, smears, punch holes and black borders are all wider. */
const STROKE_RADIUS_PX = 5;
/** How far noise reaches, in spreads between the paper's lower quartile and its median. */
const NOISE_SPREADS = 5;

/** Noise beyond this, as from dithered grey paper, is worth the loss of detail from smoothing by this much. */
const GRAINY = { noise: 30, smoothingPx: 1.15 };

function topHat(image: GreyImage, smoothingPx: number): { ink: Ink; noise: number } {
  const smooth = gaussianBlur(image, smoothingPx);
  const paper = darkest(lightest(smooth, STROKE_RADIUS_PX), STROKE_RADIUS_PX);
  const ink = createImage(image.width, image.height);
  const { data } = ink;
  for (let at = 0; at < data.length; at++) data[at] = paper.data[at] - smooth.data[at];
  const histogram = histogramOf(ink);
  const [low, middle] = [levelAtShare(histogram, 0.25), levelAtShare(histogram, 0.5)];
  for (let at = 0; at < data.length; at++) data[at] = Math.max(0, data[at] - middle);
  return { ink, noise: NOISE_SPREADS * (middle - low) };
}

/** The narrow strokes of a picture (a black top-hat), and the darkness that its noise reaches. */
export function findInk(image: GreyImage): { ink: Ink; noise: number } {
  const sharp = topHat(image, SMOOTHING_PX);
  return sharp.noise > GRAINY.noise ? topHat(image, GRAINY.smoothingPx) : sharp;
}
