/** Pages into a document. Their operators are written as strings, which is far quicker than a pdfkit call for each. */
import { deflateSync } from 'node:zlib';
import { roundTo } from '../../base/numbers.js';
import type { Point, Rect } from '../../vision/geometry.js';
import type { PdfDocument } from '../document.js';
import type { Fonts } from '../fonts.js';
import { cached } from '../text/cached.js';
import { textOperators } from '../text-operators.js';
import { type Drawing, INK, type Page, type Stroke } from './page.js';

/** How far a Bézier curve's handles reach, in radii, for it to follow a quarter circle. */
const HANDLE = 0.5523;
/** Shapes are written in this many units to a point, since whole numbers turn into text much faster than fractions. */
const UNITS_PER_POINT = 100;

const units = (points: number) => Math.round(UNITS_PER_POINT * points);
const pair = (x: number, y: number) => `${units(x)} ${units(y)}`;

/** The three operands for a colour written `#rrggbb`. */
const rgb = cached((colour) =>
  Array.from(Buffer.from(colour.slice(1), 'hex'), (level) => roundTo(level / 255, 3)).join(' '),
);

function stroked(path: string, { colour, widthPt, dashed }: Stroke): string {
  const dashes = dashed ? pair(3 * widthPt, 2 * widthPt) : '';
  return `${rgb(colour)} RG ${units(widthPt)} w [${dashes}] 0 d ${path} S\n`;
}

function polyline(points: Point[], closed?: boolean): string {
  let path = '';
  for (const { x, y } of points) path += `${pair(x, y)} ${path === '' ? 'm' : 'l'} `;
  return closed ? `${path}h` : path;
}

function oval({ x, y, width, height }: Rect): string {
  const at = (across: number, down: number) =>
    pair(x + (width * (1 + across)) / 2, y + (height * (1 + down)) / 2);
  const half = (side: number) =>
    `${at(side, side * HANDLE)} ${at(side * HANDLE, side)} ${at(0, side)} c ` +
    `${at(-side * HANDLE, side)} ${at(-side, side * HANDLE)} ${at(-side, 0)} c`;
  return `${at(1, 0)} m ${half(1)} ${half(-1)} h`;
}

function shapeOperators(drawing: Drawing): string {
  if (drawing.kind === 'path') return stroked(polyline(drawing.points, drawing.closed), drawing.stroke);
  if (drawing.kind === 'oval') return stroked(oval(drawing.rect), drawing.stroke);
  if (drawing.kind !== 'box') return '';
  const { x, y, width, height } = drawing.rect;
  return `${rgb(drawing.colour)} rg ${pair(x, y)} ${pair(width, height)} re f\n`;
}

/** The quickest level takes a third of the time of the usual one, and adds little to a page that has a picture. */
const compressed = (operators: string) => deflateSync(Buffer.from(operators, 'latin1'), { level: 1 });

/** A student's page goes into two documents. Its shapes are the same in both, while its text names each one's fonts. */
const shapeStreams = new WeakMap<Page, Buffer>();

function shapeStream(page: Page): Buffer {
  const scale = 1 / UNITS_PER_POINT;
  const stream =
    shapeStreams.get(page) ??
    compressed(`q ${scale} 0 0 ${scale} 0 0 cm\n${page.map(shapeOperators).join('')}Q\n`);
  shapeStreams.set(page, stream);
  return stream;
}

function textStream(document: PdfDocument, fonts: Fonts, page: Page): Buffer {
  let [operators, colour] = ['', ''];
  for (const drawing of page) {
    if (drawing.kind !== 'text') continue;
    const own = drawing.style.colour ?? INK.text;
    if (own !== colour) operators += `${rgb((colour = own))} rg `;
    operators += `${textOperators(document, fonts, drawing.text, drawing.at, drawing.style)}\n`;
  }
  return compressed(operators);
}

/** On each page the pictures lie under the shapes, and the shapes under the text. */
export function drawPages(document: PdfDocument, fonts: Fonts, pages: Page[]): void {
  for (const page of pages) {
    document.addPage();
    for (const drawing of page) {
      if (drawing.kind !== 'picture') continue;
      const { x, y, width, height } = drawing.rect;
      const { buffer, byteOffset, length } = drawing.jpeg;
      document.image(Buffer.from(buffer, byteOffset, length), x, y, { width, height });
    }
    const { content, dictionary } = document.page;
    const streams = [shapeStream(page), textStream(document, fonts, page)].map((bytes) => {
      const stream = document.ref({ Filter: 'FlateDecode' });
      stream.end(bytes);
      return stream;
    });
    // pdfkit's own stream is left with a line or two, which compression would only lengthen.
    content.compress = false;
    Reflect.deleteProperty(content.data, 'Filter');
    Object.assign(dictionary.data, { Contents: [content, ...streams] });
  }
}
