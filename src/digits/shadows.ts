/**
 * The smooth background ends at the edge of a hard shadow, so all beyond that edge looks like ink. A grey closing
 * wipes out strokes and keeps the edge, and so shows the paper there.
 */
import { clamp, mean, range } from '../base/numbers.js';
import { findComponents } from '../vision/components.js';
import type { Rect } from '../vision/geometry.js';
import { darkest, lightest } from '../vision/grey-morphology.js';
import type { ColourImage, GreyImage } from '../vision/image.js';
import { histogramOf, levelAtShare } from '../vision/threshold.js';
import { type Background, contrastWith, lightnessOf } from './background.js';

/** A shadow comes in from outside, over at least this share of the image's rim. */
const LEAST_RIM_SHARE = 0.02;
/** The closing's radius, as a share of the shorter side and within these bounds: over half of any likely stroke. */
const RADIUS = { share: 1 / 8, leastPx: 4, mostPx: 30 };
/** Most of a shadow is bare paper. Light digits on a dark ground close into a patch that is not. */
const BARE_SHARE = 0.7;
/** A patch is paper only if this many pixels are clearly darker still, which is a small digit's worth. */
const LEAST_INK_PX = 20;

function rimShare({ width, height, data }: GreyImage, floor: number): number {
  const rim = [
    ...range(width).flatMap((x) => [x, (height - 1) * width + x]),
    ...range(height).flatMap((y) => [y * width, (y + 1) * width - 1]),
  ];
  return rim.filter((at) => data[at] > floor).length / rim.length;
}

function reachesRim({ x, y, width, height }: Rect, image: GreyImage): boolean {
  return x === 0 || y === 0 || x + width === image.width || y + height === image.height;
}

function paperUnder(grey: GreyImage): GreyImage {
  const shorterPx = Math.min(grey.width, grey.height);
  const radiusPx = clamp(Math.round(RADIUS.share * shorterPx), RADIUS.leastPx, RADIUS.mostPx);
  return darkest(lightest(grey, radiusPx), radiusPx);
}

/** The pixels of each patch that comes in from the rim, and whose paper is not the background. */
function patchesOf(paper: GreyImage, background: Background, floor: number): number[][] {
  const { data, ...size } = contrastWith(background, paper);
  const { labels, components } = findComponents({ ...size, data: data.map((step) => +(step > floor / 2)) });
  const patches = new Map(
    components.filter(({ bounds }) => reachesRim(bounds, paper)).map(({ label }) => [label, [] as number[]]),
  );
  labels.forEach((label, at) => label && patches.get(label)?.push(at));
  return [...patches.values()];
}

function histogramAt(pixels: number[], levelAt: (at: number) => number): Uint32Array {
  const counts = new Uint32Array(256);
  for (const at of pixels) counts[levelAt(at)]++;
  return counts;
}

/**
 * Where dark ink lies on paper that is lit unlike the background, measures `contrast` against that paper, in place.
 * @param floor Less contrast than this is never ink.
 */
export function liftShadows(
  contrast: GreyImage,
  image: GreyImage | ColourImage,
  background: Background,
  floor: number,
): void {
  if (rimShare(contrast, floor) < LEAST_RIM_SHARE) return;
  const grey = lightnessOf(image);
  const paper = paperUnder(grey);
  const plane = background.planes[0].map((_, at) => mean(background.planes.map((levels) => levels[at])));
  const backgroundLevel = mean(plane);
  const depthAt = (at: number) => paper.data[at] - grey.data[at];
  const inkLevel = levelAtShare(histogramOf(grey), LEAST_INK_PX / grey.data.length);
  for (const patch of patchesOf(paper, { ...background, planes: [plane] }, floor)) {
    const depths = histogramAt(patch, depthAt);
    // A closing rides on the peaks of the grain, so even bare paper has some depth.
    const bare = levelAtShare(depths, 0.5);
    const level =
      levelAtShare(
        histogramAt(patch, (at) => paper.data[at]),
        0.5,
      ) - bare;
    const isPaper =
      levelAtShare(depths, BARE_SHARE) < bare + floor && inkLevel < Math.min(level, backgroundLevel) - floor;
    if (!isPaper) continue;
    // Half way to the background's light: all the way would make ink of the grain.
    for (const at of patch)
      contrast.data[at] = clamp(
        (depthAt(at) - bare) * Math.sqrt(backgroundLevel / (paper.data[at] + 1)),
        0,
        255,
      );
  }
}
