/** Which part of a sheet a person is shown for one question or field. */
import type { Group } from '../layout/groups.js';
import { grow, type Rect, unionOf } from '../vision/geometry.js';

/** In box heights: enough to clear the marks. A margin's area is already as tall as its row. */
const CLEARANCE = { x: 0.3, y: 0.25 };
/** In box heights. Writing strays into the rows above and below, and a number may stand to the left. */
const SURROUNDINGS = { x: 1.5, y: 1.6 };

/** In the layout's units. */
export interface Framing {
  /** Around the boxes, the number and the margin. */
  area: Rect;
  /** What a picture shows: the area with its surroundings. */
  view: Rect;
}

export function areasOf({ bounds, numberArea, marginArea }: Group): Rect[] {
  return [bounds, numberArea, marginArea].filter((area) => area !== undefined);
}

/** `areas` are those of `group` and of any others that are shown with it. */
export function framingOf(group: Group, areas = areasOf(group)): Framing {
  const { height } = group.block.box;
  const area = grow(unionOf(areas), CLEARANCE.x * height, group.marginArea ? 0 : CLEARANCE.y * height);
  return { area, view: grow(area, SURROUNDINGS.x * height, SURROUNDINGS.y * height) };
}
