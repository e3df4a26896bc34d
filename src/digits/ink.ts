/** Parts ink from background, whichever is the lighter. */
import { mean } from '../base/numbers.js';
import { lightest } from '../vision/grey-morphology.js';
import { type ColourImage, createImage, type GreyImage } from '../vision/image.js';
import { otsuLevel } from '../vision/threshold.js';
import { type Background, contrastWith, findBackground, lightnessOf } from './background.js';
import { type Coverage, INKED } from './glyph.js';
import { liftShadows } from './shadows.js';

/**
 * `local` follows each stroke's own contrast, so that pale and dark ink can share an image. `otsu` takes one level
 * of contrast for the whole image. A number is a fixed grey level, with the ink on its other side from the background.
 */
export type Threshold = 'local' | 'otsu' | number;

/** Less contrast than this, beyond the grain, is never ink. */
const FAINTEST = 12;
/** Ink begins at this share of the strongest contrast within this distance: near the middle of a stroke's edge. */
const EDGE = { share: 0.45, radiusPx: 3 };
/** The same for the ringing that JPEG leaves in a block that holds an edge. */
const RINGING = { share: 0.18, radiusPx: 7 };

function byFixedLevel(image: GreyImage | ColourImage, { planes }: Background, level: number): Coverage {
  const isDarkInk = mean(planes.map(mean)) >= level;
  const grey = lightnessOf(image);
  return { ...grey, data: grey.data.map((value) => (value < level === isDarkInk ? 255 : 0)) };
}

/** Scales each contrast so that its own level becomes `INKED`. */
function cover({ width, height, data }: GreyImage, floor: number, levelAt: (at: number) => number): Coverage {
  const coverage = createImage(width, height);
  for (let at = 0; at < data.length; at++) {
    if (data[at] > floor / 2)
      coverage.data[at] = Math.min(255, (INKED * data[at]) / Math.max(floor, levelAt(at)));
  }
  return coverage;
}

export function findInk(image: GreyImage | ColourImage, threshold: Threshold): Coverage {
  const background = findBackground(image);
  if (typeof threshold === 'number') return byFixedLevel(image, background, threshold);
  const contrast = contrastWith(background, image);
  const floor = FAINTEST + 3 * background.grain;
  liftShadows(contrast, image, background, floor);
  if (threshold === 'otsu') {
    const level = otsuLevel(contrast);
    return cover(contrast, floor, () => level);
  }
  const [near, far] = [EDGE, RINGING].map(({ radiusPx }) => lightest(contrast, radiusPx).data);
  return cover(contrast, floor, (at) => Math.max(EDGE.share * near[at], RINGING.share * far[at]));
}
