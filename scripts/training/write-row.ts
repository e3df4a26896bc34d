/** Writes real characters, and what is no character, into cells on a picture. */
import type { Random } from '../../src/base/random.js';
import { CAPITALS, DIGITS, UNREADABLE } from '../../src/handwriting/cells/read-characters.js';
import type { Ink } from '../../src/handwriting/ink.js';
import type { Pair } from '../../src/layout/layout.js';
import { type Hand, placeInCell } from '../../src/synth/handwrite/hand.js';
import { skeletonOf } from '../../src/synth/handwrite/skeletons.js';
import { jitter, skeletonStrokes, strokeOf } from '../../src/synth/paint/curves.js';
import { drawStrokes, type Pen, type Stroke } from '../../src/synth/paint/ink.js';
import { boundsOf, cornersOf, type Rect } from '../../src/vision/geometry.js';
import { lightest } from '../../src/vision/grey-morphology.js';
import { chain, type Homography, invert, project, scaling } from '../../src/vision/homography.js';
import type { GreyImage } from '../../src/vision/image.js';
import { warp } from '../../src/vision/warp.js';
import { pressed } from './pens.js';
import { character, crossedOut, inLine, mapPoints, overwritten, scribble, varied } from './shapes.js';
import type { Hands, Writer } from './unipen.js';

/** Acute, grave, circumflex, tilde, diaeresis, caron and cedilla, for `skeletonStrokes`. */
// prettier-ignore
const ACCENTS = ['3 -1.5 5 -4', '2 -4 4 -1.5', '1 -1.5 3 -4 5 -1.5', '0 -2 2 -3.5 4 -2 6 -3.5', '1 -2.5 1.3 -2, 5 -2.5 5.3 -2', '1 -4 3 -1.5 5 -4', '4 10 5 12 2 13'];

/** The data has no baseline, so each sign gets the range of its size, and of the height of its middle, here. */
// prettier-ignore
const SIGNS: Record<string, [sizes: Pair, middles: Pair]> = {
  '-': [[0.3, 0.8], [0.35, 0.65]],
  '.': [[0.03, 0.16], [0.75, 1.02]],
  ',': [[0.2, 0.45], [0.85, 1.08]],
  '/': [[1.05, 1.35], [0.45, 0.55]],
};

/** Pen strokes, or the ink of a scanned digit. */
export type WrittenShape = Stroke[] | Ink;

interface WritingStyle {
  hand: Hand;
  pen: Pen;
  /** How much bolder a scanned digit is made. */
  bolderPx?: number;
}

function sign(hands: Hands, label: string, random: Random, writer?: Writer): Stroke[] {
  const [sizes, middles] = SIGNS[label];
  const strokes = hands.pick(label, random, writer);
  const { width, height } = boundsOf(strokes.flat());
  const isJunk =
    label === '-' ? height > 0.4 * width : label === '/' && (width < 0.45 * height || height < 0.6 * width);
  if (isJunk) return sign(hands, label, random);
  const [size, middle] = [random.between(...sizes), random.between(...middles)];
  return mapPoints(strokes, ({ x, y }) => ({ x: size * x, y: middle + size * (y - height / 2) }));
}

/** A character that is struck out, scribbled over or written over another; two in one cell; or a question mark. */
function unreadable(hands: Hands, random: Random) {
  const any = () => character(hands, random.pick([...DIGITS, ...DIGITS, ...CAPITALS]), random);
  const different = () => random.shuffled([...'023456789']).slice(0, 2).map((digit) => character(hands, digit, random)); // prettier-ignore
  // One bar is no strike: it is part of many a 7, Z and 0.
  const struck = () => crossedOut(crossedOut(any(), random), random);
  return random.pick([
    struck,
    () => [
      ...any(),
      ...[strokeOf(-0.2, 0, 0.9, 1), strokeOf(0.9, 0, -0.2, 1)].map((line) => jitter(line, 0.07, random)),
    ],
    () => [...any(), ...scribble(random, 0.7)],
    () => [...scribble(random, 0.7), ...scribble(random, 0.7)],
    () => different().flat(),
    () => inLine([any(), any()], random),
    () => character(hands, random.pick([...'?=']), random),
  ])();
}

/** The strokes of a sample as it is: by `writer`, where they wrote that character. */
export function strokesOf(hands: Hands, label: string, random: Random, writer?: Writer) {
  if (label === UNREADABLE) return unreadable(hands, random);
  return '-.,/'.includes(label) ? sign(hands, label, random, writer) : hands.pick(label, random, writer);
}

