/** A page as plain data, so that one laid out in a worker can be drawn into more than one document. */
import type { Point, Rect } from '../../vision/geometry.js';
import { drawText, type PdfDocument, type PlacedTextStyle } from '../document.js';
import type { Fonts } from '../fonts.js';

/** Each is dark or light enough to tell apart in black and white. No meaning rests on colour alone. */
export const INK = {
  text: '#1a1a1a',
  muted: '#595959',
  rule: '#c4c4c4',
  shade: '#efefef',
  accent: '#1f4e79',
  pale: '#b4c9de',
  right: '#00694d',
  alert: '#b03a00',
};

export interface Stroke {
  colour: string;
  widthPt: number;
  dashed?: boolean;
}

export const HAIRLINE: Stroke = { colour: INK.rule, widthPt: 0.4 };

export type Drawing =
  | { kind: 'text'; text: string; at: Point; style: PlacedTextStyle }
  | { kind: 'box'; rect: Rect; colour: string }
  | { kind: 'path'; points: Point[]; stroke: Stroke; closed?: boolean }
  | { kind: 'oval'; rect: Rect; stroke: Stroke }
  | { kind: 'picture'; rect: Rect; jpeg: Uint8Array };

export type Page = Drawing[];

export function text(content: string, x: number, y: number, style: PlacedTextStyle): Drawing {
  return { kind: 'text', text: content, at: { x, y }, style: { colour: INK.text, ...style } };
}

export function box(rect: Rect, colour: string): Drawing {
  return { kind: 'box', rect, colour };
}

/** A level line. */
export function rule(x: number, y: number, width: number, stroke = HAIRLINE): Drawing {
  return { kind: 'path', points: [x, x + width].map((end) => ({ x: end, y })), stroke };
}

function strokeWith(document: PdfDocument, { colour, widthPt, dashed }: Stroke): void {
  if (dashed) document.dash(3 * widthPt, { space: 2 * widthPt });
  document.lineWidth(widthPt).stroke(colour);
  if (dashed) document.undash();
}

function draw(document: PdfDocument, fonts: Fonts, drawing: Drawing): void {
  if (drawing.kind === 'text') return drawText(document, fonts, drawing.text, drawing.at, drawing.style);
  if (drawing.kind === 'path') {
    const [first, ...rest] = drawing.points;
    document.moveTo(first.x, first.y);
    for (const { x, y } of rest) document.lineTo(x, y);
    if (drawing.closed) document.closePath();
    return strokeWith(document, drawing.stroke);
  }
  const { x, y, width, height } = drawing.rect;
  if (drawing.kind === 'box') document.rect(x, y, width, height).fill(drawing.colour);
  else if (drawing.kind === 'picture') document.image(Buffer.from(drawing.jpeg), x, y, { width, height });
  else strokeWith(document.ellipse(x + width / 2, y + height / 2, width / 2, height / 2), drawing.stroke);
}

export function drawPages(document: PdfDocument, fonts: Fonts, pages: Page[]): void {
  for (const page of pages) {
    document.addPage();
    for (const drawing of page) draw(document, fonts, drawing);
  }
}
