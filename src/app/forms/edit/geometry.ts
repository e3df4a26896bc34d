/** Moving and resizing any part. */
import { type Pair, tidy } from '../../../layout/layout.js';
import type { Rect } from '../../../vision/geometry.js';
import { onGrid, withPlaces } from './blocks.js';
import type { PrintedGrid } from './direction.js';
import { areaOf, type Part } from './parts.js';
import { cellsAt, type Places, placesOfBlock, placesOfCells, plus } from './places.js';

/** What a move takes with it: all of a part, one of its groups, or one choice in every group. */
export type Grip = { level: 'part' } | { level: 'group' | 'choice'; index: number };

export function tidyRect({ x, y, width, height }: Rect): Rect {
  return { x: tidy(x), y: tidy(y), width: tidy(width), height: tidy(height) };
}

export function changingPlaces(part: Part, change: (places: Places) => Places): Part {
  if (part.kind === 'block') return { ...part, block: withPlaces(part.block, change(placesOfBlock(part.block))) };
  return part.kind === 'cells' ? { ...part, row: cellsAt(part.row, change(placesOfCells(part.row))) } : part;
}

export function moved(part: Part, by: Pair, grip: Grip = { level: 'part' }): Part {
  if ('area' in part) {
    return { ...part, area: tidyRect({ ...part.area, x: part.area.x + by[0], y: part.area.y + by[1] }) };
  }
  return changingPlaces(part, (places) => {
    if (grip.level === 'part') return { ...places, origin: plus(places.origin, by) };
    const list = grip.level === 'group' ? 'groups' : 'choices';
    return { ...places, [list]: places[list].with(grip.index, plus(places[list][grip.index], by)) };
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
    return { origin, choices: choices.map(scaled), groups: groups.map(scaled), box: { ...box, width, height } };
  });
  const { x, y } = areaOf(stretched);
  return moved(stretched, [to.x - x, to.y - y]);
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
