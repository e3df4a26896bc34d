/** Moving and resizing any part. */
import { type Pair, tidy } from '../../../layout/layout.js';
import { halfPitchOf } from '../../../read/locate/grid.js';
import { centreOf, grow, type Rect, unionOf } from '../../../vision/geometry.js';
import { onGrid, withPlaces } from './blocks.js';
import type { PrintedGrid } from './direction.js';
import { areaOf, type Part, rectsOfPart } from './parts.js';
import { cellsAt, type Places, placesOfBlock, placesOfCells, plus, rectsOf } from './places.js';

/** What a move takes with it: all of a part, one of its groups, or one choice in every group. */
export type MoveScope = { level: 'part' } | { level: 'group' | 'choice'; index: number };

export function tidyRect({ x, y, width, height }: Rect): Rect {
  return { x: tidy(x), y: tidy(y), width: tidy(width), height: tidy(height) };
}

export function changingPlaces(part: Part, change: (places: Places) => Places): Part {
  if (part.kind === 'block')
    return { ...part, block: withPlaces(part.block, change(placesOfBlock(part.block))) };
  return part.kind === 'cells' ? { ...part, row: cellsAt(part.row, change(placesOfCells(part.row))) } : part;
}

export function moved(part: Part, by: Pair, scope: MoveScope = { level: 'part' }): Part {
  if ('area' in part) {
    return { ...part, area: tidyRect({ ...part.area, x: part.area.x + by[0], y: part.area.y + by[1] }) };
  }
  return changingPlaces(part, (places) => {
    if (scope.level === 'part') return { ...places, origin: plus(places.origin, by) };
    const list = scope.level === 'group' ? 'groups' : 'choices';
    return { ...places, [list]: places[list].with(scope.index, plus(places[list][scope.index], by)) };
  });
}

/**
 * The part stretched to fill an area. Boxes keep their size and move apart, unless they stand in a single line that
 * way or are cells that touch: then they grow.
 */
export function resized(part: Part, to: Rect): Part {
  if ('area' in part) return { ...part, area: tidyRect(to) };
  const from = areaOf(part);
  const stretched = changingPlaces(part, ({ origin, choices, groups, box }) => {
    const doTouch = part.kind === 'cells' || box.outline === 'cell';
    const [[scaleX, width], [scaleY, height]] = (['width', 'height'] as const).map((side) => {
      const span = from[side] - box[side];
      const doGrow = doTouch || span < box[side] / 2;
      const scale = doGrow ? to[side] / from[side] : Math.max(to[side] - box[side], box[side] / 2) / span;
      return [scale, doGrow ? scale * box[side] : box[side]];
    });
    const scaled = ([x, y]: Pair): Pair => [x * scaleX, y * scaleY];
    return {
      origin,
      choices: choices.map(scaled),
      groups: groups.map(scaled),
      box: { ...box, width, height },
    };
  });
  const { x, y } = areaOf(stretched);
  return moved(stretched, [to.x - x, to.y - y]);
}

/** The boxes that a move would take with it. */
function rectsInScope(part: Part, scope: MoveScope): Rect[] {
  const groups = rectsOfPart(part);
  if (scope.level === 'part') return groups.flat();
  return scope.level === 'group' ? groups[scope.index] : groups.map((boxes) => boxes[scope.index]);
}

/** Where to look for the printed boxes that the moved ones were dropped near: up to halfway to their neighbours. */
export function searchArea(part: Part, scope: MoveScope): Rect {
  const area = unionOf(rectsInScope(part, scope));
  if (part.kind !== 'block') return area;
  const { box } = part.block;
  const { x, y } = halfPitchOf(part.block);
  return grow(area, Math.min(x - box.width / 2, box.width), Math.min(y - box.height / 2, box.height));
}

/** A moved part with its moved boxes on those of a grid, or null if the grid has more or fewer. */
export function settled(part: Part, scope: MoveScope, grid: PrintedGrid): Part | null {
  const own = rectsInScope(part, scope);
  const found = rectsOf({ ...grid, choices: grid.columns, groups: grid.rows }).flat();
  if (found.length !== own.length) return null;
  // A block that was carried to other boxes takes its numbers and its margins along.
  const [from, to] = [own, found].map((rects) => centreOf(unionOf(rects)));
  const shifted = moved(part, [to.x - from.x, to.y - from.y], scope);
  return scope.level === 'part' && !(part.kind === 'block' && part.block.boxes)
    ? snapped(shifted, grid)
    : shifted;
}

/** The cells that a grid gives: those of its longest line. */
export function cellPlaces({ origin, columns, rows, box }: PrintedGrid): Places {
  const [across, along] = columns.length >= rows.length ? [rows, columns] : [columns, rows];
  return { origin, choices: [across[0]], groups: along, box };
}

/** The part on the boxes that were found in the print. */
export function snapped(part: Part, grid: PrintedGrid): Part {
  if (part.kind === 'block') return { ...part, block: onGrid(part.block, grid) };
  return changingPlaces(part, () => cellPlaces(grid));
}
