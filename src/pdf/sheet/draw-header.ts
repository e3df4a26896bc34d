/** The words on a sheet. Lengths are millimetres. */
import type { Student } from '../../exam/results.js';
import { groupsOf } from '../../layout/groups.js';
import type { SheetPlan } from '../../layout/printed/plan.js';
import { type Point, type Rect, rectAround } from '../../vision/geometry.js';
import type { TextStyle } from '../fonts.js';
import { drawBox, LABEL } from './draw-boxes.js';
import { GREYS, type Pen } from './pen.js';

const TITLE_PT = 16;
const NAME_PT = 13;
/** The share of its size that a text may shrink to on one line, and that it has on two. */
const [ONE_LINE_SHARE, TWO_LINE_SHARE] = [0.8, 0.7];
/** From the top of the panel to the instructions, past the date and the version. */
const INSTRUCTIONS_TOP = 9;
const EXAMPLE = { box: 3.6, pitch: 4.9, width: 23, rowHeight: 8 };
/** An instruction with less width than this takes three small lines. */
const NARROW_TEXT = 60;
const LONGEST_DATE_LINE = 55;

export function drawWritingLine(pen: Pen, label: string, start: Point, right: number): void {
  pen.text(label, { x: start.x, y: start.y - 1.2 }, LABEL);
  pen.line([
    { x: start.x + 10, y: start.y },
    { x: right, y: start.y },
  ]);
}

/** Three boxes at the left of `row`, with the instruction that they illustrate beside them. */
function drawExample(pen: Pen, row: Rect, marked: string, written: string, instruction: string): void {
  const y = row.y + row.height / 2;
  pen.text(written, { x: row.x + 1, y }, { sizePt: 11, bold: true, colour: GREYS.box });
  [...'ABC'].forEach((label, place) => {
    const centre = { x: row.x + 8 + place * EXAMPLE.pitch, y };
    const rect = rectAround(centre, EXAMPLE.box, EXAMPLE.box);
    if (marked.includes(label)) pen.fill(rect);
    else drawBox(pen, { label, centre, rect });
  });
  const beside = { ...row, x: row.x + EXAMPLE.width, width: row.width - EXAMPLE.width };
  const isNarrow = beside.width < NARROW_TEXT;
  pen.fitted(instruction, beside, { sizePt: isNarrow ? 6.5 : 8 }, isNarrow ? 3 : 2);
}

export function drawHowToMark(pen: Pen, row: Rect): void {
  drawExample(
    pen,
    row,
    'B',
    '',
    'Fill in the whole box of each answer that you choose, in dark pencil or pen.',
  );
}

export function drawHowToCorrect(pen: Pen, row: Rect): void {
  const instruction =
    'To change an answer, erase it well, or fill in the new box too and write its letter left of the number.';
  drawExample(pen, row, 'AC', 'C', instruction);
}

function closingNote({ spec }: SheetPlan): string | null {
  if (spec.kind === 'sealed') return 'Check that this is your name. Keep the square codes clean.';
  return spec.idDigits > 0
    ? 'Write your student ID from the left, and fill in the box under each digit.'
    : null;
}

function drawInstructions(pen: Pen, plan: SheetPlan): void {
  const { panel, layout } = plan;
  const row = (place: number) => {
    return { ...panel, y: panel.y + INSTRUCTIONS_TOP + place * EXAMPLE.rowHeight, height: EXAMPLE.rowHeight };
  };
  drawHowToMark(pen, row(0));
  if (groupsOf(layout)[0].marginArea) {
    drawHowToCorrect(pen, row(1));
  } else {
    drawExample(
      pen,
      row(1),
      'C',
      '',
      'To change an answer, erase it well. Write nothing between the columns.',
    );
  }
  const note = closingNote(plan);
  if (note) pen.fitted(note, row(2), { sizePt: 8 }, 2);
}

/** What is the same on every sheet of a set, apart from the title. */
export function drawHeader(pen: Pen, plan: SheetPlan): void {
  const { header, name, panel, layout } = plan;
  drawWritingLine(pen, 'Name', { x: name.x, y: name.y + name.height - 2 }, name.x + name.width);
  const version = groupsOf(layout).find((group) => group.field === 'version');
  const dateEnd = Math.min(panel.x + LONGEST_DATE_LINE, (version?.bounds.x ?? Infinity) - 17);
  drawWritingLine(pen, 'Date', { x: panel.x, y: panel.y + 4.2 }, dateEnd);
  drawInstructions(pen, plan);
  const [right, ruleY] = [header.x + header.width, header.y + header.height + 2.5];
  pen.line([
    { x: header.x, y: ruleY },
    { x: right, y: ruleY },
  ]);
  const foot = { x: right, y: layout.page.height - 9 };
  pen.text(layout.name, foot, { sizePt: 6, align: 'right', colour: GREYS.label });
}

/** One line, or two smaller ones for a text that one would cut short. */
function drawLine(pen: Pen, text: string, area: Rect, style: TextStyle): void {
  if (pen.widthOf(text, style) * ONE_LINE_SHARE < area.width) pen.fitted(text, area, style);
  else pen.fitted(text, area, { ...style, sizePt: TWO_LINE_SHARE * style.sizePt }, 2);
}

export function drawTitle(pen: Pen, area: Rect, title: string): void {
  drawLine(pen, title, area, { sizePt: TITLE_PT, bold: true });
}

export function drawStudent(pen: Pen, area: Rect, { id, name }: Student): void {
  const idText = `ID ${id}`;
  const idStyle = { sizePt: 9 };
  const idWidth = Math.min(area.width / 2, pen.widthOf(idText, idStyle) + 0.1);
  const line = { x: area.x + 11, y: area.y + area.height - 9, height: 6 };
  drawLine(pen, name, { ...line, width: area.width - 15 - idWidth }, { sizePt: NAME_PT });
  drawLine(pen, idText, { ...line, x: area.x + area.width - idWidth, width: idWidth }, idStyle);
}