/** What much of Europe adds, and the pen strokes mostly lack: a bar through a 7 or a Z, and a long upstroke to a 1. */
function europeanStrokes(label: string, strokes: Stroke[], random: Random) {
  const points = strokes.flat();
  const nearest = (y: number) =>
    points.reduce((best, point) => (Math.abs(point.y - y) < Math.abs(best.y - y) ? point : best));
  const { width } = boundsOf(points);
  if (label === '1' && width < 0.3 && random.chance(0.4)) {
    const { x, y } = nearest(0);
    return [strokeOf(x - random.between(0.25, 0.5), y + random.between(0.25, 0.65), x, y)];
  }
  if (!'7Z'.includes(label) || strokes.length > 1 || !random.chance(0.25)) return [];
  const [{ x, y }, reach] = [nearest(random.between(0.45, 0.6)), random.between(0.17, 0.35)];
  return [jitter(strokeOf(x - reach, y, x + reach, y), 0.04, random)];
}

/** The same with more variety, to train on: bent, drawn from a skeleton, small, accented or written over. */
export function variedStrokesOf(hands: Hands, label: string, random: Random) {
  if (!(DIGITS + CAPITALS).includes(label)) return strokesOf(hands, label, random);
  const small = 'ABDEFGH'.includes(label) && random.chance(0.1);
  const plain = random.chance(0.06)
    ? skeletonOf(label, random)
    : hands.pick(small ? label.toLowerCase() : label, random);
  const accent =
    'AEIOUNCSZ'.includes(label) && random.chance(0.1) ? skeletonStrokes(random.pick(ACCENTS)) : [];
  const strokes = varied([...plain, ...accent, ...europeanStrokes(label, plain, random)], random);
  return random.chance(0.04) ? overwritten(strokes, random) : strokes;
}

/** Multiplies the picture by the ink of a scanned digit. */
function stamp(image: GreyImage, ink: Ink, toImage: Homography, darkness: number) {
  const { x, y, width, height } = boundsOf(
    cornersOf({ x: 0, y: 0, ...ink }).map((corner) => project(toImage, corner)),
  );
  const [left, top] = [Math.floor(x), Math.floor(y)];
  // Sampled twice as finely and averaged, so that thin strokes stay whole.
  const toInk = chain([0.5, 0, left, 0, 0.5, top, 0, 0, 1], invert(toImage));
  const fine = warp(ink, toInk, 2 * Math.ceil(width + 1), 2 * Math.ceil(height + 1), 0);
  for (let row = Math.max(0, -top); row < Math.min(fine.height / 2, image.height - top); row++) {
    for (let column = Math.max(0, -left); column < Math.min(fine.width / 2, image.width - left); column++) {
      const at = 2 * (row * fine.width + column);
      const cover =
        fine.data[at] + fine.data[at + 1] + fine.data[at + fine.width] + fine.data[at + fine.width + 1];
      image.data[(top + row) * image.width + left + column] *= 1 - (darkness * cover) / 1020;
    }
  }
}

/** The cell is given in the picture's pixels. */
export function writeShape(
  image: GreyImage,
  shape: WrittenShape,
  cell: Rect,
  { hand, pen, bolderPx = 0 }: WritingStyle,
  random: Random,
) {
  if (Array.isArray(shape)) {
    const { x: left, width } = boundsOf(shape.flat());
    const toCell = placeInCell(Math.max(width, 0.01), cell, hand, random);
    const placed = mapPoints(shape, ({ x, y }) => project(toCell, { x: x - left, y }));
    drawStrokes(image, placed, scaling(1), pen, random);
    return;
  }
  const toCell = chain(
    scaling(1 / shape.height),
    placeInCell(shape.width / shape.height, cell, hand, random),
  );
  stamp(image, bolderPx ? lightest(shape, bolderPx) : shape, toCell, pen.darkness[0]);
}

/** What an empty cell may hold all the same: an erased character, or a fold's line across it. */
export function writeBlemish(
  image: GreyImage,
  hands: Hands,
  cell: Rect,
  style: WritingStyle,
  random: Random,
) {
  if (random.chance(0.6)) {
    const pen = { ...pressed(style.pen, random.between(0.08, 0.25)), width: 1.3 * style.pen.width };
    writeShape(image, character(hands, random.pick([...DIGITS]), random), cell, { ...style, pen }, random);
    return;
  }
  const [x, y] = [cell.x + cell.width * random.next(), cell.y + cell.height * random.next()];
  const [dx, dy] = [cell.height * random.normal(0, 0.5), 2 * cell.height];
  const pen = pressed(style.pen, random.between(0.15, 0.5));
  drawStrokes(image, [strokeOf(x - dx, y - dy, x + dx, y + dy)], scaling(1), pen, random);
}
