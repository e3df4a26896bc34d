/** The parts of a sheet that the reader sees: boxes, their letters and the question numbers. */
import { type Box, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { centreOf, type Point, unionOf } from '../../vision/geometry.js';
import { GREYS, type Pen } from './pen.js';

/** Still a whole pixel at 100 dpi. */
const OUTLINE_MM = 0.26;
/** The letter in a box is small and grey, so that it adds little to the ink of an empty box. */
const LETTER_PT_PER_MM = 1.65;
/** Digits 2.3 mm high, which the reader makes out at 100 dpi. */
const NUMBER_PT = 9;
const NUMBER_INSET_MM = 0.7;
export const LABEL = { sizePt: 8, colour: GREYS.label };

export function drawBox(pen: Pen, { label, centre, rect }: Box): void {
  pen.outline(rect, OUTLINE_MM);
  pen.text(label, centre, { sizePt: LETTER_PT_PER_MM * rect.width, align: 'centre', colour: GREYS.letter });
}

/** `end` is the middle of the right edge of the number's area. */
export function drawNumber(pen: Pen, question: number, end: Point): void {
  pen.text(String(question), { ...end, x: end.x - NUMBER_INSET_MM }, { sizePt: NUMBER_PT, align: 'right' });
}

/** A comb to write the digits in. It is open at the top, so that it cannot pass for a row of boxes. */
export function drawIdComb(pen: Pen, layout: Layout, top: number): void {
  const columns = groupsOf(layout).filter((group) => group.field === 'studentId');
  if (columns.length === 0) return;
  const bounds = unionOf(columns.map((column) => column.bounds));
  const pitch = columns[0].block.groupStep[0];
  const bottom = bounds.y - 2.5;
  for (const column of columns) {
    const [left, right] = [-pitch / 2, pitch / 2].map((side) => centreOf(column.bounds).x + side);
    const sides = [left, right].map((x) => [bottom - 3, bottom].map((y) => ({ x, y })));
    pen.line([...sides[0], ...sides[1].reverse()]);
  }
  const heading = columns.length > 2 ? 'Student ID' : 'ID';
  pen.text(heading, { x: centreOf(bounds).x, y: top + 1 }, { ...LABEL, align: 'centre' });
}

export function drawBoxes(pen: Pen, layout: Layout): void {
  for (const { boxes, question, numberArea, field, bounds } of groupsOf(layout)) {
    for (const box of boxes) drawBox(pen, box);
    const { y } = centreOf(bounds);
    if (field === 'version') pen.text('Version', { x: bounds.x - 2, y }, { ...LABEL, align: 'right' });
    if (numberArea && question) drawNumber(pen, question, { x: numberArea.x + numberArea.width, y });
  }
}
