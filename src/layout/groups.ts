import { type Point, type Rect, rectAround, unionOf } from '../vision/geometry.js';
import { type Block, type BoxShape, isQuestionBlock, type Layout, type Pair } from './layout.js';

export interface Box {
  label: string;
  centre: Point;
  rect: Rect;
}

export interface ShapedBox extends Box {
  /** Its own shape, which need not be its block's `box`. */
  shape: BoxShape;
}

/** The boxes of one question, or of one character of a field, placed on the page in the layout's units. */
export interface Group {
  /** Its place in `groupsOf(layout)`. */
  index: number;
  block: Block;
  boxes: ShapedBox[];
  /** Around the boxes alone. */
  bounds: Rect;
  question?: number;
  /** The number that is printed beside the question. As a rule it is `question`. */
  printedNumber?: number;
  field?: string;
  numberArea?: Rect;
  marginArea?: Rect;
}

export type QuestionGroup = Group & { question: number };

const expanded = new WeakMap<Layout, Group[]>();

/** Where item `index` of a row stands from the row's start: at its own offset if there are any, else at even steps. */
export function offsetAt(index: number, step: Pair, offsets?: Pair[]): Pair {
  return offsets?.[index] ?? [index * step[0], index * step[1]];
}

function expandGroup(block: Block, place: number): Omit<Group, 'index'> {
  const groupOffset = offsetAt(place, block.groupStep, block.groupOffsets);
  const [x, y] = block.origin.map((start, axis) => start + groupOffset[axis]);
  const boxes = block.labels.map((label, choice) => {
    const [dx, dy] = offsetAt(choice, block.choiceStep, block.choiceOffsets);
    const [centre, shape] = [{ x: x + dx, y: y + dy }, block.boxes?.[choice] ?? block.box];
    return { label, centre, rect: rectAround(centre, shape.width, shape.height), shape };
  });
  const common = { block, boxes, bounds: unionOf(boxes.map((box) => box.rect)) };
  if (!isQuestionBlock(block)) return { ...common, field: block.field };
  const placed = (area?: Rect) => area && { ...area, x: x + area.x, y: y + area.y };
  return {
    ...common,
    question: block.first + place * (block.increment ?? 1),
    printedNumber: (block.printedFirst ?? block.first) + place * (block.increment ?? 1),
    numberArea: placed(block.number),
    marginArea: placed(block.margin),
  };
}

/** Every group of the layout, block by block. The result is cached, so treat a layout as immutable. */
export function groupsOf(layout: Layout): Group[] {
  let groups = expanded.get(layout);
  if (!groups) {
    groups = layout.blocks
      .flatMap((block) => Array.from({ length: block.count }, (_, place) => expandGroup(block, place)))
      .map((group, index) => ({ ...group, index }));
    expanded.set(layout, groups);
  }
  return groups;
}

/** The layout's questions, by rising number. */
export function questionsOf(layout: Layout): QuestionGroup[] {
  return groupsOf(layout)
    .filter((group): group is QuestionGroup => group.question !== undefined)
    .sort((a, b) => a.question - b.question);
}
