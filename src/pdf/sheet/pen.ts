/** Draws on a PDF page in millimetres, which is what a sheet is planned in. */
import { PT_PER_MM } from '../../base/units.js';
import { CAPITAL_HEIGHT } from '../../io/built-in-font.js';
import { grow, type Point, type Rect } from '../../vision/geometry.js';
import type { Mask } from '../../vision/image.js';
import { drawText, type PdfDocument, type PlacedTextStyle } from '../document.js';
import { fitText } from '../fit-text.js';
import type { Fonts } from '../fonts.js';

const LINE_SPACING = 1.3;
/** Lighter than a box's outline, yet safe on any printer. */
const RULE_MM = 0.2;

export const GREYS = { box: '#222222', rule: '#555555', label: '#444444', letter: '#777777' };

/** One path for all the modules, so that no seam shows between them. */
export function drawCode(document: PdfDocument, { width: side, data }: Mask, { x, y, width }: Rect): void {
  document
    .save()
    .translate(x * PT_PER_MM, y * PT_PER_MM)
    .scale((width * PT_PER_MM) / side);
  for (let row = 0; row < side; row++) {
    const line = data.subarray(row * side, (row + 1) * side).join('');
    for (const run of line.matchAll(/1+/g)) document.rect(run.index, row, run[0].length, 1);
  }
  document.fill('black').restore();
}

export class Pen {
  constructor(
    private readonly document: PdfDocument,
    private readonly fonts: Fonts,
  ) {}

  /** `at` is level with the middle of a capital. */
  text(text: string, at: Point, style: PlacedTextStyle): void {
    const baseline = { x: at.x * PT_PER_MM, y: at.y * PT_PER_MM + (CAPITAL_HEIGHT * style.sizePt) / 2 };
    drawText(this.document, this.fonts, text, baseline, style);
  }

  widthOf(text: string, style: PlacedTextStyle): number {
    return this.fonts.widthPt(text, style) / PT_PER_MM;
  }

  /** Text that is shrunk to fit the area's width in at most `mostLines`, and centred on its height. */
  fitted(text: string, area: Rect, style: PlacedTextStyle, mostLines = 1): void {
    const { lines, sizePt } = fitText(this.fonts, text, style, area.width * PT_PER_MM, mostLines);
    const pitch = (LINE_SPACING * sizePt) / PT_PER_MM;
    lines.forEach((line, place) => {
      const y = area.y + area.height / 2 + (place - (lines.length - 1) / 2) * pitch;
      this.text(line, { x: area.x, y }, { ...style, sizePt });
    });
  }

  line(points: Point[]): void {
    const [first, ...rest] = points.map(({ x, y }) => [x * PT_PER_MM, y * PT_PER_MM] as const);
    this.document.moveTo(...first);
    for (const point of rest) this.document.lineTo(...point);
    this.document.lineWidth(RULE_MM * PT_PER_MM).stroke(GREYS.rule);
  }

  /** An outline just inside `rect`. It is filled, since renderers snap a stroke to pixels and so vary its weight. */
  outline(rect: Rect, weight: number): void {
    this.trace(rect);
    this.trace(grow(rect, -weight));
    this.document.fillColor(GREYS.box).fill('even-odd');
  }

  fill(rect: Rect): void {
    this.trace(rect);
    this.document.fill(GREYS.box);
  }

  code(modules: Mask, area: Rect): void {
    drawCode(this.document, modules, area);
  }

  private trace({ x, y, width, height }: Rect): void {
    this.document.rect(x * PT_PER_MM, y * PT_PER_MM, width * PT_PER_MM, height * PT_PER_MM);
  }
}
