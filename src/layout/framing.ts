/** Which part of a sheet a person is shown for one question or field. */
import type { Group } from './groups.js';
import { grow, type Rect, unionOf } from '../vision/geometry.js';

/** In box heights: enough to clear the marks. A margin's area is already as tall as its row. */
const CLEARANCE = { x: 0.3, y: 0.25 };
/** In box heights. Writing strays into the rows above and below, and a number may stand to the left. */
const SURROUNDINGS = { x: 1.5, y: 1.6 };

/** In box heights. Forms have a digit written above its column, and that is what settles a doubt on an ID. */
const WRITING_HEIGHT = 2.5;

/** In the layout's units. */
export interface Framing {
  /** Around the boxes, the number and the writing. */
  area: Rect;
  /** What a picture shows: the area with its surroundings. */
  view: Rect;
}

/** Whether a group's boxes stand one below another. */
export function runsDown({ block }: Group): boolean {
  const [x, y] = block.choiceOffsets?.at(-1) ?? block.choiceStep;
  return Math.abs(y) > Math.abs(x);
}

/** Its boxes, its number, and wherever a student writes for it. */
export function areasOf(group: Group): Rect[] {
  const { bounds, numberArea, marginArea, field, block } = group;
  const height = WRITING_HEIGHT * block.box.height;
  const writing =
    field !== undefined && runsDown(group) ? { ...bounds, y: bounds.y - height, height } : undefined;
  return [bounds, numberArea, marginArea, writing].filter((area) => area !== undefined);
}

/** `areas` are those of `group` and of any others that are shown with it. */
export function framingOf(group: Group, areas = areasOf(group)): Framing {
  const { height } = group.block.box;
  const area = grow(unionOf(areas), CLEARANCE.x * height, group.marginArea ? 0 : CLEARANCE.y * height);
  return { area, view: grow(area, SURROUNDINGS.x * height, SURROUNDINGS.y * height) };
}
