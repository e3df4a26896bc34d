/** Marks made in a PDF viewer are annotations. This sees to it that each one is drawn, or the page refused. */
import { SheetRefused } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import { bytesFrom, type Pdfium, sizedBytesFrom, withBytes } from './pdfium.js';

const [FREE_TEXT, LINE, POLYGON, POLYLINE, STAMP, INK, WIDGET] = [3, 4, 7, 8, 13, 15, 20];
const HIDDEN_FLAGS = 0x02 | 0x20;
const POINT_BYTES = 8;

/** About as wide as a ballpoint writes. */
const LEAST_STROKE_PT = 1.5;

/** An appearance of this many bytes holds only the end of its text. */
const EMPTY_APPEARANCE_BYTES = 2;

function textOf(pdfium: Pdfium, annotation: number, key: string): string {
  const bytes = withBytes(pdfium, Buffer.from(`${key}\0`), (name) =>
    sizedBytesFrom(pdfium, (at, length) => pdfium._FPDFAnnot_GetStringValue(annotation, name, at, length)),
  );
  return bytes.toString('utf16le').replace(/\0$/, '');
}

/** The corners of a line or polygon, as pairs of floats. */
function pathOf(pdfium: Pdfium, annotation: number, kind: number): Buffer {
  if (kind === LINE) {
    return bytesFrom(pdfium, 2 * POINT_BYTES, (at) =>
      pdfium._FPDFAnnot_GetLine(annotation, at, at + POINT_BYTES),
    );
  }
  const count = pdfium._FPDFAnnot_GetVertices(annotation, 0, 0);
  const path = bytesFrom(pdfium, POINT_BYTES * (count || 1), (at) =>
    pdfium._FPDFAnnot_GetVertices(annotation, at, count),
  );
  return kind === POLYGON ? Buffer.concat([path, path.subarray(0, POINT_BYTES)]) : path;
}

/** PDFium draws no line or polygon that lacks an appearance, but it does draw a pen stroke along the same points. */
function redrawAsInk(pdfium: Pdfium, page: number, annotation: number, kind: number): void {
  const path = pathOf(pdfium, annotation, kind);
  const border = bytesFrom(pdfium, 12, (at) => pdfium._FPDFAnnot_GetBorder(annotation, at, at + 4, at + 8));
  const ink = pdfium._FPDFPage_CreateAnnot(page, INK);
  withBytes(pdfium, path, (points) => pdfium._FPDFAnnot_AddInkStroke(ink, points, path.length / POINT_BYTES));
  withBytes(pdfium, Buffer.alloc(16), (rect) => {
    pdfium._FPDFAnnot_GetRect(annotation, rect);
    pdfium._FPDFAnnot_SetRect(ink, rect);
  });
  pdfium._FPDFAnnot_SetColor(ink, 0, 0, 0, 0, 255);
  pdfium._FPDFAnnot_SetBorder(ink, 0, 0, Math.max(LEAST_STROKE_PT, border.readFloatLE(8)));
  pdfium._FPDFPage_CloseAnnot(ink);
}

/** What a person put on the page that nothing would draw, or null. */
function undrawable(pdfium: Pdfium, annotation: number, kind: number): string | null {
  if (kind === STAMP) return 'a stamp';
  if (kind === FREE_TEXT) return textOf(pdfium, annotation, 'Contents').trim() ? 'typed text' : null;
  if (kind === POLYGON) return hasKey(pdfium, annotation, 'IC') ? 'a filled shape' : null;
  if (kind !== WIDGET) return null;
  return ['', 'Off'].includes(textOf(pdfium, annotation, 'AS')) ? null : 'a ticked form field';
}

function hasKey(pdfium: Pdfium, annotation: number, key: string): boolean {
  return (
    withBytes(pdfium, Buffer.from(`${key}\0`), (name) => pdfium._FPDFAnnot_HasKey(annotation, name)) !== 0
  );
}

function makeDrawable(pdfium: Pdfium, page: number, annotation: number): void {
  if (pdfium._FPDFAnnot_GetFlags(annotation) & HIDDEN_FLAGS) return;
  if (pdfium._FPDFAnnot_GetAP(annotation, 0, 0, 0) > EMPTY_APPEARANCE_BYTES) return;
  const kind = pdfium._FPDFAnnot_GetSubtype(annotation);
  const lost = undrawable(pdfium, annotation, kind);
  if (lost) {
    throw new SheetRefused(
      'illegible',
      `The page holds ${lost} that the PDF does not say how to draw, so an answer could be missed.`,
      'Open it in a PDF viewer and print it to a new PDF.',
    );
  }
  if ([LINE, POLYGON, POLYLINE].includes(kind)) redrawAsInk(pdfium, page, annotation, kind);
}

/** @throws SheetRefused if the page has a mark that cannot be drawn. */
export function prepareAnnotations(pdfium: Pdfium, page: number): void {
  for (const place of range(pdfium._FPDFPage_GetAnnotCount(page))) {
    const annotation = pdfium._FPDFPage_GetAnnot(page, place);
    try {
      makeDrawable(pdfium, page, annotation);
    } finally {
      pdfium._FPDFPage_CloseAnnot(annotation);
    }
  }
}
