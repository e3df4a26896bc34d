/** Pages into a document. A page's vectors go in as one string, which is far quicker than a pdfkit call for each. */
import { roundTo } from '../../base/numbers.js';
import type { Point, Rect } from '../../vision/geometry.js';
import type { PdfDocument } from '../document.js';
import type { Fonts } from '../fonts.js';
import { textOperators } from '../text-operators.js';
import { type Drawing, INK, type Page, type Stroke } from './page.js';

/** How far a Bézier curve's handles reach, in radii, for it to follow a quarter circle. */
const HANDLE = 0.5523;

const pair = (x: number, y: number) => `${roundTo(x, 2)} ${roundTo(y, 2)}`;

const colours = new Map<string, string>();

/** The three operands for a colour written `#rrggbb`. */
function rgb(colour: string): string {
  const operands =
    colours.get(colour) ??
    Array.from(Buffer.from(colour.slice(1), 'hex'), (level) => roundTo(level / 255, 3)).join(' ');
  colours.set(colour, operands);
  return operands;
}

function stroked(path: string, { colour, widthPt, dashed }: Stroke): string {
  const dashes = dashed ? pair(3 * widthPt, 2 * widthPt) : '';
  return `${rgb(colour)} RG ${roundTo(widthPt, 2)} w [${dashes}] 0 d ${path} S`;
}

function polyline(points: Point[], closed?: boolean): string {
  const steps = points.map(({ x, y }, index) => `${pair(x, y)} ${index === 0 ? 'm' : 'l'}`);
  return steps.join(' ') + (closed ? ' h' : '');
}

function oval({ x, y, width, height }: Rect): string {
  const at = (across: number, down: number) =>
    pair(x + (width * (1 + across)) / 2, y + (height * (1 + down)) / 2);
  const half = (side: number) =>
    `${at(side, side * HANDLE)} ${at(side * HANDLE, side)} ${at(0, side)} c ` +
    `${at(-side * HANDLE, side)} ${at(-side, side * HANDLE)} ${at(-side, 0)} c`;
  return `${at(1, 0)} m ${half(1)} ${half(-1)} h`;
}

function operatorsOf(
  document: PdfDocument,
  fonts: Fonts,
  drawing: Exclude<Drawing, { kind: 'picture' }>,
): string {
  switch (drawing.kind) {
    case 'text': {
      const { text, at, style } = drawing;
      return `${rgb(style.colour ?? INK.text)} rg ${textOperators(document, fonts, text, at, style)}`;
    }
    case 'box': {
      const { x, y, width, height } = drawing.rect;
      return `${rgb(drawing.colour)} rg ${pair(x, y)} ${pair(width, height)} re f`;
    }
    case 'path':
      return stroked(polyline(drawing.points, drawing.closed), drawing.stroke);
    case 'oval':
      return stroked(oval(drawing.rect), drawing.stroke);
  }
}

/** Pictures lie under everything else on their page. */
export function drawPages(document: PdfDocument, fonts: Fonts, pages: Page[]): void {
  for (const page of pages) {
    document.addPage();
    const operators: string[] = [];
    for (const drawing of page) {
      if (drawing.kind === 'picture') {
        const { x, y, width, height } = drawing.rect;
        const { buffer, byteOffset, length } = drawing.jpeg;
        document.image(Buffer.from(buffer, byteOffset, length), x, y, { width, height });
      } else operators.push(operatorsOf(document, fonts, drawing));
    }
    // pdfkit would turn a string into bytes one character at a time.
    document.addContent(Buffer.from(`${operators.join('\n')}\n`, 'latin1') as unknown as string);
  }
}
