/** The fonts that every PDF embeds, and which of them sets each part of a line. */
import type { Font } from 'fontkit';
import { listed } from '../exam/phrases.js';
import { type BuiltInFace, builtInFontPath } from '../io/built-in-font.js';
import { cached } from './text/cached.js';
import { type Stretch, stretchesOf } from './text/direction.js';
import { readFont } from './text/font-file.js';
import { fontFolders, SystemFonts } from './text/system-fonts.js';

export interface TextStyle {
  sizePt: number;
  bold?: boolean;
}

/** A stretch of text in one font and one direction. */
export interface TextRun extends Stretch {
  font: Font;
  /** At a size of one point. */
  width: number;
}

export type FontFamily = 'sans' | 'italic' | 'mono';

const FACES: Record<FontFamily, [regular: BuiltInFace, bold: BuiltInFace]> = {
  sans: ['Sans', 'Sans-Bold'],
  italic: ['Sans-Oblique', 'Sans-BoldOblique'],
  mono: ['SansMono', 'SansMono-Bold'],
};

/** These say whether two letters join, which is part of the spelling in Persian and in the scripts of India. */
const JOINER = /[\u200c\u200d]/;
const INVISIBLE = /(?!(?<=[\u0600-\u0dff])[\u200c\u200d])\p{Default_Ignorable_Code_Point}/gu;

/** One line of text: accents composed, and no control or invisible characters. */
export function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(INVISIBLE, '')
    .replace(/[\p{Cc}\s]+/gu, ' ');
}

const has = (font: Font, character: string) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);

export class Fonts {
  private readonly regularRuns = cached((text) => this.splitIntoRuns(text, this.regular));
  private readonly boldRuns = cached((text) => this.splitIntoRuns(text, this.bold));

  /** Each list is in order of preference. `system` is asked for a character that none in the list has. */
  constructor(
    private readonly regular: Font[],
    private readonly bold: Font[],
    private readonly system?: SystemFonts,
  ) {}

  /** From left to right. */
  runs(text: string, { bold }: TextStyle): TextRun[] {
    return bold ? this.boldRuns(text) : this.regularRuns(text);
  }

  widthPt(text: string, style: TextStyle): number {
    let width = 0;
    for (const run of this.runs(text, style)) width += run.width;
    return style.sizePt * width;
  }

  /** One warning if any of `texts` has a character that no font has, else none. */
  glyphWarnings(texts: string[]): string[] {
    const lacking = (text: string) =>
      [...printable(text)].filter((one) => !JOINER.test(one) && !this.fontWith(one, this.regular));
    const affected = [...new Set(texts)].filter((text) => lacking(text).length > 0);
    if (affected.length === 0) return [];
    const characters = listed([...new Set(affected.flatMap(lacking))]);
    const places = listed(affected.map((text) => `"${printable(text)}"`));
    return [
      `No font on this computer has a glyph for ${characters}, so empty boxes are printed in ${places}. ` +
        'Install a font for that script, such as one of the free Noto fonts, or give its file to --font.',
    ];
  }

  private fontWith(character: string, choices: Font[]): Font | undefined {
    return choices.find((font) => has(font, character)) ?? this.system?.fontWith(character) ?? undefined;
  }

  /** A character that no font has is drawn as the last choice's empty box. */
  private splitIntoRuns(line: string, choices: Font[]): TextRun[] {
    return stretchesOf(printable(line)).flatMap(({ text: stretch, direction }) => {
      const runs: { font: Font; text: string }[] = [];
      for (const character of stretch) {
        const last = runs.at(-1);
        // A mark is shaped together with its letter, so it stays in that letter's font if it can.
        const clings =
          last && (JOINER.test(character) || (/\p{M}/u.test(character) && has(last.font, character)));
        const font = clings ? last.font : (this.fontWith(character, choices) ?? choices[choices.length - 1]);
        if (last?.font === font) last.text += character;
        else runs.push({ font, text: character });
      }
      return (direction === 'rtl' ? runs.reverse() : runs).map(({ font, text }) => {
        const width = font.layout(text, [direction]).advanceWidth / font.unitsPerEm;
        return { font, text, direction, width };
      });
    });
  }
}

const loaded = new Map<string, Fonts>();
let system: SystemFonts | undefined;

/**
 * DejaVu, which covers Latin, Greek, Cyrillic, Hebrew and Arabic, and after it the computer's fonts.
 * A font at `ownPath` goes first, for all that it has.
 */
export async function loadFonts(ownPath?: string, family: FontFamily = 'sans'): Promise<Fonts> {
  const name = `${family} ${ownPath ?? ''}`;
  let fonts = loaded.get(name);
  if (!fonts) {
    const own = ownPath === undefined ? [] : [readFont(ownPath)];
    const [regular, bold, sans] = [...FACES[family], 'Sans' as const].map((face) =>
      readFont(builtInFontPath(face)),
    );
    system ??= new SystemFonts(fontFolders());
    fonts = new Fonts([...own, regular, sans], [...own, bold, sans], system);
    loaded.set(name, fonts);
  }
  return fonts;
}
