import { BOX_PX } from '../../handwriting/ink.js';
import type { QuestionGroup } from '../../layout/groups.js';
import type { Rect } from '../../vision/geometry.js';
import type { GreyImage } from '../../vision/image.js';
import { computed, type SourceImage } from '../../vision/kernels.js';
import { reduction } from '../../vision/reduce.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';

/** A question that has a margin. */
export type Row = QuestionGroup & { marginArea: Rect };

export interface Sheet {
  page: FlatPage;
  placement: Placement;
  rows: Row[];
}

/** The side of the row's boxes, in the layout's units. Every length in a margin is measured by it. */
export function boxSide({ block: { box } }: Row): number {
  return (box.width + box.height) / 2;
}

/** An upright picture of an area near a row, which is computed where it is read. */
export function pictureOf({ page, placement }: Sheet, row: Row, area: Rect, boxPx: number): SourceImage {
  const side = boxSide(row);
  const width = Math.ceil((area.width * boxPx) / side);
  return page.patchSource(placement.groups[row.index], area, width, Math.ceil((area.height * boxPx) / side));
}

/** The same, averaged down from twice the size, so that fine dithering does not alias into coarse grain. */
export function finePictureOf(sheet: Sheet, row: Row, area: Rect): GreyImage {
  return computed(reduction(pictureOf(sheet, row, area, 2 * BOX_PX), 2));
}
