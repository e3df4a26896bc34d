/** Loads what the texts of one bank need: fonts, pictures and formulas. Each is loaded once. */
import { Unprintable } from '../../../questions/problems.js';
import {
  type Formula,
  type Inline,
  inlinesOf,
  type Picture,
  plainText,
  type RichText,
} from '../../../questions/text/rich-text.js';
import { loadFonts } from '../../fonts.js';
import { createFormulaSetter, formulaFigure, type SetFormula } from './formulas.js';
import { type DecodedPicture, decodePicture, pictureFigure } from './pictures.js';
import type { Figure, Setting } from './setting.js';

const BEGINS_RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff]/u;

export class Typesetter {
  private readonly figures = new Map<Formula | Picture, (room: number) => Figure>();
  private readonly pictures = new Map<Uint8Array, DecodedPicture>();
  private readonly formulas = new Map<string, SetFormula>();
  private setFormula?: (formula: Formula) => Promise<SetFormula>;

  private constructor(readonly fonts: Setting['fonts']) {}

  /** @param ownFont Sets upright text. It is one face, so emphasis and code keep theirs wherever they can. */
  static async create(ownFont?: string): Promise<Typesetter> {
    const [sans, italic, mono] = [
      await loadFonts(ownFont),
      await loadFonts(undefined, 'italic'),
      await loadFonts(undefined, 'mono'),
    ];
    return new Typesetter({ sans, italic, mono });
  }

  /**
   * What `texts` are set with. The first of them gives the direction of writing.
   * @throws Unprintable if a picture, a formula or a character cannot be shown.
   */
  async settingFor(texts: RichText[], width: number): Promise<Setting> {
    for (const inline of texts.flatMap(inlinesOf)) await this.load(inline);
    const figureOf = (inline: Formula | Picture, room: number) => {
      const figure = this.figures.get(inline);
      if (!figure) throw new Error('A figure was set before it was loaded.');
      return figure(room);
    };
    const rightToLeft = BEGINS_RIGHT_TO_LEFT.test(plainText(texts[0]));
    return { fonts: this.fonts, figureOf, width, rightToLeft, tableDepth: 0 };
  }

  private async load(inline: Inline): Promise<void> {
    if (inline.kind === 'text') {
      const [lack] = this.fonts.sans.glyphWarnings([...new Set(inline.text)]);
      if (lack) throw new Unprintable(lack.replace(/, so empty boxes .*?\. Install/, '. Install'));
    } else if (inline.kind === 'picture') {
      const decoded = this.pictures.get(inline.bytes) ?? (await decodePicture(inline));
      this.pictures.set(inline.bytes, decoded);
      this.figures.set(inline, (room) => pictureFigure(inline, decoded, room));
    } else {
      this.setFormula ??= await createFormulaSetter();
      const name = JSON.stringify(inline);
      const formula = this.formulas.get(name) ?? (await this.setFormula(inline));
      this.formulas.set(name, formula);
      this.figures.set(inline, (room) => formulaFigure(formula, room, this.fonts.sans));
    }
  }
}
