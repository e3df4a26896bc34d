/** HTML to rich text. Tags that mean nothing on paper leave only their text. */
import { clamp } from '../../base/numbers.js';
import type { OpenPicture } from '../files/pictures.js';
import { Unprintable } from '../problems.js';
import { objectOf, trimmed, withFormulas } from './html-inlines.js';
import { alignmentOf, isHidden, listMarker, styleOf } from './html-style.js';
import { childrenOf, type Element, findAll, type Node, parseMarkup } from './markup.js';
import { type Alignment, type Block, dedented, type Inline, type RichText, type Style } from './rich-text.js';

const PARAGRAPH_TAGS =
  /^(p|div|h[1-6]|li|d[ltd]|tr|center|section|article|figure|figcaption|address|details)$/;
const NOT_FOR_PAPER = /^(audio|video|iframe|object|embed|applet|canvas|svg)$/;
/** No table that fits a page has a cell that spans more rows or columns. */
const WIDEST_SPAN = 50;

export interface HtmlOptions {
  openPicture: OpenPicture;
  /** False where formulas are already `<tex>` elements, so that a dollar sign is only that. */
  findFormulas: boolean;
}

interface Context extends HtmlOptions {
  style: Style;
  align?: Alignment;
}

function preformatted(node: Node): string {
  if (typeof node === 'string') return node;
  const text = node.children.map(preformatted).join('');
  return node.name === 'br' || (PARAGRAPH_TAGS.test(node.name) && !text.endsWith('\n')) ? `${text}\n` : text;
}

function inside(element: Element, outer: Context): Context {
  return { ...outer, style: styleOf(element, outer.style), align: alignmentOf(element) ?? outer.align };
}

function tableBlocks(table: Element, outer: Context): Block[] {
  const context = { ...outer, align: undefined };
  const span = (count = '1') => clamp(Number.parseInt(count, 10) || 1, 1, WIDEST_SPAN);
  const rows = findAll(table, 'tr').map((row) =>
    childrenOf(row, 'td', 'th').map((cell) => ({
      text: blocksOf(cell.children, inside(cell, context)),
      columns: span(cell.attributes.colspan),
      rows: span(cell.attributes.rowspan),
    })),
  );
  const caption = blocksOf(childrenOf(table, 'caption'), context);
  return rows.some((row) => row.length > 0) ? [...caption, { kind: 'table', rows }] : caption;
}

/** The blocks of an element that is more than a paragraph, or undefined for any other element. */
function structureOf(element: Element, context: Context): Block[] | undefined {
  const { name, children } = element;
  if (name === 'hr') return [{ kind: 'rule' }];
  if (name === 'pre')
    return [{ kind: 'code', text: dedented(preformatted(element)).replace(/^\n+/, '').trimEnd() }];
  if (name === 'blockquote') return [{ kind: 'quote', text: blocksOf(children, context) }];
  if (name === 'table') return tableBlocks(element, context);
  if (name !== 'ul' && name !== 'ol') return undefined;
  let count = 0;
  const items = children.flatMap((child) => {
    const isItem = typeof child !== 'string' && child.name === 'li';
    const marker = isItem ? listMarker(element, count++) : '';
    const text = blocksOf([child], context);
    return text.length > 0 ? [{ marker, text }] : [];
  });
  return [{ kind: 'list', items }];
}

function blocksOf(nodes: Node[], outermost: Context): RichText {
  const blocks: Block[] = [];
  let inlines: Inline[] = [];
  const endParagraph = ({ align, findFormulas }: Context) => {
    const content = trimmed(findFormulas ? withFormulas(inlines) : inlines);
    if (content.length > 0) blocks.push({ kind: 'paragraph', inlines: content, align });
    inlines = [];
  };
  const visit = (node: Node, outer: Context): void => {
    const addText = (text: string) => void inlines.push({ kind: 'text', text, style: outer.style });
    if (typeof node === 'string') return addText(node.replace(/[ \t\n\r\f]+/g, ' '));
    if (node.name === 'br') return addText('\n');
    if (isHidden(node)) return;
    if (NOT_FOR_PAPER.test(node.name))
      throw new Unprintable(`It holds a sound, a film or other content for a screen (<${node.name}>).`);
    const object = objectOf(node, outer.openPicture);
    if (object) return void inlines.push(object);
    const context = inside(node, outer);
    const structure = structureOf(node, context);
    const isParagraph = PARAGRAPH_TAGS.test(node.name);
    if (structure || isParagraph) endParagraph(outer);
    if (structure) return void blocks.push(...structure);
    for (const child of node.children) visit(child, context);
    if (isParagraph) endParagraph(context);
  };
  for (const node of nodes) visit(node, outermost);
  endParagraph(outermost);
  return blocks;
}

export function htmlToRichText(html: string, options: HtmlOptions): RichText {
  return blocksOf(parseMarkup(html, 'html').children, { ...options, style: {} });
}
