import { gaussianBlur } from '../vision/blur.js';
import type { Rect } from '../vision/geometry.js';
import { closing } from '../vision/grey-morphology.js';
import { createImage, type GreyImage, type Raster } from '../vision/image.js';
import { levelsAt, subtract } from '../vision/levels.js';

/** Handwriting is looked at with this many pixels to the side of an answer box: about 140 dpi. */
export const BOX_PX = 24;

/** How much darker than the paper around it each pixel is: 0 for paper, 255 for black on white. */
export type Ink = Raster<Uint8Array>;

/** Enough to melt dithering and speckle into grey, and to leave the bowls of a small B or 8 open. */
export const SMOOTHING_PX = 0.7;
/** Half of the widest stroke. Shadows, smears, punch holes and black borders are all wider. */
const STROKE_RADIUS_PX = 5;
/** How far noise reaches, in spreads between the paper's lower quartile and its median. */
const NOISE_SPREADS = 5;

/** Noise beyond this, as from dithered grey paper, is worth the loss of detail from smoothing by this much. */
export const GRAINY = { noise: 30, smoothingPx: 1.15 };

function topHat(image: GreyImage, smoothingPx: number, radiusPx: number): { ink: Ink; noise: number } {
  const smooth = gaussianBlur(image, smoothingPx);
  const depths = subtract(closing(smooth, radiusPx), smooth);
  const [low, middle] = levelsAt(depths, 0.25, 0.5);
  const ink = subtract(depths, createImage(image.width, image.height, middle));
  return { ink, noise: NOISE_SPREADS * (middle - low) };
}

/** The narrow strokes of a picture (a black top-hat), and the darkness that its noise reaches. */
export function findInk(image: GreyImage, radiusPx = STROKE_RADIUS_PX): { ink: Ink; noise: number } {
  const sharp = topHat(image, SMOOTHING_PX, radiusPx);
  return sharp.noise > GRAINY.noise ? topHat(image, GRAINY.smoothingPx, radiusPx) : sharp;
}

/** A copy of a part of a picture. `area` is in whole pixels, and lies within it. */
export function crop({ width, data }: Ink, area: Rect): Ink {
  const part = createImage(area.width, area.height);
  for (let y = 0, at = 0; y < area.height; y++) {
    for (let from = (area.y + y) * width + area.x, end = from + area.width; from < end;)
      part.data[at++] = data[from++];
  }
  return part;
}
