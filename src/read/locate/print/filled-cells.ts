/** A solid mark in a table's cell swallows the rules around it, and leaves little of its row to match. */
import { mean } from '../../../base/numbers.js';
import type { Layout } from '../../../layout/layout.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { gridOf, type Row } from '../grid.js';
import type { Fit } from '../match-rows.js';
import { isAsExpected, readNumbers } from '../numbers.js';

/** A cell whose mean grey is darker than this is filled solid. */
const SOLID_GREY = 128;

/** The fit with those missed rows of a table that have a solid mark and their own number where the fit puts them. */
export function withFilledCells(page: FlatPage, layout: Layout, { surface, found }: Fit): Fit {
  const isFilled = ({ boxes, centre }: Row) =>
    boxes.some(({ rect }) => mean(page.patch(surface.mappingNear(centre), rect, 8, 8).data) < SOLID_GREY);
  const isThere = (row: Row) =>
    row.shape.outline === 'cell' && isFilled(row) && readNumbers(page, surface, [row]).some(isAsExpected);
  return { surface, found: new Set(gridOf(layout).rows.filter((row) => found.has(row) || isThere(row))) };
}
