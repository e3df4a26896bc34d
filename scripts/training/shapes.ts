/** Pen strokes to train on, about 1 high: answers, and what students write that is no answer. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { jitter, rounded, skeletonStrokes, strokeOf } from '../../src/synth/paint/curves.js';
import type { Stroke } from '../../src/synth/paint/ink.js';
import { boundsOf, centreOf, type Point } from '../../src/vision/geometry.js';
import { hurried } from './hurry.js';
import type { Hands } from './unipen.js';

/** Skeletons, for `skeletonStrokes`, of what the data lacks: a tick, arrows, a hash, a star, and small n, r, x and y. */
// prettier-ignore
const OTHER_SKELETONS = [
  '0 6 3 10, 3 10 10 0', '0 5 14 5, 10 1 14 5, 10 9 14 5', '0 5 14 5, 4 1 0 5, 4 9 0 5', '3 0 2 10, 7 0 6 10, 0 3 10 3, 0 7 9 7',
  '2 10 5 0, 5 0 8 10, 8 10 0 4, 0 4 10 4, 10 4 2 10', '0 0 0 10, 0 4 5 -1 8 2 8 10', '0 0 1 10, 1 4 4 0 8 1', '0 0 8 10, 8 0 0 10', '0 0 4 5, 8 0 2 10',
];
/** Forms that are taught in schools and rare in the data: looped and rounded capitals, and e with a small eye. */
// prettier-ignore
const SCHOOL_FORMS: Record<string, string[]> = {
  C: ['-1 5 5 5 9 1 6 -1 2 4 2 10 7 11 8 7', '0 3 4 5 8 2 6 -1 1 3 1 10 7 11 9 8', '-1 6 6 4 8 0 4 0 1 6 3 11 8 9 6 6', '-2 8 4 5 8 0 5 0 2 6 3 11 8 10 9 6 5 6'],
  A: ['0 10 1 1 5 -1 8 2 8 10, 0 6 8 6', '0 10 5 0, 5 0 8 10, 8 10 1 5 10 5', '0 10 4 0, 4 0 8 10, 8 10 4 7 -1 7'],
  D: ['4 1 3 10 0 10 1 8 7 11 10 4 5 -1 0 2', '2 0 2 10, -1 1 7 -1 10 6 6 10 -1 10'],
  E: ['8 1 4 -1 0 2 5 5, 5 5 -1 6 1 11 9 9', '3 4 9 3 7 -1 2 1 -1 7 4 11 10 8', '1 4 8 4 8 0 2 0 -1 6 3 11 9 9'],
  F: ['0 2 2 -1 6 1 10 0, 6 1 5 9 2 11 0 8, 2 5 8 5 8 7', '0 0 9 0, 5 0 4 10, 1 5 8 5'],
  G: ['7 1 3 -1 -1 6 3 11 6 7 6 5, 3 5 10 5, 9 5 9 10', '7 0 2 0 -1 6 3 8 7 4, 7 4 7 13 2 12', '0 10 5 4 5 -1 2 1 4 6 9 3, 9 3 9 9 4 11 0 7', '7 0 2 1 -1 8 3 11 6 5, 6 5 8 5 8 10'],
  H: ['0 1 3 -1 3 8 0 11 0 7 9 3 9 -1 6 1 6 10 10 9', '1 0 1 10, 1 10 2 5 7 5 8 0, 8 0 8 10', '1 0 0 10, 8 0 7 10, 7 10 5 6 0 5 10 4'],
};
/** Real characters that are no answer. Those that are most like one come twice. */
const OTHER_CHARACTERS = [...'IJKLMNOPQRSTUVWXYZ0123456789?*+=()OPRXX?2468'];

/** These make real pen strokes into shapes like 3, n, u, m and w. */
const REFLECTIONS: ((point: Point) => Point)[] = [
  ({ x, y }) => ({ x: -x, y }),
  ({ x, y }) => ({ x: y, y: x }),
  ({ x, y }) => ({ x: y, y: -x }),
];

export const mapPoints = (strokes: Stroke[], move: (point: Point) => Point) =>
  strokes.map((stroke) => stroke.map(move));

function fromSkeleton(skeleton: string, random: Random) {
  return skeletonStrokes(skeleton).map((stroke) => rounded(jitter(stroke, 0.04, random)));
}

