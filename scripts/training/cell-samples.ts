/** Labelled examples for the character reader: rows of cells are drawn, spoiled, and cleaned as a sheet's would be. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { findCellInk } from '../../src/handwriting/cells/cell-ink.js';
import { cellSizePx, SURROUND_PX } from '../../src/handwriting/cells/cell-size.js';
import { CAPITALS, DIGITS, EMPTY, UNREADABLE } from '../../src/handwriting/cells/read-characters.js';
import { crop } from '../../src/handwriting/ink.js';
import { randomHand } from '../../src/synth/handwrite/hand.js';
import { strokeOf } from '../../src/synth/paint/curves.js';
import { drawStrokes, type Pen, solid, type Stroke } from '../../src/synth/paint/ink.js';
import { dither, jpeg, threshold } from '../../src/synth/spoil/file.js';
import { speckle } from '../../src/synth/spoil/optics.js';
import type { Scene } from '../../src/synth/spoil/scene.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import type { Rect } from '../../src/vision/geometry.js';
import { IDENTITY } from '../../src/vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../../src/vision/image.js';
import { resize } from '../../src/vision/resize.js';
import { compact } from './margin-samples.js';
import { greyInk, pressed } from './pens.js';
import type { Writers } from './scanned-digits.js';
import { variedStrokesOf, writeBlemish, writeShape } from './write-row.js';

const LABELS = [
  ...DIGITS.repeat(9),
  ...CAPITALS.repeat(2),
  ...'----.....,,,,//',
  ...EMPTY.repeat(18),
  ...UNREADABLE.repeat(7),
];
/** The share of rows whose digits are scanned ones, and of those that are left blank. */
const [SCANNED_SHARE, BLANK_SHARE] = [0.25, 0.05];

/** Darkens a rectangle whose edges may cut through pixels. */
function rule(
  { width, data }: GreyImage,
  left: number,
  top: number,
  right: number,
  bottom: number,
  darkness: number,
) {
  for (let y = Math.floor(top); y < bottom; y++) {
    for (let x = Math.floor(left); x < right; x++) {
      const cover =
        (Math.min(x + 1, right) - Math.max(x, left)) * (Math.min(y + 1, bottom) - Math.max(y, top));
      data[y * width + x] = Math.min(data[y * width + x], WHITE * (1 - cover * darkness));
    }
  }
}

/** Closed frames or a comb, from a grey hairline to heavy black. */
export function drawFrames(
  image: GreyImage,
  cells: Rect[],
  { halfPx, darkness, isComb }: { halfPx: number; darkness: number; isComb: boolean },
) {
  for (const { x, y, width, height } of cells) {
    const [top, bottom] = [isComb ? y + 0.57 * height : y, y + height];
    for (const side of [x, x + width]) rule(image, side - halfPx, top, side + halfPx, bottom, darkness);
    for (const end of isComb ? [bottom] : [top, bottom]) {
      rule(image, x - halfPx, end - halfPx, x + width + halfPx, end + halfPx, darkness);
    }
  }
}

/** Mostly a fine pen or pencil, and at times a felt tip. `heightPx` is that of a character. */
function randomPen(heightPx: number, random: Random): Pen {
  const share = random.chance(0.25) ? random.between(0.1, 0.2) : random.between(0.04, 0.11);
  const darkness = random.between(share < 0.07 ? 0.45 : 0.3, 1);
  const [grain, unevenness] = [random.between(0, 0.4), random.between(0, 0.3)];
  return {
    width: Math.max(1, share * heightPx),
    darkness: greyInk(darkness),
    grain,
    unevenness,
  };
}

/** The pressure on a pencil changes from one character to the next. */
const randomPressure = (random: Random) => (random.chance(0.3) ? random.between(0.6, 1.1) : 1);

