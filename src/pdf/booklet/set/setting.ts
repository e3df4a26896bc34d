/** What all parts of a text are set with. */
import type { Formula, Picture, Style } from '../../../questions/text/rich-text.js';
import type { PdfDocument } from '../../document.js';
import type { FontFamily, Fonts } from '../../fonts.js';

/** DejaVu Sans is large for its size: this looks like 11 points of most other faces. */
export const TEXT_PT = 10;
/** The room of a line above and below its baseline. */
export const [ASCENT_PT, DESCENT_PT] = [10, 3.8];
export const PARAGRAPH_GAP_PT = 5;
export const RULE_COLOUR = '#777777';
export const NOTE_COLOUR = '#444444';

/** A formula or a picture at its final size. */
export interface Figure {
  width: number;
  /** Above and below the baseline. */
  ascent: number;
  descent: number;
  draw(document: PdfDocument, x: number, baseline: number): void;
}

export interface Setting {
  fonts: Record<FontFamily, Fonts>;
  /** @throws Unprintable if it cannot be made to fit `width`. */
  figureOf(inline: Formula | Picture, width: number): Figure;
  /** The room from left to right. */
  width: number;
  rightToLeft: boolean;
  /** How many tables lie round the text. */
  tableDepth: number;
}

/** The upright fonts include the teacher's own, so they take over where a style's face lacks a character. */
export function fontsFor({ fonts }: Pick<Setting, 'fonts'>, { code, italic }: Style, text: string): Fonts {
  const styled = code ? fonts.mono : italic ? fonts.italic : undefined;
  return styled && styled.glyphWarnings([text]).length === 0 ? styled : fonts.sans;
}
