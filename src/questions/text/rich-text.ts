/** Formatted text as data. It can hold only what a booklet prints, so no markup of a bank outlives reading. */

export interface Style {
  bold?: boolean;
  italic?: boolean;
  code?: boolean;
  underline?: boolean;
  strike?: boolean;
  script?: 'sub' | 'super';
}

export interface TextInline {
  kind: 'text';
  /** A line feed in it ends the line. */
  text: string;
  style: Style;
}

export interface Formula {
  kind: 'formula';
  notation: 'tex' | 'mathml';
  source: string;
  /** Whether it stands on a line of its own. */
  display: boolean;
}

export interface Picture {
  kind: 'picture';
  /** What the bank calls its file. */
  name: string;
  bytes: Uint8Array;
  /** The size that the bank asks for, if any. */
  widthPt?: number;
  heightPt?: number;
}

export type Inline = TextInline | Formula | Picture;

export type Alignment = 'left' | 'centre' | 'right';

export interface Cell {
  text: RichText;
  columns: number;
  rows: number;
}

export type Block =
  | { kind: 'paragraph'; inlines: Inline[]; align?: Alignment }
  | { kind: 'code'; text: string }
  | { kind: 'list'; items: { marker: string; text: RichText }[] }
  | { kind: 'table'; rows: Cell[][] }
  | { kind: 'quote'; text: RichText }
  | { kind: 'rule' };

export type RichText = Block[];

/** Takes off the indent that all lines share, which an XML file adds to the text inside it. */
export function dedented(text: string): string {
  const lines = text.split('\n');
  const indent = lines.reduce(
    (least, line) => Math.min(least, line.trim() === '' ? least : line.search(/\S/)),
    text.length,
  );
  return lines.map((line) => line.slice(indent)).join('\n');
}

export function textParagraph(text: string, style: Style = {}): RichText {
  return [{ kind: 'paragraph', inlines: [{ kind: 'text', text, style }] }];
}

/** All the text, formulas and pictures, in reading order. */
export function inlinesOf(text: RichText): Inline[] {
  return text.flatMap((block): Inline[] => {
    const end: Inline = { kind: 'text', text: '\n', style: {} };
    if (block.kind === 'paragraph') return [...block.inlines, end];
    if (block.kind === 'code') return [{ kind: 'text', text: block.text, style: { code: true } }, end];
    if (block.kind === 'list') return block.items.flatMap((item) => inlinesOf(item.text));
    if (block.kind === 'table') return block.rows.flat().flatMap((cell) => inlinesOf(cell.text));
    return block.kind === 'quote' ? inlinesOf(block.text) : [];
  });
}

/** The words on one line, with formulas as they were typed and pictures by their names. */
export function plainText(text: RichText): string {
  const wordsOf = (inline: Inline) =>
    inline.kind === 'text' ? inline.text : inline.kind === 'formula' ? inline.source : `[${inline.name}]`;
  return inlinesOf(text).map(wordsOf).join('').replace(/\s+/g, ' ').trim();
}

export const isEmpty = (text: RichText): boolean => plainText(text) === '';
