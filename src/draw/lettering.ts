import type { Font } from 'fontkit';
import type { Point } from '../vision/geometry.js';
import { builtInFontPath, CAPITAL_HEIGHT } from '../io/built-in-font.js';

const FACES = { serif: 'SerifCondensed', sans: 'SansCondensed' } as const;

export type Typeface = keyof typeof FACES;

interface TextPlace {
  /** On the baseline. */
  at: Point;
  capitalHeight: number;
  /** The share of the text that lies left of `at`: 0, 0.5 or 1 for left, centre or right. */
  anchor?: number;
  /** Longer text is set smaller. */
  maxWidth?: number;
}

/** Sets a line of text as SVG. */
export type Lettering = (text: string, place: TextPlace) => string;

/**
 * Sets text as outlines, so that no system font is needed.
 * @param spread How much wider than designed each stroke prints, in the drawing's units. It may be negative.
 *   At 0 the text takes the fill of the SVG around it.
 */
export async function loadLettering(typeface: Typeface, spread = 0): Promise<Lettering> {
  const { openSync } = await import('fontkit');
  const font = openSync(builtInFontPath(FACES[typeface])) as Font;
  return (text, { at, capitalHeight, anchor = 0, maxWidth = Infinity }) => {
    if (text === '') return '';
    let advance = 0;
    const outlines = font.glyphsForString(text).map((glyph) => {
      const outline = `<path transform="translate(${advance})" d="${glyph.path.toSVG()}"/>`;
      advance += glyph.advanceWidth;
      return outline;
    });
    const scale = Math.min(capitalHeight / CAPITAL_HEIGHT / font.unitsPerEm, maxWidth / advance);
    const transform = `translate(${at.x - anchor * advance * scale} ${at.y}) scale(${scale} ${-scale})`;
    const edge =
      spread === 0
        ? ''
        : `stroke="${spread < 0 ? '#fff' : '#000'}" stroke-width="${Math.abs(spread) / scale}"`;
    return `<g transform="${transform}" ${edge} stroke-linejoin="round">${outlines.join('')}</g>`;
  };
}
