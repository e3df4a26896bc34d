/** Writes what was found in a view as a layout's blocks, in millimetres. Even grids get steps, and others offsets. */
import { groupBy, splitWhere } from '../../base/collections.js';
import { mean, range, roundTo, sum } from '../../base/numbers.js';
import { type FieldBlock, type Pair, type QuestionBlock, tidy } from '../../layout/layout.js';
import { distance, type Point, type Rect } from '../../vision/geometry.js';
import { project, scaleAt } from '../../vision/homography.js';
import { placedAt } from '../grids/grid.js';
import type { Field } from '../meaning/fields.js';
import type { Numbered } from '../meaning/numbering.js';
import type { Line, Part } from '../meaning/part.js';
import { agreeingWith } from '../print/sequence.js';
import type { Paper } from './paper.js';

/** Boxes that stray from an even line by less than this share of their size are written as even. */
const EVEN_SHARE = 0.09;
/** Numbers are given to the reader as evidence if this share of them was legible here. */
const LEGIBLE_SHARE = 0.5;

const scaleOf = (paper: Paper) => scaleAt(paper.fromView, { x: 0, y: 0 });
const less = (a: Point, b: Point) => ({ x: a.x - b.x, y: a.y - b.y });

export function onPaper(area: Rect, paper: Paper): Rect {
  const { x, y } = project(paper.fromView, area);
  const scale = scaleOf(paper);
  return { x: tidy(x), y: tidy(y), width: tidy(area.width * scale), height: tidy(area.height * scale) };
}

/** The even line through the points, and whether they keep to it. A step that is nearly level or upright is made so. */
function evenLine(points: Point[], tolerance: number): { start: Point; step: Point; isEven: boolean } {
  const places = range(points.length).map((place) => place - (points.length - 1) / 2);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const slope =
      sum(points.map((point, at) => places[at] * point[axis])) / sum(places.map((place) => place ** 2));
    const step = Math.abs(slope) * (points.length - 1) > tolerance ? slope : 0;
    return { step, start: mean(points.map((point) => point[axis])) + places[0] * step };
  });
  const isEven = points.every(
    (point, at) => distance(point, { x: x.start + at * x.step, y: y.start + at * y.step }) < tolerance,
  );
  return { start: isEven ? { x: x.start, y: y.start } : points[0], step: { x: x.step, y: y.step }, isEven };
}

/** @param lines Alike in their labels and in how their boxes stand. */
function latticeOf({ grid: { box }, way }: Part, lines: Line[], paper: Paper): Omit<FieldBlock, 'field'> {
  const scale = scaleOf(paper);
  const tolerance = EVEN_SHARE * Math.sqrt(box.width * box.height);
  const [{ boxes, labels }] = lines;
  const starts = lines.map((line) => line.boxes[0]);
  const [choices, groups] = [evenLine(boxes, tolerance), evenLine(starts, tolerance)];
  const origin = project(paper.fromView, less(groups.start, less(boxes[0], choices.start)));
  // A step is multiplied by the count, so it keeps one more decimal. Adding 0 makes 0 of -0.
  const pair = ({ x, y }: Point, decimals: number): Pair => [
    roundTo(x * scale, decimals) + 0,
    roundTo(y * scale, decimals) + 0,
  ];
  const offsets = (points: Point[]) => points.map((point) => pair(less(point, points[0]), 2));
  const lone = [
    { x: 1.5 * box.width, y: 0 },
    { x: 0, y: 1.5 * box.height },
  ];
  const [loneChoice, loneGroup] = way === 'across' ? lone : lone.reverse();
  return {
    count: lines.length,
    labels,
    origin: [tidy(origin.x), tidy(origin.y)],
    choiceStep: pair(boxes.length > 1 ? choices.step : loneChoice, 3),
    groupStep: pair(lines.length > 1 ? groups.step : loneGroup, 3),
    box: { ...box, width: tidy(box.width * scale), height: tidy(box.height * scale) },
    ...(!choices.isEven && { choiceOffsets: offsets(boxes) }),
    ...(!groups.isEven && { groupOffsets: offsets(starts) }),
  };
}

/** Equal for lines that one block can hold. */
function patternOf({ boxes, labels, start }: Line): string {
  return `${labels} ${boxes.flatMap((box) => Object.values(less(box, start)).map(Math.round))}`;
}

/** One block, or several where the lines differ. Lines that alternate make two blocks that interleave. */
export function questionBlocks(part: Numbered, margin: Rect | null, paper: Paper): QuestionBlock[] {
  const { lines, numbers } = part;
  const printedFirst = part.printedFirst ?? part.first;
  const isLegible =
    agreeingWith(numbers.texts.map(Number), printedFirst, part.increment) >= LEGIBLE_SHARE * lines.length;
  const runs = [...groupBy(range(lines.length), (place) => patternOf(lines[place])).values()].flatMap(
    (places) =>
      splitWhere(places, (place, run) => {
        const step = place - run[run.length - 1];
        return run.length > 1 ? step !== run[1] - run[0] : step > 2;
      }),
  );
  return runs
    .sort((a, b) => a[0] - b[0])
    .map((run) => {
      const line = lines[run[0]];
      const increment = part.increment * (run.length > 1 ? run[1] - run[0] : 1);
      const fromFirstBox = (area: Rect) => {
        const { x, y, width, height } = placedAt(area, less(line.start, line.boxes[0]));
        const [left, top, wide, high] = [x, y, width, height].map((length) => tidy(length * scaleOf(paper)));
        return { x: left, y: top, width: wide, height: high };
      };
      return {
        first: part.first + run[0] * part.increment,
        ...(increment > 1 && { increment }),
        ...(part.printedFirst !== undefined && { printedFirst: printedFirst + run[0] * part.increment }),
        ...latticeOf(
          part,
          run.map((place) => lines[place]),
          paper,
        ),
        ...(numbers.area && isLegible && { number: fromFirstBox(numbers.area) }),
        ...(margin && { margin: fromFirstBox(margin) }),
      };
    });
}

export function fieldBlocks(field: Field, paper: Paper): FieldBlock[] {
  return splitWhere(field.lines, (line, [first]) => patternOf(line) !== patternOf(first)).map((lines) => ({
    field: field.name,
    ...(field.role === 'name' && { role: field.role }),
    ...latticeOf(field, lines, paper),
  }));
}
