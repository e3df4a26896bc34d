/** Where the boxes of a block or the cells of a row stand, in one form whether they are evenly spaced or not. */
import { median, range, roundTo } from '../../../base/numbers.js';
import { offsetAt } from '../../../layout/groups.js';
import { type Block, type BoxShape, type CellRow, type Pair, tidy } from '../../../layout/layout.js';
import { type Rect, rectAround } from '../../../vision/geometry.js';

/** The centre of a box is `origin`, plus its group's offset, plus its choice's offset. */
export interface Places {
  origin: Pair;
  choices: Pair[];
  groups: Pair[];
  box: BoxShape;
}

/** Offsets that stray from even steps by less than this share of a box are written as steps. */
const EVEN_SHARE = 0.02;

export const plus = (a: Pair, b: Pair): Pair => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Pair, b: Pair): Pair => [a[0] - b[0], a[1] - b[1]];
export const times = ([x, y]: Pair, factor: number): Pair => [x * factor, y * factor];
export const medianPair = (pairs: Pair[]): Pair => [
  median(pairs.map(([x]) => x)),
  median(pairs.map(([, y]) => y)),
];

/** A step is multiplied by the count, so it keeps one more decimal than a length. Adding 0 makes 0 of -0. */
const tidyPair = ([x, y]: Pair): Pair => [roundTo(x, 3) + 0, roundTo(y, 3) + 0];

export function offsetsOf(count: number, step: Pair, offsets?: Pair[]): Pair[] {
  return range(count).map((index) => offsetAt(index, step, offsets));
}

export function placesOfBlock(block: Block): Places {
  return {
    origin: block.origin,
    choices: offsetsOf(block.labels.length, block.choiceStep, block.choiceOffsets),
    groups: offsetsOf(block.count, block.groupStep, block.groupOffsets),
    box: block.box,
  };
}

export function placesOfCells({ origin, count, step, offsets, cell }: CellRow): Places {
  return {
    origin,
    choices: [[0, 0]],
    groups: offsetsOf(count, step, offsets),
    box: { shape: 'square', ...cell },
  };
}

/** The rectangles of the boxes, group by group. `shapes` has one for each choice, where they differ. */
export function rectsOf({ origin, choices, groups, box }: Places, shapes?: BoxShape[]): Rect[][] {
  return groups.map((group) =>
    choices.map((choice, index) => {
      const [x, y] = plus(origin, plus(group, choice));
      const { width, height } = shapes?.[index] ?? box;
      return rectAround({ x, y }, width, height);
    }),
  );
}

/** The mean step from one offset to the next, or `otherwise` where there is only one. */
export function meanStep(offsets: Pair[], otherwise: Pair): Pair {
  const last = offsets.length - 1;
  return last > 0 ? times(minus(offsets[last], offsets[0]), 1 / last) : otherwise;
}

/** The offsets as a layout file has them: a step, and the offsets from the first only where they are uneven. */
function spacingOf(all: Pair[], box: BoxShape, otherwise: Pair): { step: Pair; offsets?: Pair[] } {
  const offsets = all.map((offset) => minus(offset, all[0]));
  const step = meanStep(offsets, otherwise);
  const tolerance = EVEN_SHARE * Math.min(box.width, box.height);
  const isEven = offsets.every(
    (offset, index) => Math.hypot(...minus(offset, times(step, index))) < tolerance,
  );
  return { step: tidyPair(step), offsets: isEven ? undefined : offsets.map(tidyPair) };
}

const firstCentre = ({ origin, choices, groups }: Places) =>
  tidyPair(plus(origin, plus(choices[0], groups[0])));

export const tidyBox = (box: BoxShape): BoxShape => ({
  ...box,
  width: tidy(box.width),
  height: tidy(box.height),
});

/** The block with its boxes at these places. The caller sees to it that there is a label for each choice. */
export function blockAt<Kind extends Block>(block: Kind, places: Places): Kind {
  const choices = spacingOf(places.choices, places.box, block.choiceStep);
  const groups = spacingOf(places.groups, places.box, block.groupStep);
  return {
    ...block,
    count: places.groups.length,
    origin: firstCentre(places),
    choiceStep: choices.step,
    groupStep: groups.step,
    box: tidyBox(places.box),
    choiceOffsets: choices.offsets,
    groupOffsets: groups.offsets,
  };
}

export function cellsAt(row: CellRow, places: Places): CellRow {
  const { step, offsets } = spacingOf(places.groups, places.box, row.step);
  const { width, height } = tidyBox(places.box);
  return {
    ...row,
    count: places.groups.length,
    origin: firstCentre(places),
    step,
    offsets,
    cell: { width, height },
  };
}

/** The first `count` offsets. If there are too few, more follow at their usual step, which a gap does not lengthen. */
export function withCount(offsets: Pair[], count: number, otherwise: Pair): Pair[] {
  const last = offsets.length - 1;
  const steps = range(last).map((index) => minus(offsets[index + 1], offsets[index]));
  const step = last > 0 ? medianPair(steps) : otherwise;
  return range(count).map((index) => offsets[index] ?? plus(offsets[last], times(step, index - last)));
}
