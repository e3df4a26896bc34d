/** The room left of a block's numbers, where a student could write a correction. */
import { range } from '../../base/numbers.js';
import type { Rect } from '../../vision/geometry.js';
import { pitchOf, placedAt } from '../grids/grid.js';
import type { Numbered } from '../meaning/numbering.js';
import type { View } from '../view.js';

/** In box heights: two or three handwritten capitals fit the widest margin, and one the narrowest. */
const [WIDEST, NARROWEST] = [3, 1.5];
/** A margin keeps this far from the print beyond it, in box heights. */
const CLEARANCE = 0.25;
/** Ink in more than this share of the rows is print. In fewer it is handwriting. */
const PRINT_SHARE = 0.35;
const BOX_PX = 16;
/** On flattened paper a blurred hairline is darker than this, and a shaded row is not. */
const INK_LEVEL = 190;

/** From the first place of a row; null if there is too little room. */
export function marginOf(view: View, { grid, numbers, way }: Numbered): Rect | null {
  if (way !== 'across' || (numbers.area?.x ?? 0) > 0) return null;
  const unit = grid.box.height;
  const right = numbers.area?.x ?? -grid.box.width;
  const reach = (WIDEST + CLEARANCE) * unit;
  const strip = { x: right - reach, y: -0.4 * unit, width: reach, height: 0.8 * unit };
  const pictures = grid.rows.map(([first]) => view.picture(placedAt(strip, first), BOX_PX / unit));
  const { width: columns, height: lines } = pictures[0];
  const isPrint = (x: number) =>
    pictures.filter(({ data }) => range(lines).some((y) => data[y * columns + x] < INK_LEVEL)).length >
    PRINT_SHARE * pictures.length;
  const width = reach * (1 - (range(columns).findLastIndex(isPrint) + 1) / columns) - CLEARANCE * unit;
  const height = Math.min(pitchOf(grid, 'down'), 2 * unit);
  return width < NARROWEST * unit ? null : { x: right - width, y: -height / 2, width, height };
}
