/** Turns pen strokes into what a scanner would hand to the reader. */
import type { Random } from '../../src/base/random.js';
import { BOX_PX } from '../../src/handwriting/ink.js';
import { piecesOfCrop } from '../../src/handwriting/read-writing.js';
import { drawStrokes, type Stroke } from '../../src/synth/paint/ink.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { boundsOf } from '../../src/vision/geometry.js';
import { translation } from '../../src/vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../../src/vision/image.js';
import { greyInk } from './pens.js';
import { mapPoints } from './shapes.js';

const BORDER_PX = 6;

/** Adds specks of ink, and takes ink away in specks and along a streak. */
function addNoise({ width, data }: GreyImage, random: Random) {
  const sprinkle = (share: number, level: number) => {
    for (let count = share * data.length; count >= 1; count--)
      data[random.integer(0, data.length - 1)] = level;
  };
  if (random.chance(0.2)) sprinkle(random.between(0, 0.06), random.integer(60, 170));
  if (random.chance(0.15)) sprinkle(random.between(0, 0.25), WHITE);
  if (random.chance(0.06)) {
    const [column, breadth] = [random.integer(0, width - 3), random.integer(1, 2)];
    for (let at = column; at < data.length; at += width) data.fill(WHITE, at, at + breadth);
  }
}

/** The pieces found in a picture of the strokes, which are shifted, turned, slanted, blurred and given noise. */
export function scanStrokes(
  strokes: Stroke[],
  random: Random,
  {
    sizePx = BOX_PX * (random.chance(0.1) ? random.between(0.42, 0.6) : random.between(0.56, 1.25)),
    penPx = 0,
    isBold = false,
  } = {},
) {
  const [angle, slant] = [random.normal(0, 0.1), random.normal(0, 0.13)];
  const [cos, sin] = [sizePx * Math.cos(angle), sizePx * Math.sin(angle)];
  const placed = mapPoints(strokes, ({ x, y }) => ({
    x: cos * (x - slant * y) - sin * y,
    y: sin * (x - slant * y) + cos * y,
  }));
  const penShare = () => (isBold ? random.between(0.11, 0.21) : 0.035 + 0.13 * random.next() ** 2);
  const width = penPx || Math.max(1, sizePx * penShare());
  const darkness = random.between(width < 1.5 ? 0.6 : 0.4, 1);
  const pen = {
    width,
    darkness: greyInk(darkness),
    grain: random.between(0, 0.3),
    unevenness: random.between(0, 0.2),
  };
  const bounds = boundsOf(placed.flat());
  const border = BORDER_PX + width / 2;
  const image = createImage(
    Math.ceil(bounds.width + 2 * border),
    Math.ceil(bounds.height + 2 * border),
    WHITE,
  );
  const shift = translation(border - bounds.x + random.next(), border - bounds.y + random.next());
  drawStrokes(image, placed, shift, pen, random);
  const scanned = random.chance(0.3) ? gaussianBlur(image, random.between(0.4, 1.3)) : image;
  addNoise(scanned, random);
  return piecesOfCrop(scanned);
}
