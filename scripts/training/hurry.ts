/** What haste does to pen strokes that are about 1 high. It gives the letter reader more hands than the data has. */
import type { Random } from '../../src/base/random.js';
import { rounded } from '../../src/synth/paint/curves.js';
import type { Stroke } from '../../src/synth/paint/ink.js';
import { boundsOf, centreOf } from '../../src/vision/geometry.js';

const endOf = (stroke: Stroke) => stroke[stroke.length - 1];

/** Each stroke is a little out of place, size and direction, so strokes miss or overshoot each other. */
function loosened(strokes: Stroke[], random: Random) {
  return strokes.map((stroke) => {
    const centre = centreOf(boundsOf(stroke));
    const [size, turn] = [random.normal(1, 0.09), random.normal(0, 0.08)];
    const [middleX, middleY] = [random.normal(centre.x, 0.03), random.normal(centre.y, 0.04)];
    return stroke.map(({ x, y }) => ({
      x: middleX + size * (x - centre.x) - turn * (y - centre.y),
      y: middleY + size * (y - centre.y) + turn * (x - centre.x),
    }));
  });
}

/** The pen leaves the paper late, or lands early: for a part of its way to the next stroke, or for all of it. */
function dragged(strokes: Stroke[], random: Random) {
  const trails = strokes.slice(1).flatMap((next, place) => {
    if (random.chance(0.4)) return [];
    const [from, to] = random.shuffled([endOf(strokes[place]), next[0]]);
    const share = random.chance(0.5) ? 1 : random.between(0.15, 0.5);
    const at = (part: number, deviation: number) => ({
      x: random.normal(from.x + part * (to.x - from.x), deviation),
      y: random.normal(from.y + part * (to.y - from.y), deviation),
    });
    return [rounded([from, at(share / 2, 0.06 * share), at(share, 0)])];
  });
  return [...strokes, ...trails];
}

/** A short flick at the start of the first stroke, or at the end of the last. */
function hooked(strokes: Stroke[], random: Random) {
  const end = random.pick([strokes[0][0], endOf(strokes[strokes.length - 1])]);
  return [...strokes, [end, { x: random.normal(end.x, 0.1), y: random.normal(end.y, 0.1) }]];
}

/** The waist of the character moves up or down, and its top is wider or narrower than its foot. */
function reproportioned(strokes: Stroke[], random: Random) {
  const middle = centreOf(boundsOf(strokes.flat())).x;
  const [waist, taper] = [random.normal(0, 0.055), random.normal(0, 0.22)];
  return strokes.map((stroke) =>
    stroke.map(({ x, y }) => ({
      x: x + taper * (x - middle) * (y - 0.5),
      y: y + waist * Math.sin(Math.PI * y),
    })),
  );
}

export function hurried(strokes: Stroke[], random: Random) {
  let changed = strokes;
  if (changed.length > 1 && random.chance(0.4)) changed = loosened(changed, random);
  if (changed.length > 1 && random.chance(0.2)) changed = dragged(changed, random);
  if (random.chance(0.12)) changed = hooked(changed, random);
  return random.chance(0.6) ? reproportioned(changed, random) : changed;
}
