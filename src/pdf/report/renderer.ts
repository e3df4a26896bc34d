import { createDocument, documentBytes, type Paper, type PdfDocument } from '../document.js';
import { type Fonts, loadFonts } from '../fonts.js';
import { numberCommonGlyphs } from '../text-operators.js';
import { drawPages } from './draw-pages.js';
import { Flow } from './flow.js';
import type { ReportOptions } from './options.js';
import type { Page } from './page.js';

/** Lays out and prints pages with one choice of paper and fonts. */
export class ReportRenderer {
  private constructor(
    readonly fonts: Fonts,
    private readonly paper: Paper,
  ) {}

  static async open({ font, paper = 'letter' }: ReportOptions): Promise<ReportRenderer> {
    return new ReportRenderer(await loadFonts(font), paper);
  }

  flow(): Flow {
    return new Flow(this.fonts, this.paper);
  }

  async print(title: string, pages: Page[]): Promise<Uint8Array> {
    const document = await this.document(title);
    drawPages(document, this.fonts, pages);
    return documentBytes(document);
  }

  /** One PDF, in pieces as its parts come. Each part starts on a fresh sheet when printed on both sides. */
  async *printTogether(title: string, parts: AsyncIterable<Page[]>): AsyncGenerator<Uint8Array> {
    const document = await this.document(title);
    for await (const pages of parts) {
      drawPages(document, this.fonts, pages.length % 2 === 0 ? pages : [...pages, []]);
      const written = document.read() as Uint8Array | null;
      if (written) yield written;
    }
    yield await documentBytes(document);
  }

  private async document(title: string): Promise<PdfDocument> {
    const document = await createDocument(title, this.paper);
    numberCommonGlyphs(document, this.fonts);
    return document;
  }
}
