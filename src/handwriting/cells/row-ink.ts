/** Tells ink from paper in the pictures of a row of cells. */
import { gaussianBlur } from '../../vision/blur.js';
import { closing } from '../../vision/grey-morphology.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
import { subtract } from '../../vision/levels.js';
import { levelAtShare } from '../../vision/threshold.js';
import { GRAINY, type Ink, SMOOTHING_PX } from '../ink.js';
import { type CellSize, SURROUND_PX } from './cell-size.js';

/** Half of the widest stroke, and half of a cell that is blacked out. */
const [STROKE_RADIUS_PX, BLOT_RADIUS_PX] = [7, 18];
/** Anything wider than a stroke is ink only if it is darker than this. A tinted cell or a smudge is lighter. */
const DARKEST_TINT = 60;
/** The paper is judged this far inside the frames, where no print is. */
const INSET_PX = 5;
/** The pixels at these two quantiles are paper even beside bold writing. The gap between them measures its grain. */
const PAPER_SHARES = [0.1, 0.35] as const;
/** In units of that gap: how far the paper's middle level lies beyond the second share, and its noise beyond that. */
const [MIDDLE_GAPS, NOISE_GAPS] = [0.4, 4];

/** How much darker each pixel is than the paper around it (a black top-hat). */
function depthsOf(picture: GreyImage, smoothingPx: number): Ink {
  const smooth = gaussianBlur(picture, smoothingPx);
  const [strokes, blots] = [STROKE_RADIUS_PX, BLOT_RADIUS_PX].map((radius) =>
    subtract(closing(smooth, radius), smooth),
  );
  return withKernels((work) => {
    const out = work.put(strokes.data);
    work.run.addBlots({ blots: work.put(blots.data), count: blots.data.length, tint: DARKEST_TINT, out });
    return work.image(out, picture.width, picture.height);
  });
}

function paperOf(depths: readonly Ink[], size: CellSize): { level: number; noise: number } {
  const histogram = new Uint32Array(256);
  const start = SURROUND_PX + INSET_PX;
  for (const { width, data } of depths) {
    for (let y = start; y < SURROUND_PX + size.height - INSET_PX; y++) {
      for (let x = start; x < SURROUND_PX + size.width - INSET_PX; x++) histogram[data[y * width + x]]++;
    }
  }
  const [low, high] = PAPER_SHARES.map((share) => levelAtShare(histogram, share));
  return { level: Math.round(high + MIDDLE_GAPS * (high - low)), noise: NOISE_GAPS * (high - low) };
}

/** The ink of each picture, and the darkness that the paper's noise reaches. */
export function findRowInk(
  pictures: readonly GreyImage[],
  size: CellSize,
  smoothingPx = SMOOTHING_PX,
): { inks: Ink[]; noise: number } {
  const depths = pictures.map((picture) => depthsOf(picture, smoothingPx));
  const { level, noise } = paperOf(depths, size);
  if (noise > GRAINY.noise && smoothingPx < GRAINY.smoothingPx)
    return findRowInk(pictures, size, GRAINY.smoothingPx);
  const paper = createImage(pictures[0].width, pictures[0].height, level);
  return { inks: depths.map((depth) => subtract(depth, paper)), noise };
}
