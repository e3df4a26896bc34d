/** A font file, parsed so that many documents can share it. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Fontkit from 'fontkit';
import type { Font, GlyphRun, Subset } from 'fontkit';
import { InputError } from '../../base/errors.js';
import { sum } from '../../base/numbers.js';
import { cached } from './cached.js';

export type Direction = 'ltr' | 'rtl';

/** The first font of a file. fontkit is loaded on first use, since most commands set no text. */
export function parseFont(bytes: Buffer): Font {
  const parsed = (createRequire(import.meta.url)('fontkit') as typeof Fontkit).create(bytes);
  return 'fonts' in parsed ? parsed.fonts[0] : parsed;
}

/** fontkit encodes the embedded part of a font anew for each document, though many documents need the same glyphs. */
function withSubsetsKept(font: Font): Font {
  const createSubset = font.createSubset.bind(font);
  const encoded = cached((ids) => {
    const subset = createSubset();
    for (const id of ids.split(',')) subset.includeGlyph(font.getGlyph(Number(id)));
    return subset.encode();
  });
  font.createSubset = () => {
    const subset = createSubset() as Subset & { glyphs: number[] };
    subset.encode = () => encoded(subset.glyphs.join());
    return subset;
  };
  return font;
}

/**
 * Shaping is remembered, and done by a second copy of the font: embedding a composite glyph makes fontkit
 * forget which characters its parts stand for, which would spoil searching.
 */
function shareable(bytes: Buffer): Font {
  const shaper = parseFont(bytes);
  const shaping = (direction: Direction) =>
    cached((text) => {
      // A whole run holds the shaper's working state too, some ten kilobytes a line.
      const { glyphs, positions } = shaper.layout(text, [], undefined, undefined, direction);
      return { glyphs, positions };
    });
  const shape = { ltr: shaping('ltr'), rtl: shaping('rtl') };
  // pdfkit passes on a list of features and nothing else, so the direction travels in that list.
  const layout = (text: string, [direction = 'ltr']: Direction[] = []): Partial<GlyphRun> => {
    const { glyphs, positions } = shape[direction](text);
    // pdfkit scales the positions in place, and then asks for their total.
    const copies = positions.map((position) => ({ ...position }));
    return {
      glyphs,
      positions: copies,
      get advanceWidth() {
        return sum(copies.map((position) => position.xAdvance));
      },
    };
  };
  return Object.assign(withSubsetsKept(parseFont(bytes)), { layout });
}

function parseFile(path: string): Font {
  const remedy = 'Give --font the path of a TrueType or OpenType file (.ttf, .otf or .ttc).';
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    throw new InputError('The font file cannot be opened.', remedy, path);
  }
  try {
    const font = shareable(bytes);
    // Tables are parsed on first use, so a damaged font would otherwise fail in the middle of a document.
    const subset = font.createSubset();
    for (const glyph of font.layout('Aa1').glyphs) subset.includeGlyph(glyph);
    subset.encode();
    return font;
  } catch {
    throw new InputError('This is not a font that a PDF can embed.', remedy, path);
  }
}

/** Each file is parsed once a thread. */
export const readFont = cached(parseFile);
