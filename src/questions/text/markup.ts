/** One small tree for XML and HTML. The parser knows no DTD, so no entity is expanded and nothing is fetched. */
import { Parser } from 'htmlparser2';
import { escapeMarkup } from '../../io/markup.js';
import { Mistake } from '../problems.js';

/** Real files nest some twenty deep. The limit keeps every walk of the tree within the stack. */
const DEEPEST = 100;

export interface Element {
  /** In small letters, without a namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  children: Node[];
  line: number;
}

export type Node = Element | string;

/** The line of each offset. The offsets must not fall. */
function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf('\n')];
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf('\n', next + 1)) line++;
    return line;
  };
}

/** Returns a nameless element that holds the whole text. */
export function parseMarkup(text: string, language: 'xml' | 'html'): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], line: 1 }];
  const lineAt = lineCounter(text);
  const parser: Parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(':') + 1).toLowerCase();
        const element = { name, attributes, children: [], line: lineAt(parser.startIndex) };
        if (open.length > DEEPEST) throw new Mistake(`Its tags are nested more than ${DEEPEST} deep.`);
        open[open.length - 1].children.push(element);
        open.push(element);
      },
      ontext(piece) {
        const { children } = open[open.length - 1];
        const last = children.at(-1);
        if (typeof last === 'string') children[children.length - 1] = last + piece;
        else children.push(piece);
      },
      onclosetag: () => void open.pop(),
    },
    { xmlMode: language === 'xml', lowerCaseAttributeNames: true, recognizeSelfClosing: true },
  );
  const [root] = open;
  parser.end(text);
  return root;
}

/** The child elements, or those of them with one of `names`. */
export function childrenOf(parent: Element | undefined, ...names: string[]): Element[] {
  return (parent?.children ?? []).filter(
    (node): node is Element => typeof node !== 'string' && (names.length === 0 || names.includes(node.name)),
  );
}

export const childOf = (parent: Element | undefined, name: string): Element | undefined =>
  childrenOf(parent, name)[0];

/** The outermost elements with one of `names`, at any depth. */
export function findAll(parent: Element | undefined, ...names: string[]): Element[] {
  return childrenOf(parent).flatMap((child) =>
    names.includes(child.name) ? child : findAll(child, ...names),
  );
}

export function textOf(node: Node | undefined): string {
  return typeof node === 'string' ? node : (node?.children ?? []).map(textOf).join('');
}

export function markupOf(node: Node): string {
  if (typeof node === 'string') return escapeMarkup(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(value ?? '')}"`,
  );
  const tag = node.name + attributes.join('');
  return node.children.length === 0
    ? `<${tag}/>`
    : `<${tag}>${node.children.map(markupOf).join('')}</${node.name}>`;
}

/** An XML element's text, with any elements inside it as the HTML that they stand for. */
export function contentOf(element: Element | undefined): string {
  return (element?.children ?? []).map((node) => (typeof node === 'string' ? node : markupOf(node))).join('');
}
