/** Writes what was found in a view as a layout's blocks, in millimetres. */
import { roundTo } from '../base/numbers.js';
import type { Point, Rect } from '../vision/geometry.js';
import { project, scaleAt } from '../vision/homography.js';
import { type FieldBlock, type Pair, type QuestionBlock, tidy } from '../layout/layout.js';
import { centreAt, inRowOrder } from './grid.js';
import type { Numbered } from './numbering.js';
import type { Paper } from './paper.js';
import { groupCount, type Part } from './part.js';
import { agreeingWith } from './sequence.js';

export interface Field extends Part {
  name: string;
}

/** A line that strays from the axis by less than this share of a box, end to end, is straight. */
const STRAIGHT_SHARE = 0.12;
/** Numbers are given to the reader as evidence if this share of them was legible here. */
const LEGIBLE_SHARE = 0.5;

const scaleOf = (paper: Paper) => scaleAt(paper.fromView, { x: 0, y: 0 });

function latticeOf(part: Part, paper: Paper): Omit<FieldBlock, 'field'> {
  const { grid } = part;
  const { box, columns, rows } = grid;
  const scale = scaleOf(paper);
  const straight = (drift: number, count: number) =>
    Math.abs(drift) * (count - 1) < STRAIGHT_SHARE * box.height ? 0 : drift;
  const across = { x: grid.across.x, y: straight(grid.across.y, columns) };
  const down = { x: straight(grid.down.x, rows), y: grid.down.y };
  // Straightening turns the grid about its middle.
  const [column, row] = [(columns - 1) / 2, (rows - 1) / 2];
  const { x, y } = project(
    paper.fromView,
    centreAt({ ...grid, origin: centreAt(grid, column, row), across, down }, -column, -row),
  );
  // A step is multiplied by the count, so it keeps one more decimal. Adding 0 makes 0 of -0.
  const step = (by: Point): Pair => [roundTo(by.x * scale, 3) + 0, roundTo(by.y * scale, 3) + 0];
  const [choiceStep, groupStep] = (part.choicesRun === 'across' ? [across, down] : [down, across]).map(step);
  return {
    count: groupCount(part),
    labels: part.labels,
    origin: [tidy(x), tidy(y)],
    choiceStep,
    groupStep,
    box: { shape: box.shape, width: tidy(box.width * scale), height: tidy(box.height * scale) },
  };
}

export function questionBlock(part: Numbered, margin: Rect | null, paper: Paper): QuestionBlock {
  const { first, increment } = part;
  const scale = scaleOf(paper);
  const scaled = ({ x, y, width, height }: Rect) => ({
    x: tidy(x * scale),
    y: tidy(y * scale),
    width: tidy(width * scale),
    height: tidy(height * scale),
  });
  const { area, texts } = part.numbers[part.choicesRun];
  const isLegible = agreeingWith(texts.map(Number), first, increment) >= LEGIBLE_SHARE * texts.length;
  return {
    first,
    ...(increment > 1 && { increment }),
    ...latticeOf(part, paper),
    ...(area && isLegible && { number: scaled(area) }),
    ...(margin && { margin: scaled(margin) }),
  };
}

export function fieldBlock(field: Field, paper: Paper): FieldBlock {
  return { field: field.name, ...latticeOf(field, paper) };
}

/** In reading order: `studentId`, `digits2` and on; `letters1` and on; `choice1` and on. */
export function nameFields(parts: Part[]): Field[] {
  return (['digits', 'letters', 'choice'] as const).flatMap((role) =>
    inRowOrder(parts.filter((part) => part.role === role)).map((part, place) => ({
      ...part,
      name: role === 'digits' && place === 0 ? 'studentId' : `${role}${place + 1}`,
    })),
  );
}