/** A sample, a little wider or narrower, bent, and with its strokes slightly out of place. */
export function varied(strokes: Stroke[], random: Random) {
  const stretch = random.between(0.7, 1.25);
  const [bendX, bendY] = range(2).map(() => {
    const [size, rateX, rateY] = [random.normal(0, 0.05), random.normal(0, 2.5), random.normal(0, 3)];
    const phase = random.between(0, 2 * Math.PI);
    return (x: number, y: number) => size * Math.sin(phase + rateX * x + rateY * y);
  });
  return strokes.map((stroke) => {
    const [shiftX, shiftY] = [random.normal(0, 0.02), random.normal(0, 0.02)];
    return stroke.map(({ x, y }) => ({ x: stretch * x + shiftX + bendX(x, y), y: y + shiftY + bendY(x, y) }));
  });
}

export const character = (hands: Hands, label: string, random: Random) =>
  varied(hands.pick(label, random), random);

/** An answer's letter, in either case. */
export function anyCase(hands: Hands, letter: string, random: Random) {
  const strokes =
    letter in SCHOOL_FORMS && random.chance(0.06)
      ? varied(fromSkeleton(random.pick(SCHOOL_FORMS[letter]), random), random)
      : character(hands, random.chance(0.3) ? letter.toLowerCase() : letter, random);
  return hurried(strokes, random);
}

export function otherSign(hands: Hands, random: Random) {
  return random.chance(0.12)
    ? fromSkeleton(random.pick(OTHER_SKELETONS), random)
    : character(hands, random.pick(OTHER_CHARACTERS), random);
}

/** Written two or three times over, as a student does to make a correction stand out. */
export function overwritten(strokes: Stroke[], random: Random) {
  const passes = range(random.integer(1, 2)).flatMap(() =>
    strokes.flatMap((stroke) => {
      const [shiftX, shiftY, lean] = [random.normal(0, 0.07), random.normal(0, 0.05), random.normal(0, 0.1)];
      return mapPoints([stroke], ({ x, y }) => ({ x: x + shiftX + lean * (y - 0.5), y: y + shiftY }));
    }),
  );
  return [...strokes, ...passes];
}

/** Shapes side by side, from touching to well apart. */
export function inLine(shapes: Stroke[][], random: Random) {
  let left = 0;
  return shapes.flatMap((strokes) => {
    const { x: from, width } = boundsOf(strokes.flat());
    const [start, drop, size] = [left, random.normal(0, 0.05), random.between(0.85, 1.1)];
    left += size * width + random.between(0, 0.4);
    return mapPoints(strokes, ({ x, y }) => ({ x: start + size * (x - from), y: drop + size * y }));
  });
}

export function scribble(random: Random, width = random.between(0.6, 1.4)) {
  const turns = random.integer(6, 14);
  const [upright, wild] = [random.chance(0.5), random.chance(0.3)];
  const points = range(turns).map((turn) => {
    const [along, across] = wild ? [random.next(), random.next()] : [turn / (turns - 1), turn % 2];
    return upright ? { x: width * along, y: across } : { x: width * across, y: along };
  });
  return [rounded(jitter(points, 0.08, random))];
}

export function crossedOut(strokes: Stroke[], random: Random) {
  const { width } = boundsOf(strokes.flat());
  const [left, right] = [-random.between(0.2, 0.4), width + random.between(0.2, 0.4)];
  const level = (y: number) => strokeOf(left, y, right, y);
  const slashes = [strokeOf(left, 1, right, 0), strokeOf(left, 0, right, 1)];
  const lines = random.pick([
    [level(0.5)],
    [level(0.35), level(0.65)],
    [slashes[0]],
    [slashes[1]],
    slashes,
    slashes,
  ]);
  return [
    ...strokes,
    ...(random.chance(0.2) ? scribble(random, width) : lines.map((line) => jitter(line, 0.07, random))),
  ];
}

export function circled(strokes: Stroke[], random: Random) {
  const centre = centreOf(boundsOf(strokes.flat()));
  const [start, sweep] = [random.between(0, 7), random.between(5.8, 7)];
  const [radiusX, radiusY] = [random.between(0.7, 1), random.between(0.72, 0.95)];
  const ring = range(20).map((step) => ({
    x: centre.x + radiusX * Math.cos(start + (sweep * step) / 19),
    y: centre.y + radiusY * Math.sin(start + (sweep * step) / 19),
  }));
  return mapPoints([...strokes, ring], ({ x, y }) => ({ x: 0.75 * x, y: 0.75 * y }));
}

/** A letter turned or mirrored into another shape. */
export function reflected(hands: Hands, random: Random) {
  return mapPoints(character(hands, random.pick([...'BCE']), random), random.pick(REFLECTIONS));
}
