/**
 * Finds the boxes that are drawn like the form's main ones but smaller, larger or crowded by rules and digits, as an
 * ID's often are. They touch other print, so they are no shapes of their own, and only their outline gives them away.
 */
import { mean } from '../../base/numbers.js';
import type { BoxShape } from '../../layout/layout.js';
import { distance, type Point } from '../../vision/geometry.js';
import { PointIndex } from '../../vision/point-index.js';
import type { View } from '../view.js';
import { type BoxKind, distinctKinds, kindOf } from './box-kinds.js';
import { BoxPicture, type Pattern, type Peak, SAMPLES } from './box-picture.js';
import { latticesOf, type Shape } from './shapes.js';

/** Of the main boxes' size. An outline is matched within about a tenth of its size. */
const SCALES = [0.72, 0.85, 1, 1.2];
/** Chance gives the first correlation often, but not in a lattice or a long line, and the second not in a short one. */
const [LATTICE_MATCH, LINE_MATCH] = [0.45, 0.62];
const [FEWEST_IN_LATTICE, FEWEST_IN_LINE, LONG_LINE] = [15, 4, 9];
/** In boxes: the most from one box of a line to the next, and how far one may be from its even place. */
const [LONGEST_STEP, TOLERANCE] = [2.6, 0.15];

/** A thin dark line, with the paper on both its sides. */
const OUTLINE: Pattern = (_, reach) =>
  reach > 0.64 ? -Math.exp(-(((reach - 0.93) * SAMPLES) ** 2) / 6) : null;

type Matched = Shape & Peak;

function evenLines(shapes: Matched[]): Matched[][] {
  const index = new PointIndex(shapes, 64);
  return shapes.flatMap((first) =>
    (['x', 'y'] as const).flatMap((axis) => {
      const slack = TOLERANCE * first.size;
      const isNext = (other: Point) =>
        other[axis] - first[axis] > Math.max(first.size, distance(first, other) - slack / 6);
      const second = index.nearest(first, LONGEST_STEP * first.size, isNext);
      const line = [first];
      for (let next = second; second && next;) {
        line.push(next);
        next = index.nearest({ x: next.x + second.x - first.x, y: next.y + second.y - first.y }, slack);
      }
      return line.length >= FEWEST_IN_LINE ? [line] : [];
    }),
  );
}

/** @param known The centres of the boxes that were found already. */
export function furtherKinds(view: View, main: BoxShape, known: Point[]): BoxKind[] {
  const mainSize = Math.sqrt(main.width * main.height);
  const taken = new PointIndex(known, 2 * mainSize);
  const sets = SCALES.flatMap((scale) => {
    const [width, height, size] = [main.width, main.height, mainSize].map((length) => scale * length);
    const shapes = new BoxPicture(view, { shape: main.shape, width, height })
      .peaksOf(OUTLINE, LATTICE_MATCH)
      .filter((peak) => !taken.nearest(peak, 0.45 * (size + mainSize)))
      .map((peak): Matched => ({ ...peak, width, height, size, material: 'outline', covariance: [0, 0, 0] }));
    const index = new PointIndex(shapes, size);
    const best = shapes.filter((one) => !index.nearest(one, 0.8 * size, ({ match }) => match > one.match));
    return [
      ...latticesOf(best)
        .filter(({ length }) => length >= FEWEST_IN_LATTICE)
        .map((lattice) => lattice.map(({ blob }) => blob as Matched)),
      ...evenLines(best).filter(
        (line) => line.length >= LONG_LINE || mean(line.map(({ match }) => match)) > LINE_MATCH,
      ),
    ];
  });
  // The same boxes are matched at two scales, and the paper between four boxes resembles a fifth.
  const weightOf = (set: Matched[]) => set.length * mean(set.map(({ match }) => match)) ** 2;
  const kinds: BoxKind[] = [];
  for (const set of sets.sort((a, b) => weightOf(b) - weightOf(a))) {
    const index = new PointIndex(
      kinds.flatMap(({ members }) => members),
      mainSize,
    );
    if (set.filter((one) => index.nearest(one, 1.2 * one.size)).length > set.length / 3) continue;
    const kind = kindOf(view, set);
    if (kind?.shape === main.shape && !kind.outline) kinds.push(kind);
  }
  return distinctKinds(kinds);
}
