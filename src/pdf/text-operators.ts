/**
 * Text as PDF operators. pdfkit's own `text` measures and encodes each string several times over, which
 * would be most of the time of a class's reports. Here it only embeds the fonts and numbers their glyphs.
 */
import type { Font, GlyphPosition } from 'fontkit';
import { roundTo } from '../base/numbers.js';
import type { Point } from '../vision/geometry.js';
import type { Fonts, TextRun, TextStyle } from './fonts.js';
import type { Direction } from './text/font-file.js';

export interface AlignedTextStyle extends TextStyle {
  /** Which part of the text lies at its point; `left` if left out. */
  align?: 'left' | 'centre' | 'right';
}

/** The parts of pdfkit that its typings leave out. Lengths are in thousandths of the font's size. */
interface EmbeddedFont {
  id: string;
  ref(): unknown;
  /** With `features`, the text is shaped as a whole rather than word by word. */
  encode(
    text: string,
    features: [Direction],
  ): [codes: string[], positions: (GlyphPosition & { advanceWidth: number })[]];
}

interface DocumentInternals {
  font(parsed: Font): { _font: EmbeddedFont };
  page: { fonts: Record<string, unknown> };
}

interface FontInUse {
  embedded: EmbeddedFont;
  /** The operators for each text that it has shown. */
  shown: WeakMap<TextRun, string>;
}

const ALIGN_SHARES = { left: 0, centre: 0.5, right: 1 };

const fontsInUse = new WeakMap<DocumentInternals, Map<Font, FontInUse>>();

function useFont(document: DocumentInternals, font: Font): FontInUse {
  const used = fontsInUse.get(document) ?? new Map<Font, FontInUse>();
  const entry = used.get(font) ?? { embedded: document.font(font)._font, shown: new WeakMap() };
  fontsInUse.set(document, used.set(font, entry));
  document.page.fonts[entry.embedded.id] ??= entry.embedded.ref();
  return entry;
}

/** Shows glyphs with their kerning, and with accents moved onto their letters. */
function showGlyphs(font: EmbeddedFont, { text, direction }: TextRun): string {
  const [codes, positions] = font.encode(text, [direction]);
  const glyphs = codes.map((code, index) => {
    const { xOffset, yOffset, xAdvance, advanceWidth } = positions[index];
    const [before, after] = [-xOffset, xOffset + advanceWidth - xAdvance].map((gap) => roundTo(gap, 1) || '');
    const glyph = `${before}<${code}>${after} `;
    return yOffset === 0 ? glyph : `] TJ ${roundTo(yOffset / 1000, 3)} Ts [${glyph}] TJ 0 Ts [`;
  });
  return `/${font.id} 1 Tf [${glyphs.join('')}] TJ`;
}

/** One line of text in the current fill colour, whose baseline passes through `at` on the current page. */
export function textOperators(
  document: PDFKit.PDFDocument,
  fonts: Fonts,
  text: string,
  at: Point,
  style: AlignedTextStyle,
): string {
  const share = ALIGN_SHARES[style.align ?? 'left'];
  const x = share === 0 ? at.x : at.x - share * fonts.widthPt(text, style);
  const size = roundTo(style.sizePt, 3);
  // pdfkit turns the page over so that y runs down, and the text's matrix turns the glyphs back.
  let operators = `BT ${size} 0 0 ${-size} ${roundTo(x, 2)} ${roundTo(at.y, 2)} Tm`;
  for (const run of fonts.runs(text, style)) {
    const { embedded, shown } = useFont(document as unknown as DocumentInternals, run.font);
    const glyphs = shown.get(run) ?? showGlyphs(embedded, run);
    shown.set(run, glyphs);
    operators += ` ${glyphs}`;
  }
  return `${operators} ET`;
}
