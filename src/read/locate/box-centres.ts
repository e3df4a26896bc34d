/** A form set in a word processor's table is no exact lattice: whole columns and rows stand a little aside. */
import { groupBy } from '../../base/collections.js';
import { median } from '../../base/numbers.js';
import { groupsOf, type ShapedBox } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { Point } from '../../vision/geometry.js';
import type { FlatPage } from '../../vision/flat-page.js';
import { findShift, ROW_REACH } from './box-template.js';
import type { Placement } from '../placement.js';

const NO_SHIFT = { x: 0, y: 0 };

/** Zero takes part, so that one or two marks that overrun their boxes move nothing. */
function typical(shifts: (Point | null)[]): Point {
  const known = [NO_SHIFT, ...shifts.filter((shift) => shift !== null)];
  return { x: median(known.map(({ x }) => x)), y: median(known.map(({ y }) => y)) };
}

/** Where each box lies: at its place in the lattice, moved by what its column has in common, and then its row. */
export function boxCentres(page: FlatPage, layout: Layout, placement: Placement): Map<ShapedBox, Point> {
  const centres = new Map<ShapedBox, Point>();
  for (const [{ labels }, groups] of groupBy(groupsOf(layout), (group) => group.block)) {
    const seen = groups.map(({ boxes, index }) =>
      boxes.map((each) =>
        findShift(page, {
          mapping: placement.groups[index],
          boxes: [each],
          box: each.shape,
          reach: ROW_REACH,
        }),
      ),
    );
    const columns = labels.map((_, choice) => typical(seen.map((row) => row[choice])));
    for (const [place, { boxes }] of groups.entries()) {
      const row = typical(
        seen[place].map((shift, i) => shift && { x: shift.x - columns[i].x, y: shift.y - columns[i].y }),
      );
      boxes.forEach((each, i) =>
        centres.set(each, {
          x: each.centre.x + columns[i].x + row.x,
          y: each.centre.y + columns[i].y + row.y,
        }),
      );
    }
  }
  return centres;
}
