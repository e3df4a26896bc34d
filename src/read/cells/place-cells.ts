import { cellsOfRow } from '../../layout/cells.js';
import { groupsOf } from '../../layout/groups.js';
import type { CellRow, Layout } from '../../layout/layout.js';
import { centreOf, distance, type Rect } from '../../vision/geometry.js';
import type { Homography } from '../../vision/homography.js';
import type { Placement } from '../placement.js';

/** A cell in the layout's units, and the mapping from those to the image. */
export interface PlacedCell {
  rect: Rect;
  mapping: Homography;
}

/** The mapping of the boxes nearest to an area, which follows curled paper. That of the page if it has no boxes. */
export function mappingNear(layout: Layout, placement: Placement, area: Rect): Homography {
  const centre = centreOf(area);
  let [nearest, least] = [placement.page, Infinity];
  for (const { index, bounds } of groupsOf(layout)) {
    const away = distance(centre, centreOf(bounds));
    if (away < least) [nearest, least] = [placement.groups[index], away];
  }
  return nearest;
}

export function placeCells(layout: Layout, placement: Placement, row: CellRow): PlacedCell[] {
  return cellsOfRow(row).map(({ rect }) => ({ rect, mapping: mappingNear(layout, placement, rect) }));
}
