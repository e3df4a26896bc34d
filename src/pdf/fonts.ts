/** The fonts that every PDF embeds, parsed once a thread. */
import { readFile } from 'node:fs/promises';
import type { Font, Glyph, GlyphRun } from 'fontkit';
import { InputError } from '../base/errors.js';
import { sum } from '../base/numbers.js';
import { listed } from '../exam/phrases.js';
import { builtInFontPath } from '../io/built-in-font.js';

export interface TextStyle {
  sizePt: number;
  bold?: boolean;
}

/** A stretch of text in one font and one direction. */
interface TextRun {
  font: Font;
  text: string;
  /** At a size of one point. */
  width: number;
}

/** Labels repeat on every page and names do not, so a cache is emptied at this size rather than left to grow. */
const MOST_CACHED = 1000;

/** Hebrew or Arabic words with the spaces between them, which must be shaped together to keep their order. */
const RIGHT_TO_LEFT = /([\u0590-\u06ff]+(?: +[\u0590-\u06ff]+)*)/;

function cached<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MOST_CACHED) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value;
  };
}

/** One line of text: accents composed, and no control or invisible characters. */
export function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ');
}

/** fontkit parses a glyph's outline anew for each document that embeds it, unless it is made to remember. */
function withOutlinesKept(font: Font): Font {
  const parseGlyph = font.getGlyph.bind(font);
  const glyphs = new Map<number, Glyph>();
  font.getGlyph = (id, codePoints) => {
    const glyph: Glyph & { _decode?(): unknown } = glyphs.get(id) ?? parseGlyph(id, codePoints);
    if (!glyphs.has(id) && glyph._decode) {
      const outline = glyph._decode();
      glyph._decode = () => outline;
    }
    glyphs.set(id, glyph);
    return glyph;
  };
  return font;
}

/**
 * A font that many documents can share. Shaping is remembered, and done by a second copy: embedding a
 * composite glyph makes fontkit forget which characters its parts stand for, which would spoil searching.
 */
function shareable(parse: () => Font): Font {
  const shaper = parse();
  // A whole run holds the shaper's working state too, some ten kilobytes a line.
  const shape = cached((text) => {
    const { glyphs, positions } = shaper.layout(text);
    return { glyphs, positions };
  });
  const layout = (text: string): Partial<GlyphRun> => {
    const { glyphs, positions } = shape(text);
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
  return Object.assign(withOutlinesKept(parse()), { layout });
}

async function readFont(path: string): Promise<Font> {
  const { create } = await import('fontkit');
  const remedy = 'Give --font the path of a TrueType or OpenType file (.ttf, .otf or .ttc).';
  const bytes = await readFile(path).catch(() => {
    throw new InputError('The font file cannot be opened.', remedy, path);
  });
  try {
    const font = shareable(() => {
      const parsed = create(bytes);
      return 'fonts' in parsed ? parsed.fonts[0] : parsed;
    });
    // Tables are parsed on first use, so a damaged font would otherwise fail in the middle of a document.
    const subset = font.createSubset();
    for (const glyph of font.layout('Aa1').glyphs) subset.includeGlyph(glyph);
    subset.encode();
    return font;
  } catch {
    throw new InputError('This is not a font that a PDF can embed.', remedy, path);
  }
}

/** `choices` are tried in order for each character. One that none has is drawn as the last one's empty box. */
function splitIntoRuns(text: string, choices: Font[]): TextRun[] {
  return printable(text)
    .split(RIGHT_TO_LEFT)
    .flatMap((stretch) => {
      const runs: Omit<TextRun, 'width'>[] = [];
      for (const character of stretch) {
        const font = fontWith(character, choices) ?? choices[choices.length - 1];
        const last = runs.at(-1);
        if (last?.font === font) last.text += character;
        else runs.push({ font, text: character });
      }
      return runs;
    })
    .map((run) => ({ ...run, width: run.font.layout(run.text).advanceWidth / run.font.unitsPerEm }));
}

function fontWith(character: string, choices: Font[]): Font | undefined {
  return choices.find((font) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}

export class Fonts {
  private readonly regularRuns = cached((text) => splitIntoRuns(text, this.regular));
  private readonly boldRuns = cached((text) => splitIntoRuns(text, this.bold));

  /** Each list is in order of preference. */
  constructor(
    private readonly regular: Font[],
    private readonly bold: Font[],
  ) {}

  runs(text: string, { bold }: TextStyle): TextRun[] {
    return bold ? this.boldRuns(text) : this.regularRuns(text);
  }

  widthPt(text: string, style: TextStyle): number {
    return style.sizePt * sum(this.runs(text, style).map((run) => run.width));
  }

  /** One warning if any of `texts` has a character that no font has, else none. */
  glyphWarnings(texts: string[]): string[] {
    const lacking = (text: string) => [...printable(text)].filter((one) => !fontWith(one, this.regular));
    const affected = [...new Set(texts)].filter((text) => lacking(text).length > 0);
    if (affected.length === 0) return [];
    const characters = listed([...new Set(affected.flatMap(lacking))]);
    const places = listed(affected.map((text) => `"${printable(text)}"`));
    return [
      `The font has no glyph for ${characters}, so empty boxes are printed in ${places}. ` +
        'Give --font a font file that has them.',
    ];
  }
}

const loaded = new Map<string | undefined, Fonts>();

/** DejaVu Sans, which covers Latin, Greek and Cyrillic. A font at `ownPath` goes first, for all that it has. */
export async function loadFonts(ownPath?: string): Promise<Fonts> {
  let fonts = loaded.get(ownPath);
  if (!fonts) {
    const own = ownPath === undefined ? [] : [await readFont(ownPath)];
    const regular = await readFont(builtInFontPath('Sans'));
    const bold = await readFont(builtInFontPath('Sans-Bold'));
    fonts = new Fonts([...own, regular], [...own, bold, regular]);
    loaded.set(ownPath, fonts);
  }
  return fonts;
}
