/** Finds TeX between its delimiters in text that is not Markdown. */
import type { Formula, Inline, TextInline } from './rich-text.js';

export const LONGEST_FORMULA = 4000;

/**
 * The pattern of what stands between a formula's delimiters. It cannot hold the opening one again, so a text that
 * is full of those is still searched only once.
 */
const bodyAfter = (opening: string): string => `(?:(?!${opening})[^]){1,${LONGEST_FORMULA}}?`;
export const [IN_ROUND, IN_SQUARE, IN_DOLLARS] = ['\\\\\\(', '(?<!\\\\)\\\\\\[', '\\$\\$'].map(bodyAfter);

const DELIMITED = new RegExp(
  [
    String.raw`\\\((?<inline>${IN_ROUND})\\\)`,
    String.raw`\\\[(?<display>${IN_SQUARE})\\\]`,
    String.raw`\$\$(?<dollars>${IN_DOLLARS})\$\$`,
    String.raw`\[tex\](?<tagged>${bodyAfter('\\[tex\\]')})\[/tex\]`,
    // Single dollars are prices too, so they count only round a TeX command, a power, an index or one letter.
    String.raw`\$(?<single>[^$\n]{0,200}?\\[a-zA-Z]{2}[^$\n]{0,200}|(?! )[^$\n]{0,200}?[\^_][^$\n]{1,200}(?<! )|[a-zA-Z])\$(?!\w)`,
  ].join('|'),
  'g',
);

export function texFormula(source: string, display: boolean): Formula {
  const needsLine = /\\begin\{(equation|align|alignat|gather|multline|eqnarray)\*?\}/.test(source);
  return { kind: 'formula', notation: 'tex', source: source.trim(), display: display || needsLine };
}

/** The part of neighbouring texts from one offset to another. */
function slice(texts: TextInline[], start: number, end: number): TextInline[] {
  let offset = 0;
  return texts.flatMap((inline) => {
    const text = inline.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += inline.text.length;
    return text === '' ? [] : [{ ...inline, text }];
  });
}

/** Editors scatter tags and line breaks through a formula, so neighbouring texts are searched as one. */
export function findFormulas(texts: TextInline[]): Inline[] {
  const whole = texts.map((inline) => inline.text).join('');
  const inlines: Inline[] = [];
  let done = 0;
  for (const { 0: match, index, groups = {} } of whole.matchAll(DELIMITED)) {
    const end = index + match.length;
    // Moodle's editors put `$$` round any formula, so it is set apart only where it already stands alone.
    const isAlone = () =>
      /(^|\n)\s*$/.test(whole.slice(Math.max(0, index - 9), index)) &&
      /^[ .,]*(\n|$)/.test(whole.slice(end, end + 9));
    const display = groups.display !== undefined || (groups.dollars !== undefined && isAlone());
    inlines.push(
      ...slice(texts, done, index),
      texFormula(Object.values(groups).find(Boolean) ?? '', display),
    );
    done = end;
  }
  return [...inlines, ...slice(texts, done, whole.length)];
}
