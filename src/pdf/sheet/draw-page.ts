/** All that a page of edition 2 shows for every student alike, apart from the title. Lengths are millimetres. */
import { chunks, groupBy } from '../../base/collections.js';
import { cellsOfRow } from '../../layout/cells.js';
import { groupsOf } from '../../layout/groups.js';
import { type CellRow, type Layout, questionNamed } from '../../layout/layout.js';
import { type PagePlan, TARGET_SIDE } from '../../layout/printed/plan-page.js';
import { NUMBER_GAP } from '../../layout/printed/question-grid.js';
import { centreOf, cornersOf, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { drawBoxes, drawNumber, LABEL } from './draw-boxes.js';
import { drawWritingLine } from './draw-header.js';
import { drawInstructions } from './draw-instructions.js';
import { GREYS, type Pen } from './pen.js';

/** A sign in a small box is easily overlooked, so its row is named as well. */
const SIGN_NAMES: Record<string, string> = { '-': 'minus', '.': 'point', '/': 'slash' };
const NAME_ROWS = ['Family name', 'Given names'];
/** From the top of a frame to the middle of its question number. */
const FRAME_NUMBER_DROP = 2.5;
/** The layout's name at the foot. It is left out where these lines cannot hold it. */
const NAME_LINE = { characters: 60, most: 2, pitch: 2.6 };

function drawFrame(pen: Pen, rect: Rect): void {
  const corners = cornersOf(rect);
  pen.line([...corners, corners[0], corners[1]]);
}

function drawTarget(pen: Pen, { x, y }: Point): void {
  const half = TARGET_SIDE / 2;
  for (const shift of [-half, 0]) pen.fill({ x: x + shift, y: y + shift, width: half, height: half });
}

/** Returns the rectangle around them. */
function drawCells(pen: Pen, row: CellRow): Rect {
  const cells = cellsOfRow(row).map(({ rect }) => rect);
  for (const { x, y, height } of cells.slice(1)) {
    pen.line([
      { x, y },
      { x, y: y + height },
    ]);
  }
  drawFrame(pen, unionOf(cells));
  return unionOf(cells);
}

function drawCellRows(pen: Pen, { layout, spec }: PagePlan): void {
  for (const [field, rows] of groupBy(layout.cells ?? [], (row) => row.field)) {
    rows.forEach((row, place) => {
      const [bounds, question] = [drawCells(pen, row), questionNamed(field)];
      const [middle, above] = [centreOf(bounds), bounds.y - 2.6];
      if (question !== null) drawNumber(pen, question, { x: bounds.x - NUMBER_GAP - 0.5, y: middle.y });
      else if (field === 'name') pen.text(NAME_ROWS[place], { x: bounds.x, y: above }, LABEL);
      else if (spec.identity === 'written') pen.text('Student ID', { x: bounds.x - 18, y: middle.y }, LABEL);
      else
        pen.text(
          row.count > 2 ? 'Student ID' : 'ID',
          { x: middle.x, y: above },
          { ...LABEL, align: 'centre' },
        );
    });
  }
}

function drawSignNames(pen: Pen, layout: Layout): void {
  for (const [firstColumn] of groupBy(groupsOf(layout), (group) => group.field ?? null).values()) {
    for (const { label, centre, rect } of firstColumn.boxes.filter((box) => box.label in SIGN_NAMES))
      pen.text(
        SIGN_NAMES[label],
        { x: rect.x - 2.5, y: centre.y },
        { ...LABEL, sizePt: 6.5, align: 'right' },
      );
  }
}

function drawFoot(pen: Pen, { layout, spec, body, targets }: PagePlan): void {
  const { y } = targets[targets.length - 1];
  if (spec.pages > 1)
    pen.text(`Page ${spec.page} of ${spec.pages}`, { x: body.x, y }, { sizePt: 9, bold: true });
  const lines = chunks([...layout.name], NAME_LINE.characters).map((line) => line.join(''));
  if (lines.length > NAME_LINE.most) return;
  lines.forEach((line, place) => {
    const at = { x: body.x + body.width, y: y + (place - (lines.length - 1) / 2) * NAME_LINE.pitch };
    pen.text(line, at, { sizePt: 6, align: 'right', colour: GREYS.label });
  });
}

function drawLabelledLine(pen: Pen, label: string, { x, y, width, height }: Rect): void {
  drawWritingLine(pen, label, { x, y: y + height - 2 }, x + width);
}

export function drawPage(pen: Pen, plan: PagePlan): void {
  const { layout, header, body, spec } = plan;
  for (const target of plan.targets) drawTarget(pen, target);
  if (spec.identity !== 'name') drawLabelledLine(pen, 'Name', header.name);
  if (header.date) drawLabelledLine(pen, 'Date', header.date);
  drawInstructions(pen, plan);
  const ruleY = (header.bottom + body.y) / 2;
  pen.line([body.x, body.x + body.width].map((x) => ({ x, y: ruleY })));
  drawBoxes(pen, layout);
  drawSignNames(pen, layout);
  drawCellRows(pen, plan);
  for (const { question, area } of layout.writtenAnswers ?? []) {
    drawFrame(pen, area);
    drawNumber(pen, question, { x: area.x - NUMBER_GAP - 0.5, y: area.y + FRAME_NUMBER_DROP });
  }
  drawFoot(pen, plan);
}
