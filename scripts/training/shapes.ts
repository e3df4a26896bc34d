/** Pen strokes to train on, about 1 high: answers, and what students write that is no answer. */
import { range } from '../../src/base/numbers.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';
import { jitter, rounded, skeletonStrokes, strokeOf } from '../../src/synth/paint/curves.js';
import { boundsOf, centreOf } from '../../src/vision/geometry.js';

/** Skeletons, for `skeletonStrokes`. */
// prettier-ignore
const LOWER_CASE = {
  A: ['8 2 4 0 0 4 1 10 6 9 8 1 8 1 8 8 10 10', '8 1 2 0 -1 7 4 11 8 5, 8 0 8 10', '1 2 5 -1 8 2 8 10, 8 4 1 5 0 10 5 10 8 7'],
  B: ['1 0 1 10, 1 6 5 4 7 8 4 10 1 9', '1 0 0 10 0 10 2 5 6 5 6 10 0 10'],
  D: ['6 0 6 10, 6 6 2 4 -1 8 2 11 6 8', '6 5 1 5 0 10 5 10 6 0 6 0 6 9 8 10'],
  E: ['1 5 8 5 8 0 2 0 -1 6 3 11 9 9', '0 7 7 4 7 0 2 0 0 7 4 11 9 8', '1 4 9 4 6 -1 0 2 0 9 5 10 8 9'],
};
// prettier-ignore
const OTHER_SIGNS = [
  '1 0 1 10, 1 0 8 0, 1 5 6 5', '8 1 4 -1 -1 3 0 9 6 11 8 6, 4 6 9 6', '0 0 0 10, 7 0 7 10, 0 5 7 5', '0 0 0 10, 7 0 0 5, 0 5 7 10',
  '0 0 0 10, 0 10 7 10', '0 10 0 0, 0 0 7 10, 7 10 7 0', '0 0 0 10, 0 0 7 0 7 5 0 5', '0 0 0 10, 0 0 7 0 7 5 0 5, 1 5 7 10',
  '7 1 3 -1 -1 3 8 6 5 11 0 9', '0 0 8 0, 4 0 4 10', '0 0 8 10, 8 0 0 10', '0 0 4 5, 8 0 2 10', '0 0 8 0, 8 0 0 10, 0 10 8 10',
  '4 0 -1 2 -1 8 4 11 9 8 9 2 4 0', '0 2 4 -1 8 3 0 10 0 10 8 10', '0 1 6 -1 7 4 2 5, 2 5 8 6 6 11 0 9', '5 0 0 7, 0 7 8 7, 6 0 6 10',
  '7 0 1 0, 1 0 1 4 7 4 7 10 0 10', '6 0 1 2 0 10 7 10 7 5 1 6', '0 0 7 0, 7 0 2 10', '7 1 0 0 0 5 7 4, 7 0 6 10',
  '0 2 3 -1 7 2 3 5 3 7, 3 10 3 10', '0 6 3 10, 3 10 10 0', '0 5 10 5, 6 1 10 5, 6 9 10 5', '4 0 4 10', '0 5 10 5, 5 0 5 10',
  '0 0 0 10, 0 7 4 3 6 6 6 10', '6 1 3 -1 2 3 2 10, 0 5 5 5',
];

/** These make real pen strokes into shapes like 3, n, u, m and w. */
const REFLECTIONS = [
  ({ x, y }) => ({ x: -x, y }),
  ({ x, y }) => ({ x: y, y: x }),
  ({ x, y }) => ({ x: y, y: -x }),
];

export const mapPoints = (strokes, move) => strokes.map((stroke) => stroke.map(move));

function fromSkeleton(skeleton, random) {
  return skeletonStrokes(skeleton).map((stroke) => rounded(jitter(stroke, 0.04, random)));
}

export function lowerCase(random, letter = random.pick(Object.keys(LOWER_CASE))) {
  return fromSkeleton(random.pick(LOWER_CASE[letter]), random);
}

