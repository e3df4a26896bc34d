/** Prints an invented form as a PDF. It shares no drawing code with the product. */
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { type Box, type Group, groupsOf } from '../../src/layout/groups.js';
import type { BoxShape } from '../../src/layout/layout.js';
import { grow, type Point, type Rect, rectAround, unionOf } from '../../src/vision/geometry.js';
import type { Design, Style } from './design.js';

const POINTS_PER_MM = 72 / 25.4;
const INSTRUCTIONS =
  'Choose one good answer to each of the 10 or more questions. Do not fold or soil this form.';
const HEADINGS: Record<string, string> = { studentId: 'Student ID', digits2: 'Room', version: 'Version' };

class Printer {
  constructor(
    readonly pdf: PDFKit.PDFDocument,
    readonly style: Style,
  ) {}

  /** `anchor` is the share of the text that lies left of `at`. */
  text(text: string, at: Point, size: number, anchor = 0.5, colour = '#000'): void {
    const x = at.x - anchor * this.pdf.fontSize(size).widthOfString(text);
    this.pdf
      .fillColor(colour)
      .text(text, x, at.y + 0.35 * size, { lineBreak: false, baseline: 'alphabetic' });
  }

  rule({ x, y, width, height }: Rect): void {
    this.pdf.lineWidth(0.2).rect(x, y, width, height).stroke('#000');
  }

  box(box: Box, { outline }: BoxShape, filled = false): void {
    const { lineMm, ink, labels, tint } = this.style;
    const { rect, centre, label } = box;
    if (outline === 'brackets' && !filled) this.brackets(rect);
    else this.closedOutline(outline === 'cell' ? rect : grow(rect, -lineMm / 2), centre);
    this.pdf.lineWidth(lineMm);
    if (filled || !(tint || outline)) this.pdf.fillAndStroke(filled ? '#000' : '#fff', ink);
    else this.pdf.stroke(ink);
    const size = outline === 'brackets' ? 2.8 : 0.68 * rect.height;
    if (labels === 'inside' && !filled) this.text(label, centre, size, 0.5, ink);
  }

  private brackets({ x, y, width, height }: Rect): void {
    for (const [side, arm] of [
      [x, 0.2 * width],
      [x + width, -0.2 * width],
    ])
      this.pdf
        .moveTo(side + arm, y)
        .lineTo(side, y)
        .lineTo(side, y + height)
        .lineTo(side + arm, y + height);
  }

  private closedOutline({ x, y, width, height }: Rect, centre: Point): void {
    const { outline } = this.style;
    if (outline === 'circle' || outline === 'oval')
      this.pdf.ellipse(centre.x, centre.y, width / 2, height / 2);
    else
      this.pdf.roundedRect(
        x,
        y,
        width,
        height,
        height * { square: 0, rectangle: 0, rounded: 0.18, capsule: 0.5 }[outline],
      );
  }
}

function cellsOf({ block: { choiceStep, groupStep }, boxes }: Group): Rect[] {
  return boxes.map(({ centre }) =>
    rectAround(centre, choiceStep[0] + groupStep[0], choiceStep[1] + groupStep[1]),
  );
}

function printRuling(printer: Printer, groups: Group[]): void {
  const { ruling, tint = '#e2e2e2' } = printer.style;
  if (ruling === 'frame') printer.rule(grow(unionOf(groups.flatMap(cellsOf)), 0.4));
  for (const [place, group] of groups.entries()) {
    const line = unionOf(cellsOf(group));
    if (ruling === 'table') cellsOf(group).forEach((cell) => printer.rule(cell));
    if (ruling === 'rows') printer.rule(line);
    if (ruling === 'shaded' && place % 2 === 0)
      printer.pdf.rect(line.x, line.y, line.width, line.height).fill(tint);
  }
}

