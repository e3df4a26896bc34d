/** Markdown to HTML, with formulas as `<tex>` elements. HTML that was typed into it stays text. */
import MarkdownIt, { type StateInline } from 'markdown-it';
import { escapeMarkup } from '../../io/markup.js';
import { IN_DOLLARS, IN_ROUND, IN_SQUARE, LONGEST_FORMULA } from './find-formulas.js';

const GROUP = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;

/** Each has the TeX as its first group. */
const FORMULAS: [pattern: RegExp, display: 'block' | 'inline'][] = [
  [new RegExp(String.raw`\$\$(${IN_DOLLARS})\$\$`, 'y'), 'block'],
  // Markdown also writes a plain square bracket as `\[`, so a formula must look like one.
  [new RegExp(String.raw`\\\[(?=[^\]]{0,200}(?:\\[a-zA-Z]|[=^_+]))(${IN_SQUARE})\\\]`, 'y'), 'block'],
  [new RegExp(String.raw`\\\((${IN_ROUND})\\\)`, 'y'), 'inline'],
  // Pandoc's rule, which leaves "$5 or $6" alone: no space just inside the dollars, and no digit after them.
  [
    new RegExp(String.raw`\$(?!\s)((?:\\[^]|[^$\\\x60]){1,${LONGEST_FORMULA}})(?<!\s)\$(?!\d)`, 'y'),
    'inline',
  ],
  [new RegExp(String.raw`(\\SI${GROUP}${GROUP}|\\(?:si|num)${GROUP})`, 'y'), 'inline'],
];

/** The few tags for which Markdown has no notation of its own. */
const PAIRED_TAG = /<(sub|sup|u)>([^<>]{1,200})<\/\1>/y;
/** Canvas and text2qti take Pandoc's way to size a picture: `![](cell.png){width=5cm}`. */
const PICTURE_SIZE = /\{[^{}\n]{0,100}\b(?:width|height)=[^{}\n]{1,100}\}/y;

function matchAt(state: StateInline, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  if (!match || pattern.lastIndex > state.posMax) return null;
  state.pos = pattern.lastIndex;
  return match;
}

function ownHtml(state: StateInline): string | undefined {
  for (const [pattern, display] of FORMULAS) {
    const formula = matchAt(state, pattern);
    if (formula) return `<tex display="${display}">${escapeMarkup(formula[1])}</tex>`;
  }
  const pair = matchAt(state, PAIRED_TAG);
  return pair ? `<${pair[1]}>${markdown.renderInline(pair[2])}</${pair[1]}>` : undefined;
}

function ownNotation(state: StateInline, silent: boolean): boolean {
  const last = state.pending === '' ? state.tokens.at(-1) : undefined;
  const size = !silent && last?.type === 'image' && matchAt(state, PICTURE_SIZE);
  if (size) {
    for (const [, side, length] of size[0].matchAll(/(width|height)="?([^\s"}]+)/g))
      last.attrSet(side, length);
    return true;
  }
  const html = ownHtml(state);
  if (html !== undefined && !silent) state.push('html_inline', '', 0).content = html;
  return html !== undefined;
}

function createParser(html: boolean) {
  const parser = new MarkdownIt({ html });
  // Addresses are never followed here. Those of pictures are judged when the picture is opened.
  parser.validateLink = () => true;
  parser.inline.ruler.before('escape', 'formulas', ownNotation);
  return parser;
}

const markdown = createParser(false);
const markdownWithHtml = createParser(true);

/** Lines such as `- 1` or `=` inside a displayed formula would otherwise begin a list or make a heading. */
const joinDisplayedLines = (text: string) =>
  text.replace(/^([ \t]*)\$\$[ \t]*\n([^$`]*)\$\$/gm, (_, indent: string, tex: string) => {
    return `${indent}$$${tex.replace(/(?<!\\)%.*/g, '').replaceAll('\n', ' ')}$$`;
  });

/** @param allowHtml True for Moodle's Markdown, whose pictures and tables are often HTML. */
export function markdownToHtml(text: string, allowHtml: boolean): string {
  return (allowHtml ? markdownWithHtml : markdown).render(joinDisplayedLines(text));
}
