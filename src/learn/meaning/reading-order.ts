/** The orders in which a person may read the blocks of a page. */
import { splitWhere } from '../../base/collections.js';
import { median } from '../../base/numbers.js';
import { extentOf, type Grid } from '../grids/grid.js';

type Placed = { grid: Grid };

/** Blocks whose corners are within this many boxes of each other stand in one column, or one row. */
const LANE_BOXES = 2.5;
/** A gap across the page that is this many times the usual one parts two sections. */
const SECTION_GAP = 1.3;

function lanesOf<T extends Placed>(items: T[], major: 'x' | 'y', minor: 'x' | 'y'): T[][] {
  const at = ({ grid }: T) => grid.rows[0][0];
  const along = (axis: 'x' | 'y') => (a: T, b: T) => at(a)[axis] - at(b)[axis];
  const beginsLane = (item: T, [first]: T[]) =>
    at(item)[major] - at(first)[major] > LANE_BOXES * item.grid.box.height;
  return splitWhere(items.toSorted(along(major)), beginsLane).map((lane) => lane.sort(along(minor)));
}

/** The columns of blocks from the left, each from the top. */
export const columnsOf = <T extends Placed>(items: T[]) => lanesOf(items, 'x', 'y');
/** The rows of blocks from the top, each from the left. */
export const rowsOf = <T extends Placed>(items: T[]) => lanesOf(items, 'y', 'x');

/** Down the columns of each band of the page in turn. Bands end at every gap right across, or only at the wide ones. */
export function inBands<T extends Placed>(items: T[], gaps: 'all' | 'wide'): T[] {
  const sorted = items.toSorted((a, b) => extentOf(a.grid).y - extentOf(b.grid).y);
  let bottom = -Infinity;
  const above = new Map(
    sorted.map((item) => {
      const { y, height } = extentOf(item.grid);
      const gap = y - bottom;
      bottom = Math.max(bottom, y + height);
      return [item, gap];
    }),
  );
  const open = [...above.values()].filter((gap) => gap > 0 && gap < Infinity);
  const least = gaps === 'wide' && open.length > 1 ? SECTION_GAP * median(open) : 0;
  return splitWhere(sorted, (item) => (above.get(item) ?? 0) > least).flatMap((band) =>
    columnsOf(band).flat(),
  );
}
