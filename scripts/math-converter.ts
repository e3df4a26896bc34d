/**
 * The entry of `dist/math/mathjax.js`: TeX or MathML in, SVG out. It has none of MathJax's extensions that load
 * files, add HTML or change settings, so a formula can only draw.
 */
import { liteAdaptor } from '@mathjax/src/mjs/adaptors/liteAdaptor.js';
import { STATE } from '@mathjax/src/mjs/core/MathItem.js';
import type { AbstractMmlTokenNode, MmlNode } from '@mathjax/src/mjs/core/MmlTree/MmlNode.js';
import { RegisterHTMLHandler } from '@mathjax/src/mjs/handlers/html.js';
import { MathML } from '@mathjax/src/mjs/input/mathml.js';
import { TeX } from '@mathjax/src/mjs/input/tex.js';
import { mathjax } from '@mathjax/src/mjs/mathjax.js';
import { SVG } from '@mathjax/src/mjs/output/svg.js';
import { FONT_RANGES, PACKAGES } from 'math-parts';
import type { Formula } from '../src/questions/text/rich-text.js';

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

/** MathJax asks for the rarer parts of its font by file name. A part that is left out leaves its letters unknown. */
mathjax.asyncLoad = async (file) => FONT_RANGES[/([^/]+)\.js$/.exec(file)?.[1] ?? '']?.();

const RAISED = Object.fromEntries(
  [...'0123456789+−n'].map((plain, index) => [plain, '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ'[index]]),
);
const bracketed = (text: string) => (/^[\p{L}\p{N}.]*$/u.test(text) ? text : `(${text})`);
const raised = (text: string) =>
  [...text].every((one) => RAISED[one])
    ? [...text].map((one) => RAISED[one]).join('')
    : `^${bracketed(text)}`;

/** A formula on one line, as a person would type it without TeX. */
function textOf(node: MmlNode | null): string {
  if (!node || node.isKind('mphantom') || node.isKind('annotation')) return '';
  if (node.isToken) return (node as AbstractMmlTokenNode).getText().normalize('NFKC');
  const parts = node.childNodes.map(textOf);
  if (node.isKind('mfrac')) return parts.map(bracketed).join('/');
  if (node.isKind('msqrt')) return `√${bracketed(parts.join(''))}`;
  if (node.kind === 'msup') return parts[0] + raised(parts[1]);
  if (node.kind === 'msubsup') return parts[0] + parts[1] + raised(parts[2] ?? '');
  return parts.join(node.isKind('mtable') ? '; ' : node.isKind('mtr') ? ' ' : '');
}

/** An equation's number would need the width of the page, and means nothing once questions are shuffled. */
const withoutNumbers = (tex: string) => tex.replace(/\\(tag\*?|label)\{[^{}]*\}/g, '');

/** mhchem draws its arrows and partial bonds from a font of its own. These are the same signs from the usual font. */
const CHEMICAL_SIGNS = {
  ...Object.fromEntries(
    ['', 'long', 'x'].flatMap((size) =>
      ['leftarrow', 'rightarrow', 'leftrightarrow'].map((arrow) => [
        `mhchem${size}${arrow}`,
        `\\${size}${arrow}`,
      ]),
    ),
  ),
  mhchemxrightleftharpoons: '\\xrightleftharpoons',
  mhchemxleftrightarrows: '\\xtofrom',
  mhchemlongrightleftharpoons: '\\xrightleftharpoons{\\quad}',
  mhchemlongleftrightarrows: '\\xtofrom{\\quad}',
  tripledash: '{\\cdots}',
};

function fail(_input: unknown, error: Error) {
  throw new Error(error.message);
}

export function createConverter() {
  const output = new SVG({ fontCache: 'none', linebreaks: { inline: false } });
  const inputs = {
    tex: new TeX({ packages: PACKAGES, macros: CHEMICAL_SIGNS, formatError: fail }),
    mathml: new MathML(),
  };
  const document = mathjax.document('', { InputJax: Object.values(inputs), OutputJax: output });
  return async ({ notation, source, display }: Formula) => {
    const convert = (options: { end?: number }) =>
      mathjax.handleRetriesFor(() => {
        inputs.tex.reset();
        return document.convert(notation === 'tex' ? withoutNumbers(source) : source, {
          format: inputs[notation].name,
          display,
          ...options,
        });
      });
    const container = await convert({});
    return { svg: adaptor.innerHTML(container), text: textOf(await convert({ end: STATE.CONVERT })) };
  };
}