/** A crease along the row, and a scanner's streaks across it. */
function addLines(image: GreyImage, scale: number, random: Random) {
  const { width, height } = image;
  const draw = (stroke: Stroke, darkness: number, unevenness: number) =>
    drawStrokes(
      image,
      [stroke],
      IDENTITY,
      solid(darkness, scale * random.between(0.6, 2), unevenness),
      random,
    );
  for (let count = random.chance(0.1) ? random.integer(1, 2) : 0; count > 0; count--) {
    const [start, slope] = [height * random.between(0.25, 0.75), random.normal(0, 0.012)];
    const along = range(Math.ceil(width / 15) + 1).map((step) => 15 * step);
    const crease = along.map((x) => ({ x, y: start + slope * x + random.normal(0, 0.25) }));
    draw(crease, random.between(0.15, 0.6), 0.3);
  }
  for (let count = random.chance(0.07) ? random.integer(1, 4) : 0; count > 0; count--) {
    const x = width * random.next();
    draw(strokeOf(x, 0, x + height * random.normal(0, 0.015), height), random.between(0.3, 1), 0);
  }
}

/** A pen that is lighter than this is lost by a black-and-white scan, to a person too. */
const DARK_PEN = 0.6;

async function spoiled(image: GreyImage, pen: Pen, scale: number, random: Random) {
  const oneBit = pen.darkness[0] > DARK_PEN && scale > 1 ? [threshold, dither] : [];
  const spoil = random.chance(0.28) ? random.pick([jpeg, speckle, speckle, ...oneBit]) : null;
  const blurs = spoil !== threshold && random.chance(0.35);
  // These spoilers look only at a scene's image.
  const scene = { image: blurs ? gaussianBlur(image, scale * random.between(0.4, 1.4)) : image } as Scene;
  return spoil ? (await spoil(scene, random)).image : scene.image;
}

async function rowSamples({ hands, scanned }: Writers, random: Random) {
  const size = cellSizePx({ width: random.between(0.65, 1.2), height: 1 });
  const choices = random.chance(BLANK_SHARE) ? [EMPTY] : LABELS;
  const labels = range(random.integer(3, 12)).map(() => random.pick(choices));
  const [width, height] = [labels.length * size.width + 2 * SURROUND_PX, size.height + 2 * SURROUND_PX];
  const scale = random.between(0.75, 1.5);
  const image = createImage(Math.round(scale * width), Math.round(scale * height), WHITE);
  const [left, top] = range(2).map(() => SURROUND_PX + random.between(-4, 4));
  const cells = labels.map((_, place) => ({
    x: ((left + place * size.width) * image.width) / width,
    y: scale * top,
    width: scale * size.width,
    height: scale * size.height,
  }));
  const halfPx = scale * (0.35 + random.next() ** 2);
  if (random.chance(0.92))
    drawFrames(image, cells, { halfPx, darkness: random.between(0.35, 1), isComb: random.chance(0.3) });
  const hand = { ...randomHand(random), slant: random.normal(0.05, 0.17) };
  const pen = randomPen(hand.size * cells[0].height, random);
  const style = { hand, pen, bolderPx: random.pick([0, 1, 1, 2]) };
  const isScanned = random.chance(SCANNED_SHARE);
  // An erasure is told from light pencil by the writing beside it, so a row without any gets none.
  const hasBlemishes = labels.filter((label) => (DIGITS + CAPITALS).includes(label)).length >= 2;
  labels.forEach((label, place) => {
    if (hasBlemishes && random.chance(label === EMPTY ? 0.4 : 0.03))
      writeBlemish(image, hands, cells[place], style, random);
    if (label === EMPTY) return;
    const shape =
      isScanned && DIGITS.includes(label)
        ? random.pick(random.pick(scanned).get(label) ?? [])
        : variedStrokesOf(hands, label, random);
    writeShape(image, shape, cells[place], { ...style, pen: pressed(pen, randomPressure(random)) }, random);
  });
  addLines(image, scale, random);
  const scan = resize(await spoiled(image, pen, scale, random), width, height);
  const pictures = labels.map((_, place) =>
    crop(scan, { x: place * size.width, y: 0, width: size.width + 2 * SURROUND_PX, height }),
  );
  return findCellInk(pictures, size).pieces.flatMap((piece, place) =>
    piece ? [{ piece: compact(piece), label: labels[place] }] : [],
  );
}

export async function cellSamples(writers: Writers, count: number, random: Random) {
  const samples = [];
  while (samples.length < count) samples.push(...(await rowSamples(writers, random)));
  return samples;
}