export const otherSign = (random) => fromSkeleton(random.pick(OTHER_SIGNS), random);

/** One writer's letter, a little wider or narrower, bent, and with its strokes slightly out of place. */
export function capital(hands, letter, random) {
  const [stretch, bendX, bendY] = [random.between(0.7, 1.25), random.normal(0, 0.05), random.normal(0, 0.05)];
  return random.pick(hands[letter]).map((stroke) => {
    const [shiftX, shiftY] = [random.normal(0, 0.02), random.normal(0, 0.02)];
    return stroke.map(({ x, y }) => ({
      x: stretch * x + shiftX + bendX * Math.sin(Math.PI * y),
      y: y + shiftY + bendY * Math.sin(Math.PI * y),
    }));
  });
}

/** Written two or three times over, as a student does to make a correction stand out. */
export function overwritten(strokes, random) {
  const passes = range(random.integer(1, 2)).flatMap(() =>
    strokes.flatMap((stroke) => {
      const [shiftX, shiftY, lean] = [random.normal(0, 0.07), random.normal(0, 0.05), random.normal(0, 0.1)];
      return mapPoints([stroke], ({ x, y }) => ({ x: x + shiftX + lean * (y - 0.5), y: y + shiftY }));
    }),
  );
  return [...strokes, ...passes];
}

/** Shapes side by side, from touching to well apart. */
export function inLine(shapes, random) {
  let left = 0;
  return shapes.flatMap((strokes) => {
    const { x: from, width } = boundsOf(strokes.flat());
    const [start, drop, size] = [left, random.normal(0, 0.05), random.between(0.85, 1.1)];
    left += size * width + random.between(0, 0.4);
    return mapPoints(strokes, ({ x, y }) => ({ x: start + size * (x - from), y: drop + size * y }));
  });
}

export function scribble(random, width = random.between(0.6, 1.4)) {
  const turns = random.integer(6, 14);
  const [upright, wild] = [random.chance(0.5), random.chance(0.3)];
  const points = range(turns).map((turn) => {
    const [along, across] = wild ? [random.next(), random.next()] : [turn / (turns - 1), turn % 2];
    return upright ? { x: width * along, y: across } : { x: width * across, y: along };
  });
  return [rounded(jitter(points, 0.08, random))];
}

export function crossedOut(strokes, random) {
  const { width } = boundsOf(strokes.flat());
  const [left, right] = [-random.between(0.2, 0.4), width + random.between(0.2, 0.4)];
  const level = (y) => strokeOf(left, y, right, y);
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

export function circled(strokes, random) {
  const centre = centreOf(boundsOf(strokes.flat()));
  const [start, sweep] = [random.between(0, 7), random.between(5.8, 7)];
  const [radiusX, radiusY] = [random.between(0.7, 1), random.between(0.75, 0.95)];
  const ring = range(20).map((step) => ({
    x: centre.x + radiusX * Math.cos(start + (sweep * step) / 19),
    y: centre.y + radiusY * Math.sin(start + (sweep * step) / 19),
  }));
  return mapPoints([...strokes, ring], ({ x, y }) => ({ x: 0.75 * x, y: 0.75 * y }));
}

/** Anything but one capital from A to E. */
export function notALetter(hands, random) {
  const any = (letters = LETTERS) => capital(hands, random.pick([...letters]), random);
  const sign = () => otherSign(random);
  const makers = [
    sign,
    sign,
    () => lowerCase(random),
    () => lowerCase(random),
    () => inLine([any(), any()], random),
    () => inLine(random.shuffled([any(), random.pick([any, sign])()]), random),
    () => crossedOut(any(), random),
    () => crossedOut(any(), random),
    () => random.pick([() => circled(any(), random), () => scribble(random)])(),
    () => mapPoints(any('BCE'), random.pick(REFLECTIONS)),
  ];
  return random.pick(makers)();
}
