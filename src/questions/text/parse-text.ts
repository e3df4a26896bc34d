/** The text of a question or a choice, in any notation that a bank uses, as rich text. */
import { escapeMarkup } from '../../io/markup.js';
import type { OpenPicture } from '../files/pictures.js';
import { Unprintable } from '../problems.js';
import { htmlToRichText } from './html.js';
import { markdownToHtml } from './markdown.js';
import { dedented, type RichText } from './rich-text.js';

/**
 * - `markdown`: HTML in it stays text. `markdown+html` is Moodle's, where it does not.
 * - `auto`: Moodle's default, which is plain text that may have some HTML in it.
 */
export type Notation = 'markdown' | 'markdown+html' | 'html' | 'plain' | 'auto';

/** Some twenty pages. Pictures that are written into the text are not counted. */
const LONGEST_TEXT = 100_000;

const TAGS =
  'a|b|i|u|s|p|br|hr|em|strong|su[bp]|span|div|font|code|pre|tt|[ou]l|li|h[1-6]|img|table|t[rdh]|tbody|thead|' +
  'caption|center|blockquote|strike|del|small|big|audio|video|iframe|source|math|m[a-z]{1,9}|semantics|annotation';
const OTHER_BRACKET = new RegExp(`<(?!/?(${TAGS})(\\s[^<>]*)?/?>)`, 'gi');
/** A lone tag is more likely the subject of a question than its markup. */
const SIGN_OF_HTML = new RegExp(`</(${TAGS})>|<img\\s[^<>]*src=|\\S<br ?/?>|<br ?/>`, 'i');

function linesToHtml(escaped: string): string {
  const indented = escaped
    .trim()
    .replace(/^[ \t]+/gm, (indent) => '&nbsp;'.repeat(indent.replaceAll('\t', '    ').length));
  return `<p>${indented.replace(/\n{2,}/g, '</p><p>').replaceAll('\n', '<br>')}</p>`;
}

export function toHtml(text: string, notation: Notation): string {
  if (notation === 'html') return text;
  if (notation === 'plain') return linesToHtml(escapeMarkup(text));
  if (notation !== 'auto') return markdownToHtml(dedented(text), notation === 'markdown+html');
  if (!SIGN_OF_HTML.test(text))
    return linesToHtml(text.replaceAll('<', '&lt;').replace(/&(?!#?\w+;)/g, '&amp;'));
  const html = text.replace(OTHER_BRACKET, '&lt;');
  return /<(p|br|div|pre|[ou]l|table)\b/i.test(html) ? html : linesToHtml(html);
}

export function parseText(text: string, notation: Notation, openPicture: OpenPicture): RichText {
  if (text.replace(/;base64,[\w+/=\s]+/g, '').length > LONGEST_TEXT)
    throw new Unprintable(`Its text is longer than ${LONGEST_TEXT} characters.`);
  const findFormulas = !notation.startsWith('markdown');
  return htmlToRichText(toHtml(text, notation), { openPicture, findFormulas });
}
