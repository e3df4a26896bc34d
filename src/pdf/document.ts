/** The pdfkit set-up that sheets and reports share. Lengths are in points, from the page's top left corner. */
import { buffer } from 'node:stream/consumers';
import type { Point } from '../vision/geometry.js';
import type { Fonts } from './fonts.js';
import { type AlignedTextStyle, textOperators } from './text-operators.js';

export type Paper = 'letter' | 'a4';

export const PAPER_SIZES_PT = {
  letter: { width: 612, height: 792 },
  a4: { width: 595.28, height: 841.89 },
} satisfies Record<Paper, object>;

/** Recorded in each PDF, by which ours are told from other people's. */
export const CREATOR = 'omr-grade';

export type PdfDocument = PDFKit.PDFDocument;

export interface PlacedTextStyle extends AlignedTextStyle {
  /** Black if left out. */
  colour?: string;
}

/** A document with no page yet and no margins. It is a readable stream of its bytes. */
export async function createDocument(title: string, paper: Paper): Promise<PdfDocument> {
  const { default: PDFDocument } = await import('pdfkit');
  const { width, height } = PAPER_SIZES_PT[paper];
  return new PDFDocument({
    size: [width, height],
    margin: 0,
    autoFirstPage: false,
    // No default font, which would be loaded for each document and never used.
    font: '',
    lang: 'en',
    info: { Title: title, Creator: CREATOR },
  });
}

/** Ends the document. */
export function documentBytes(document: PdfDocument): Promise<Uint8Array> {
  document.end();
  return buffer(document);
}

/** One line of text, whose baseline passes through `at`. */
export function drawText(
  document: PdfDocument,
  fonts: Fonts,
  text: string,
  at: Point,
  style: PlacedTextStyle,
): void {
  document.fillColor(style.colour ?? 'black').addContent(textOperators(document, fonts, text, at, style));
}
