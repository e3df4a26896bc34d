/** The strokes of one mark, in a frame where the box runs from -0.5 to 0.5 both ways. */
import { range } from '../../base/numbers.js';
import type { Random } from '../../base/random.js';
import type { Point } from '../../vision/geometry.js';
import { jitter, rounded, strokeOf } from './curves.js';
import type { Stroke } from './ink.js';
import type { Student } from './student.js';

/** 0.5 on the outline of the box, less inside it. A hand cuts the corners of a square. */
function reachOf({ x, y }: Point, round: boolean): number {
  const [xx, yy] = [x * x, y * y];
  return Math.sqrt(round ? xx + yy : Math.cbrt(xx * xx * xx + yy * yy * yy));
}

/** Pulls a point back inside the box. */
function confine(point: Point, round: boolean): Point {
  const shrink = Math.min(1, 0.5 / reachOf(point, round));
  return { x: point.x * shrink, y: point.y * shrink };
}

/** Where a line from a point inside the box meets its outline. */
function chordEnd(from: Point, direction: Point, round: boolean): Point {
  let end = from;
  for (let step = 0.4; step > 0.02; step /= 2) {
    const next = { x: end.x + step * direction.x, y: end.y + step * direction.y };
    if (reachOf(next, round) <= 0.5) end = next;
  }
  return end;
}

/** To and fro across the box. */
function hatch({ spacing, slant, sloppiness }: Student, round: boolean, random: Random): Stroke {
  const angle = random.normal(slant, 0.15);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const points: Stroke = [];
  for (let across = -0.55; across < 0.58; across += (spacing / 2) * random.between(0.6, 1.4)) {
    const way = points.length % 2 === 0 ? 1 : -1;
    const middle = confine({ x: -sin * across, y: cos * across }, round);
    const end = chordEnd(middle, { x: way * cos, y: way * sin }, round);
    const overshoot = way * random.normal(0, sloppiness);
    points.push({ x: end.x + overshoot * cos, y: end.y + overshoot * sin });
  }
  return points;
}

/** Round and round, from the outline inwards. */
function spiral({ spacing, sloppiness }: Student, round: boolean, random: Random): Stroke {
  const stepsPerTurn = 9;
  const steps = Math.ceil((0.5 / (0.6 * spacing) + 1) * stepsPerTurn);
  const start = random.between(0, 2 * Math.PI);
  const turns = range(steps).map((step) => {
    const angle = start + (2 * Math.PI * step) / stepsPerTurn;
    const radius = Math.min(0.52, 0.6 * (1 - step / steps));
    return confine({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) }, round);
  });
  return jitter(turns, 0.5 * sloppiness, random);
}

export function fillStrokes(student: Student, round: boolean, random: Random): Stroke[] {
  const strokes = [(student.circles ? spiral : hatch)(student, round, random)];
  if (random.chance(student.secondPassChance)) {
    strokes.push(hatch({ ...student, slant: student.slant + random.between(0.6, 1.6) }, round, random));
  }
  return strokes;
}

export function crossStrokes({ sloppiness }: Student, random: Random): Stroke[] {
  return [1, -1].map((way) =>
    rounded(jitter(strokeOf(-0.45 * way, -0.45, 0, 0, 0.45 * way, 0.45), sloppiness, random)),
  );
}

export function tickStrokes({ sloppiness }: Student, random: Random): Stroke[] {
  const tail = random.between(0.42, 0.68);
  const skeleton = strokeOf(-0.38, -0.02, -0.12, 0.36, 0.14, -0.12, tail, -tail);
  const [start, ...rise] = jitter(skeleton, 0.7 * sloppiness, random);
  return [[start, ...rounded(rise)]];
}
