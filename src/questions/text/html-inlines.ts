/** The pictures and formulas of HTML, and the tidying of a paragraph's white space. */
import { splitWhere } from '../../base/collections.js';
import { decodeAddress, type OpenPicture } from '../files/pictures.js';
import { excerpt } from '../problems.js';
import { findFormulas, texFormula } from './find-formulas.js';
import { lengthPt } from './html-style.js';
import { type Element, findAll, markupOf, textOf } from './markup.js';
import type { Inline, TextInline } from './rich-text.js';

/** Canvas stores a formula as the address of a picture of it, with the TeX beside it or inside the address. */
function texOfPicture({ attributes }: Element): string | undefined {
  const address = /\/equation_images\/([^?]+)/.exec(attributes.src ?? '')?.[1];
  if (address === undefined) return attributes['data-equation-content'];
  const fromAlt = /^LaTeX: (.*)/s.exec(attributes.alt ?? '')?.[1];
  return attributes['data-equation-content'] ?? fromAlt ?? decodeAddress(decodeAddress(address));
}

/** The picture or formula that an element stands for, if any. */
export function objectOf(element: Element, openPicture: OpenPicture): Inline | undefined {
  const { name, attributes } = element;
  const display = attributes.display === 'block';
  if (name === 'tex') return texFormula(textOf(element), display);
  if (name === 'math') {
    const tex = findAll(element, 'annotation').find((note) => /tex$/i.test(note.attributes.encoding ?? ''));
    if (tex) return texFormula(textOf(tex), display);
    return { kind: 'formula', notation: 'mathml', source: markupOf(element), display };
  }
  if (name !== 'img') return undefined;
  const tex = texOfPicture(element);
  if (tex !== undefined) return texFormula(tex, false);
  const source = (attributes.src ?? '').trim();
  return {
    kind: 'picture',
    name: /^data:/i.test(source)
      ? 'picture'
      : excerpt(decodeAddress(source.split('?')[0]).split('/').at(-1) ?? ''),
    bytes: openPicture(source),
    widthPt: lengthPt(element, 'width'),
    heightPt: lengthPt(element, 'height'),
  };
}

const isProse = (inline: Inline): inline is TextInline => inline.kind === 'text' && !inline.style.code;

export function withFormulas(inlines: Inline[]): Inline[] {
  return splitWhere(inlines, (inline, [first]) => !isProse(inline) || !isProse(first)).flatMap((run) =>
    run.every(isProse) ? findFormulas(run) : run,
  );
}

/** Drops white space at both ends, and a space that follows another or starts a line. */
export function trimmed(inlines: Inline[]): Inline[] {
  const isBlank = (inline: Inline) => inline.kind === 'text' && inline.text.trim() === '';
  const kept = inlines.slice(
    Math.max(
      0,
      inlines.findIndex((inline) => !isBlank(inline)),
    ),
    inlines.findLastIndex((inline) => !isBlank(inline)) + 1,
  );
  return kept.map((inline, index) => {
    if (inline.kind !== 'text') return inline;
    const before = kept[index - 1];
    const followsSpace = !before || (before.kind === 'text' && /[ \n]$/.test(before.text));
    const text = followsSpace ? inline.text.replace(index === 0 ? /^[ \n]+/ : /^ /, '') : inline.text;
    return { ...inline, text: index === kept.length - 1 ? text.trimEnd() : text };
  });
}
