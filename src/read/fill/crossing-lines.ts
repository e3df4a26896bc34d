/** Scanner streaks, folds, shadow edges and long stray strokes run straight through a box and on. No mark does. */
import { range } from '../../base/numbers.js';
import type { Point } from '../../vision/geometry.js';
import { darkest } from '../../vision/grey-morphology.js';
import type { GreyImage } from '../../vision/image.js';
import { withKernels } from '../../vision/kernels.js';
import { levelsAt } from '../../vision/levels.js';
import type { EmptyBox } from './box-ink.js';
import { BOX_SAMPLES, PATCH_SIDE, type Zones } from './box-patch.js';

/** A line must go on for most of a box's side beyond the box, both ways. In samples. */
export const LINE_SURROUND = BOX_SAMPLES;
const REACH = BOX_SAMPLES / 2 + LINE_SURROUND - 5;
/** With the ink widened by a sample, a line stays on its course from one direction to the next. */
const DIRECTIONS = 60;
/** A line is this much darker than the paper all along. */
const LEAST_CONTRAST = 22;
/** It also keeps this share of the depth of the ink in the box, which blur in the gap between two boxes does not. */
const LEAST_DEPTH_SHARE = 0.6;
/** A line leads to another box if it passes within this slope of the way there. */
const LEADING_SLOPE = 0.08;
/** The steepest arm of a tick leans by more than this, about 20°. */
const LEAST_SLANT_SINE = 0.34;
const WIDEST_OFFSET = BOX_SAMPLES / 2;
/** A box may be crossed by a streak and a fold, or more. */
const MOST_LINES = 3;

export interface Line {
  normalX: number;
  normalY: number;
  /** The offsets from the box's centre, along the normal, at which the line is dark. */
  offsets: number[];
}

const NORMALS = range(DIRECTIONS).map((step) => {
  const angle = (step * Math.PI) / DIRECTIONS;
  return { x: Math.cos(angle), y: Math.sin(angle) };
});
const OFFSETS = range(2 * WIDEST_OFFSET + 1).map((step) => step - WIDEST_OFFSET);

/** For each direction, where a square patch is no lighter than `level` all along. */
function linesIn(patch: GreyImage, level: number): Line[] {
  return withKernels((work) => {
    const pixels = work.source(patch);
    return NORMALS.map(({ x, y }) => {
      const dark = work.run.darkOffsets({
        image: pixels,
        side: patch.width,
        normalX: x,
        normalY: y,
        widest: WIDEST_OFFSET,
        reach: REACH,
        level,
      });
      return {
        normalX: x,
        normalY: y,
        offsets: dark === 0 ? [] : OFFSETS.filter((_, bit) => (dark >> bit) & 1),
      };
    });
  });
}

/** A line also passes at the directions next to its own, with fewer offsets. */
function widest(lines: Line[]): Line[] {
  const widthAt = (step: number) => lines[(step + DIRECTIONS) % DIRECTIONS].offsets.length;
  return lines
    .filter((_, step) => widthAt(step) > widthAt(step - 1) && widthAt(step) >= widthAt(step + 1))
    .sort((a, b) => b.offsets.length - a.offsets.length)
    .slice(0, MOST_LINES);
}

/** The lines through a box, from its patch with `LINE_SURROUND` and the depth of its ink. */
export function findCrossingLines(wide: GreyImage, depth: number): Line[] {
  const widened = darkest(wide, 1);
  const level = levelsAt(widened, 0.75)[0] - Math.max(LEAST_CONTRAST, 255 * LEAST_DEPTH_SHARE * depth);
  return widest(linesIn(widened, level));
}

/** A line through one box as it goes on through another, `way` from it; null if it does not lead there. */
export function continuedLine({ normalX, normalY, offsets }: Line, way: Point): Line | null {
  const length = Math.hypot(way.x, way.y);
  if (Math.abs(way.x * normalX + way.y * normalY) > LEADING_SLOPE * length) return null;
  const side = Math.sign(way.x * normalY - way.y * normalX) / length;
  return { normalX: -side * way.y, normalY: side * way.x, offsets };
}

/** Whether a line may be, or hide, the arm of a tick or a cross. Folds and streaks run along the page. */
export function isSlanted({ normalX, normalY }: Line): boolean {
  return Math.min(Math.abs(normalX), Math.abs(normalY)) > LEAST_SLANT_SINE;
}

/** The empty box with no weight on the lines, and the share of the weight that is left. */
export function withoutLines(
  lines: Line[],
  empty: EmptyBox,
  zones: Zones,
): { empty: EmptyBox; left: number } {
  const weights = empty.weights.slice();
  let left = 0;
  for (const at of zones.inside) {
    const x = (at % PATCH_SIDE) + 0.5 - PATCH_SIDE / 2;
    const y = Math.floor(at / PATCH_SIDE) + 0.5 - PATCH_SIDE / 2;
    const crossed = lines.some(({ normalX, normalY, offsets }) =>
      offsets.some((offset) => Math.abs(x * normalX + y * normalY - offset) < 1.3),
    );
    if (crossed) weights[at] = 0;
    left += weights[at];
  }
  return { empty: left > 0 ? { ...empty, weights: weights.map((weight) => weight / left) } : empty, left };
}
