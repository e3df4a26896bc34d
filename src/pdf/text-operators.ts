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
  /** The glyphs with codes below this are those of `numberCommonGlyphs`. */
  commonCount: number;
}

/** How much of a line lies before its point. */
export const ALIGN_SHARES = { left: 0, centre: 0.5, right: 1 };

const fontsInUse = new WeakMap<DocumentInternals, Map<Font, FontInUse>>();

/** The operators for texts that have only common glyphs, which hold for all documents that have numbered those. */
const shownAnywhere = new WeakMap<TextRun, string>();

function fontInUse(document: DocumentInternals, font: Font): FontInUse {
  let used = fontsInUse.get(document);
  if (!used) fontsInUse.set(document, (used = new Map()));
  let entry = used.get(font);
  if (!entry)
    used.set(font, (entry = { embedded: document.font(font)._font, shown: new WeakMap(), commonCount: 0 }));
  return entry;
}

const highestOf = (codes: string[]) => Math.max(...codes.map((code) => Number.parseInt(code, 16)));

/** All that most reports print. */
const COMMON_TEXT =
  'abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789 fi fl .,:;-_/()%?*–·✓◐✗';

/**
 * pdfkit numbers glyphs in the order of their first use. Called on a new document, this fixes the order of the common
 * ones, so that a class's documents can share their encoded texts and fonts.
 */
export function numberCommonGlyphs(document: PDFKit.PDFDocument, fonts: Fonts): void {
  for (const bold of [false, true]) {
    for (const { font, text, direction } of fonts.runs(COMMON_TEXT, { sizePt: 1, bold })) {
      const entry = fontInUse(document as unknown as DocumentInternals, font);
      const [codes] = entry.embedded.encode(text, [direction]);
      entry.commonCount = Math.max(entry.commonCount, highestOf(codes) + 1);
    }
  }
}

/** Shows glyphs with their kerning, and with accents moved onto their letters. */
function showGlyphs({ embedded, shown, commonCount }: FontInUse, run: TextRun): string {
  const known = (commonCount > 0 && shownAnywhere.get(run)) || shown.get(run);
  if (known) return known;
  const [codes, positions] = embedded.encode(run.text, [run.direction]);
  const glyphs = codes.map((code, index) => {
    const { xOffset, yOffset, xAdvance, advanceWidth } = positions[index];
    const [before, after] = [-xOffset, xOffset + advanceWidth - xAdvance].map((gap) => roundTo(gap, 1) || '');
    const glyph = `${before}<${code}>${after} `;
    return yOffset === 0 ? glyph : `] TJ ${roundTo(yOffset / 1000, 3)} Ts [${glyph}] TJ 0 Ts [`;
  });
  const operators = `/${embedded.id} 1 Tf [${glyphs.join('')}] TJ`;
  (highestOf(codes) < commonCount ? shownAnywhere : shown).set(run, operators);
  return operators;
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
  const internals = document as unknown as DocumentInternals;
  for (const run of fonts.runs(text, style)) {
    const font = fontInUse(internals, run.font);
    internals.page.fonts[font.embedded.id] ??= font.embedded.ref();
    operators += ` ${showGlyphs(font, run)}`;
  }
  return `${operators} ET`;
}
