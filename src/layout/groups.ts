import { type Point, type Rect, rectAround, unionOf } from '../vision/geometry.js';
import { type Block, isQuestionBlock, type Layout } from './layout.js';

export interface Box {
  label: string;
  centre: Point;
  rect: Rect;
}

/** The boxes of one question, or of one character of a field, placed on the page in the layout's units. */
export interface Group {
  /** Its place in `groupsOf(layout)`. */
  index: number;
  block: Block;
  boxes: Box[];
  /** Around the boxes alone. */
  bounds: Rect;
  question?: number;
  field?: string;
  numberArea?: Rect;
  marginArea?: Rect;
}

export type QuestionGroup = Group & { question: number };

const expanded = new WeakMap<Layout, Group[]>();

function expandGroup(block: Block, place: number): Omit<Group, 'index'> {
  const [x, y] = block.origin.map((start, axis) => start + place * block.groupStep[axis]);
  const boxes = block.labels.map((label, choice) => {
    const centre = { x: x + choice * block.choiceStep[0], y: y + choice * block.choiceStep[1] };
    return { label, centre, rect: rectAround(centre, block.box.width, block.box.height) };
  });
  const common = { block, boxes, bounds: unionOf(boxes.map((box) => box.rect)) };
  if (!isQuestionBlock(block)) return { ...common, field: block.field };
  const placed = (area?: Rect) => area && { ...area, x: x + area.x, y: y + area.y };
  return {
    ...common,
    question: block.first + place * (block.increment ?? 1),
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
