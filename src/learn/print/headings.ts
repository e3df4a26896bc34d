/** Reads the words that head a field or a question. */
import { findHeadings, type Heading } from '../../digits/labels/headings.js';
import { readText } from '../../digits/labels/read-text.js';
import { centreOf, type Rect } from '../../vision/geometry.js';
import { extentOf, type Grid, pitchOf } from '../grids/grid.js';
import { intersectionOf } from '../intersection.js';
import { isField, type Part } from '../meaning/part.js';
import type { View } from '../view.js';

/** Headings are about as high as boxes, and are read with a box this many pixels high. */
const BOX_PX = 22;
/** In rows: a heading stands this far above its field at most, with the cells for writing in between. */
const ROWS_ABOVE = 5.5;
/** In rows. A line of choices has no such cells, and what stands higher above it heads something else. */
const ROWS_ABOVE_LINE = { across: 2, down: 3 };
/** In boxes: the words before a line of boxes, or before a question's choices, begin within this distance. */
const BOXES_BEFORE = 12;
/** A word that is read less surely than this may be any other. */
const LEAST_CONFIDENCE = 0.35;
/** A word of this many letters is not seen by chance, however poorly it is read. */
const LONG_WORD = 8;
/** "Form", "key" and "set" are common in instructions, where they take up less than this share of the line. */
const SENTENCE_SHARE = 0.25;

/** The area above `extent`, up to `height` or the next grid. */
function areaAbove(extent: Rect, height: number, others: Grid[]): Rect {
  const area = { ...extent, y: extent.y - height, height };
  const bottoms = others
    .map(extentOf)
    .filter((other) => centreOf(other).y < extent.y && intersectionOf(other, area).width > 0)
    .map((other) => other.y + other.height);
  const y = Math.min(extent.y - height / 10, Math.max(area.y, ...bottoms));
  return { ...area, y, height: extent.y - y };
}

/** The known word that is before a grid whose boxes run across, or else nearest above it. */
export function headingOf(view: View, part: Part, others: Grid[]): Heading | undefined {
  const { grid, way } = part;
  const runsAcross = way === 'across';
  const extent = extentOf(grid);
  const { width, height } = grid.box;
  const pitch = Math.max(pitchOf(grid, 'down'), 1.4 * height);
  const above = areaAbove(
    extent,
    (isField(part) && !runsAcross ? ROWS_ABOVE : ROWS_ABOVE_LINE[way]) * pitch,
    others,
  );
  const spare = Math.max(0.7 * width, 2.5 * width - extent.width / 2);
  const before = {
    x: extent.x - BOXES_BEFORE * width,
    y: extent.y - 0.4 * height,
    width: BOXES_BEFORE * width,
    height: 1.8 * height,
  };
  for (const area of [
    ...(runsAcross ? [before] : []),
    { ...above, x: above.x - spare, width: above.width + 2 * spare },
  ]) {
    const headings = findHeadings(view.picture(area, BOX_PX / height)).filter(
      ({ confidence, role, word, lineShare }) =>
        (confidence >= LEAST_CONFIDENCE || word.length >= LONG_WORD) &&
        (role !== 'version' || lineShare > SENTENCE_SHARE),
    );
    const [best] = headings.sort((a, b) => b.bounds.y + b.bounds.height - a.bounds.y - a.bounds.height);
    if (best) return headings.find(({ role }) => role === 'example') ?? best;
  }
  return undefined;
}

/** The number that opens the text above a list of choices, as in "Question 3" or "3. How old are you?"; else NaN. */
export function numberAbove(view: View, grid: Grid, others: Grid[]): number {
  const extent = extentOf(grid);
  const { width, height } = grid.box;
  const above = areaAbove(extent, 4 * height, others);
  const area = { ...above, x: extent.x - 3 * width, width: BOXES_BEFORE * width };
  const numbers = readText(view.picture(area, BOX_PX / height)).map(({ text }) =>
    Number(/^(?:[A-Za-z]{1,9}\.? ?)?(\d{1,3})(?![.,]?\d)/.exec(text)?.[1]),
  );
  return numbers.findLast((number) => number > 0) ?? NaN;
}