/** Left of a cell, or above it. */
function printBeside(printer: Printer, text: string, cell: Rect, side: 'left' | 'above'): void {
  const size = Math.min(3.8, 0.65 * cell.height);
  if (side === 'left') printer.text(text, { x: cell.x - 1.2, y: cell.y + cell.height / 2 }, size, 1);
  else printer.text(text, { x: cell.x + cell.width / 2, y: cell.y - 0.8 * size }, size);
}

/** A question's sentence above its boxes, and a few words beside each. */
function printWording(printer: Printer, { question = 0, bounds, boxes }: Group): void {
  const words = (count: number, from: number) =>
    INSTRUCTIONS.split(' ')
      .slice(from, from + count)
      .join(' ');
  printer.text(`Question ${question}  ${words(9, question)}?`, { x: bounds.x - 8, y: bounds.y - 4 }, 3.6, 0);
  for (const [place, { rect, centre }] of boxes.entries())
    printer.text(
      words(1 + ((question + place) % 4), 2 * place),
      { x: rect.x + rect.width + 2, y: centre.y },
      3.4,
      0,
    );
}

function printBlock(printer: Printer, groups: Group[], opensLane: boolean): void {
  const { numbering, labels } = printer.style;
  const [{ block, field, bounds }] = groups;
  const [numberSide, labelSide] =
    block.choiceStep[0] > 0 ? (['left', 'above'] as const) : (['above', 'left'] as const);
  printRuling(printer, groups);
  const isOneRow = groups.length === 1 && numberSide === 'left';
  if (field && isOneRow) printBeside(printer, HEADINGS[field], cellsOf(groups[0])[0], 'left');
  else if (field) printer.text(HEADINGS[field], { x: bounds.x, y: bounds.y - 8 }, 3.6, 0);
  if (labels === 'header' && opensLane)
    cellsOf(groups[0]).forEach((cell, place) => printBeside(printer, block.labels[place], cell, labelSide));
  for (const group of groups) {
    for (const box of group.boxes) printer.box(box, box.shape);
    const number = `${group.printedNumber}`;
    if (labels === 'text') printWording(printer, group);
    else if (!field)
      printBeside(
        printer,
        numbering.replace('0#', number.padStart(2, '0')).replace('#', number),
        cellsOf(group)[0],
        numberSide,
      );
  }
}

function printHeading(printer: Printer, { layout: { page, blocks } }: Design): void {
  const [{ box, labels }] = blocks;
  printer.text('Answer Sheet 2030', { x: page.width / 2, y: 13 }, 7);
  printer.text('Name', { x: 14, y: 23 }, 3.8, 0);
  printer.rule({ x: 28, y: 19, width: 90, height: 8 });
  printer.text(INSTRUCTIONS, { x: 14, y: 31 }, 3, 0);
  if (!printer.style.hasExample) return;
  printer.text('Example:', { x: 95, y: 38 }, 3.4, 1);
  for (const [place, label] of labels.entries()) {
    const centre = { x: 103 + 1.5 * place * box.width, y: 38 };
    printer.box({ label, centre, rect: rectAround(centre, box.width, box.height) }, box, place === 1);
  }
}

export function printDesign(design: Design): Promise<Buffer> {
  const { layout, style } = design;
  const pdf = new PDFDocument({
    size: [layout.page.width, layout.page.height].map((mm) => mm * POINTS_PER_MM),
    margin: 0,
  });
  pdf
    .scale(POINTS_PER_MM)
    .font(style.font.includes('/') ? createRequire(import.meta.url).resolve(style.font) : style.font);
  const printer = new Printer(pdf, style);
  printHeading(printer, design);
  const lanes = new Set<string>();
  for (const block of layout.blocks) {
    const lane = `${'field' in block} ${block.origin[block.choiceStep[0] > 0 ? 0 : 1]}`;
    printBlock(
      printer,
      groupsOf(layout).filter((group) => group.block === block),
      'field' in block || !lanes.has(lane),
    );
    lanes.add(lane);
  }
  pdf.end();
  return buffer(pdf);
}
