/** The strokes of one mark, in a frame where the box runs from -0.5 to 0.5 both ways. */
import { range } from '../../base/numbers.js';
import type { Random } from '../../base/random.js';
import type { Point } from '../../vision/geometry.js';
import { jitter, rounded, skeletonStrokes, strokeOf } from './curves.js';
import type { Stroke } from './ink.js';
import { wordStrokes } from './letters.js';
import type { Student } from './student.js';
import type { MarkStyle } from './styles.js';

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

function fillStrokes(student: Student, round: boolean, random: Random): Stroke[] {
  const strokes = [(student.circles ? spiral : hatch)(student, round, random)];
  if (random.chance(student.secondPassChance)) {
    strokes.push(hatch({ ...student, slant: student.slant + random.between(0.6, 1.6) }, round, random));
  }
  return strokes;
}

function crossStrokes({ sloppiness }: Student, random: Random): Stroke[] {
  return [1, -1].map((way) =>
    rounded(jitter(strokeOf(-0.45 * way, -0.45, 0, 0, 0.45 * way, 0.45), sloppiness, random)),
  );
}

function tickStrokes({ sloppiness }: Student, random: Random): Stroke[] {
  const tail = random.between(0.42, 0.68);
  const skeleton = strokeOf(-0.38, -0.02, -0.12, 0.36, 0.14, -0.12, tail, -tail);
  const [start, ...rise] = jitter(skeleton, 0.7 * sloppiness, random);
  return [[start, ...rounded(rise)]];
}

function slashStrokes({ slant, sloppiness }: Student, random: Random): Stroke[] {
  const angle = random.normal(slant, 0.1);
  const [x, y] = [0.58 * Math.cos(angle), 0.58 * Math.sin(angle)];
  return [rounded(jitter(strokeOf(-x, -y, 0, 0, x, y), 0.6 * sloppiness, random))];
}

/** Once round, with a gap or an overlap where the pen began. */
function ringStrokes({ sloppiness }: Student, random: Random): Stroke[] {
  const [start, turns, flatness] = [
    random.between(0, 2 * Math.PI),
    random.between(0.9, 1.2),
    random.normal(1, 0.05),
  ];
  const points = range(13).map((step) => {
    const angle = start + (2 * Math.PI * turns * step) / 12;
    return { x: (0.52 * Math.cos(angle)) / flatness, y: 0.52 * Math.sin(angle) * flatness };
  });
  return [rounded(jitter(points, 0.3 * sloppiness, random))];
}

/** A fill of one half of the box: the left or right, or for a student who slants little the upper. */
function halfStrokes(student: Student, round: boolean, random: Random): Stroke[] {
  const squeeze = ({ x, y }: Point) =>
    Math.abs(student.slant) < 0.5
      ? { x, y: y / 2 - 0.22 }
      : { x: x / 2 + 0.22 * Math.sign(student.slant), y };
  return fillStrokes(student, round, random).map((stroke) => stroke.map(squeeze));
}

/** For `skeletonStrokes`: the box runs from 0 to 10. */
const SKELETONS: Partial<Record<MarkStyle, string>> = {
  underline: '0 11.3 5 11.3 10 11.3',
  star: '5 0 5 10, 0.5 2.5 9.5 7.5, 9.5 2.5 0.5 7.5',
  plus: '5 0 5 10, 0 5 10 5',
  triangle: '5 0.5 9.5 9 0.5 9 5 0.5',
  wave: '0 7 2 2 4 8 6 2 8 8 10 3',
  frame: '0 0 10 0 10 10 0 10 0 0',
  hash: '4 -1 2.5 11, 7.5 -1 6 11, -1 3.3 11 3.3, -1 6.7 11 6.7',
  heart: '5 11.5 0.5 6.5 -1 3 0 0 2.5 -1 5 2 7.5 -1 10 0 11 3 9.5 6.5 5 11.5',
};

const centred = (stroke: Stroke, x: number) => stroke.map((point) => ({ x: point.x - x, y: point.y - 0.5 }));

/** One mark in the student's style, before it is brought to the student's size. */
export function markStrokes(student: Student, label: string, round: boolean, random: Random): Stroke[] {
  const { style, doodle, sloppiness } = student;
  const skeleton = SKELETONS[style];
  if (doodle) return doodle.map((stroke) => rounded(jitter(stroke, sloppiness, random)));
  if (skeleton)
    return skeletonStrokes(skeleton).map((stroke) => jitter(centred(stroke, 0.5), 0.5 * sloppiness, random));
  if (style === 'letter') return wordStrokes([label], random).map((stroke) => centred(stroke, 0.4));
  if (style === 'cross' || style === 'small-cross') return crossStrokes(student, random);
  if (style === 'tick') return tickStrokes(student, random);
  if (style === 'slash') return slashStrokes(student, random);
  if (style === 'ring') return ringStrokes(student, random);
  return (style === 'half' ? halfStrokes : fillStrokes)(student, round, random);
}
