import type { Rect } from '../../vision/geometry.js';
import { type Paper, PAPER_SIZES_PT, type PlacedTextStyle } from '../document.js';
import { fitText, wrapText } from '../fit-text.js';
import type { Fonts } from '../fonts.js';
import { box, type Drawing, INK, type Page, rule, text } from './page.js';

/** Wider than the edge that any office printer leaves blank. */
const MARGIN_PT = 44;
const FOOTER_PT = 10;
/** From one baseline to the next, in font sizes. */
const LEADING = 1.3;

export const BODY: PlacedTextStyle = { sizePt: 8.5 };
export const NOTE: PlacedTextStyle = { sizePt: 7.5, colour: INK.muted };

/** Something measured but not yet placed. */
export interface Piece {
  height: number;
  /** With its top left corner at (x, y). */
  at(x: number, y: number): Drawing[];
}

/** The same as `lists.flat()`, but many times faster. That counts, as drawings are joined at every level of a page. */
const joined = (lists: Drawing[][]) => (lists.length === 1 ? lists[0] : ([] as Drawing[]).concat(...lists));

/** Text wrapped to `width`. With `mostLines` it shrinks to keep to them. */
export function textPiece(
  fonts: Fonts,
  content: string,
  style: PlacedTextStyle,
  width: number,
  mostLines?: number,
): Piece {
  const { lines, sizePt } = mostLines
    ? fitText(fonts, content, style, width, mostLines)
    : { lines: wrapText(fonts, content, style, width), sizePt: style.sizePt };
  const anchor = { left: 0, centre: width / 2, right: width }[style.align ?? 'left'];
  const step = LEADING * sizePt;
  const fitted = sizePt === style.sizePt ? style : { ...style, sizePt };
  return {
    height: LEADING * style.sizePt + step * (lines.length - 1),
    at: (x, y) =>
      joined(
        lines.map((line, row) =>
          line === '' ? [] : [text(line, x + anchor, y + style.sizePt + row * step, fitted)],
        ),
      ),
  };
}

/** One below another. A number is a gap. */
export function stacked(...parts: (Piece | number)[]): Piece {
  const tops = [0];
  parts.forEach((part, index) => tops.push(tops[index] + (typeof part === 'number' ? part : part.height)));
  return {
    height: tops[parts.length],
    at: (x, y) =>
      joined(parts.map((part, index) => (typeof part === 'number' ? [] : part.at(x, y + tops[index])))),
  };
}

/** From left to right, `step` apart, with their tops level. */
export function sideBySide(pieces: Piece[], step: number): Piece {
  return {
    height: Math.max(...pieces.map((piece) => piece.height)),
    at: (x, y) => joined(pieces.map((piece, index) => piece.at(x + index * step, y))),
  };
}

/** Fills pages from the top down, and starts another when a piece does not fit. */
export class Flow {
  /** The part of each page inside its margins. */
  readonly area: Rect;
  private readonly pages: Page[] = [[]];
  private y = MARGIN_PT;
  /** Held back until what it introduces comes, so that it never ends a page. */
  private lead = stacked();

  constructor(
    readonly fonts: Fonts,
    paper: Paper,
  ) {
    const { width, height } = PAPER_SIZES_PT[paper];
    const inset = 2 * MARGIN_PT;
    this.area = { x: MARGIN_PT, y: MARGIN_PT, width: width - inset, height: height - inset - FOOTER_PT };
  }

  /** The height that is left on this page. */
  get room(): number {
    return this.area.y + this.area.height - this.y - this.lead.height;
  }

  newPage(): void {
    if (this.y > this.area.y) this.pages.push([]);
    this.y = this.area.y;
  }

  add(piece: Piece): void {
    if (piece.height > this.room) this.newPage();
    const whole = stacked(this.lead, piece);
    this.pages[this.pages.length - 1].push(...whole.at(this.area.x, this.y));
    this.y += whole.height;
    this.lead = stacked();
  }

  gap(height: number): void {
    if (this.y > this.area.y) this.y += height;
  }

  /** Text as wide as the page, to be added. */
  text(content: string, style = BODY, mostLines?: number): Piece {
    return textPiece(this.fonts, content, style, this.area.width, mostLines);
  }

  /** A heading, and a note that explains what follows. */
  heading(title: string, note?: string): void {
    this.gap(14);
    const line: Piece = { height: 5, at: (x, y) => [rule(x, y + 1, this.area.width)] };
    const heading = this.text(title, { sizePt: 11.5, bold: true, colour: INK.accent }, 2);
    this.lead = stacked(heading, line, ...(note ? [this.text(note, NOTE), 5] : []));
  }

  /** A shaded panel that catches the eye. */
  notice(title: string, detail: string): void {
    const { width } = this.area;
    const words = stacked(
      5,
      textPiece(this.fonts, title, { ...BODY, bold: true, colour: INK.alert }, width - 20),
      textPiece(this.fonts, detail, BODY, width - 20, 8),
      5,
    );
    const { height } = words;
    this.gap(8);
    this.add({
      height,
      at: (x, y) => [
        box({ x, y, width, height }, INK.shade),
        box({ x, y, width: 3, height }, INK.alert),
        ...words.at(x + 11, y),
      ],
    });
  }

  /** The pages, each with `footer` and its number. */
  finish(footer: string): Page[] {
    const { x, y, width, height } = this.area;
    const top = y + height + FOOTER_PT;
    const words = textPiece(this.fonts, footer, NOTE, width - 80, 1).at(x, top);
    return this.pages.map((page, index) => [
      ...page,
      ...words,
      ...this.text(`Page ${index + 1} of ${this.pages.length}`, { ...NOTE, align: 'right' }).at(x, top),
    ]);
  }
}
