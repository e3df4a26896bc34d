/** Formulas, which MathJax turns into outlines. `scripts/build-math.ts` bundles the part of it that is used. */
import { pathToFileURL } from 'node:url';
import type SvgToPdf from 'svg-to-pdfkit';
import { packagePath } from '../../../io/package-files.js';
import { excerpt, Unprintable } from '../../../questions/problems.js';
import type { Formula } from '../../../questions/text/rich-text.js';
import { drawText, type PdfDocument } from '../../document.js';
import type { Fonts } from '../../fonts.js';
import { recordStencil } from '../../sheet/stencil.js';
import { type Figure, TEXT_PT } from './setting.js';
import { expandSiunitx } from './siunitx.js';

/** MathJax's letters are smaller for their size than DejaVu's. This makes the two look alike. */
const EM_PT = 1.17 * TEXT_PT;
/** Below this share of its size, the indices of a formula are too small to read. */
const SMALLEST_SHARE = 0.55;
const TALLEST_PT = 500;
/** A slanted letter may reach out of its formula's box. */
const OVERHANG_PT = 10;

interface MathJaxBundle {
  createConverter(): (formula: Formula) => Promise<{ svg: string; text: string }>;
}

export interface SetFormula {
  source: string;
  svg: string;
  /** Its characters in reading order. */
  text: string;
  /** In ems. */
  box: Record<'width' | 'ascent' | 'descent', number>;
  paint: typeof SvgToPdf;
}

/** A browser gets the weight of a table's lines from MathJax's style sheet. */
const withoutStyleSheet = (svg: string) =>
  svg.replaceAll('currentColor', 'black').replace(/ data-(line|frame)=/g, ' stroke-width="70" fill="none"$&');

/** A macro that one formula defines holds for the later ones of the same setter. */
export async function createFormulaSetter(): Promise<(formula: Formula) => Promise<SetFormula>> {
  const bundle = (await import(
    pathToFileURL(packagePath('dist', 'math', 'mathjax.js')).href
  )) as MathJaxBundle;
  const { default: paint } = await import('svg-to-pdfkit');
  const convert = bundle.createConverter();
  return async (formula) => {
    const source = excerpt(formula.source);
    const refusal = (cause: string) => new Unprintable(`The formula "${source}" cannot be set: ${cause}.`);
    const { svg, text } = await convert({ ...formula, source: expandSiunitx(formula.source) }).catch(
      (error: Error) => {
        throw refusal(excerpt(String(error.message), 100));
      },
    );
    if (/<(image|foreignObject)\b|data-mjx-error/.test(svg)) throw refusal('it is not plain mathematics');
    if (svg.includes('<text'))
      throw refusal('it has letters that the font of formulas lacks. Put them outside it');
    const [, top, width, height] =
      /^<svg[^>]* viewBox="\S+ (\S+) (\S+) (\S+)"/.exec(svg)?.map((size) => Number(size) / 1000) ?? [];
    if (width === undefined) throw refusal('it has no width of its own');
    return {
      source,
      svg: withoutStyleSheet(svg),
      text,
      box: { width, ascent: -top, descent: height + top },
      paint,
    };
  };
}

/** The outlines lie over invisible text, so that the formula can be selected, searched for and read aloud. */
export function formulaFigure(
  { source, svg, text, box, paint }: SetFormula,
  room: number,
  fonts: Fonts,
): Figure {
  const em = Math.min(
    EM_PT,
    room / Math.max(box.width, 0.01),
    TALLEST_PT / (box.ascent + box.descent + 0.01),
  );
  if (em < SMALLEST_SHARE * EM_PT)
    throw new Unprintable(`The formula "${source}" is too large for its place. Break it into parts.`);
  const [width, ascent, descent] = [Math.max(0, box.width * em), box.ascent * em, box.descent * em];
  const stencils = new WeakMap<PdfDocument, () => void>();
  const record = (document: PdfDocument) =>
    recordStencil(document, () => {
      const sized = svg.replace(
        /^<svg[^>]*( viewBox="[^"]*")[^>]*>/,
        `<svg$1 width="${width}" height="${ascent + descent}" overflow="visible">`,
      );
      paint(document, sized, OVERHANG_PT, OVERHANG_PT, { assumePt: true, width, height: ascent + descent });
    });
  const squeeze = (100 * width) / Math.max(1, fonts.widthPt(text, { sizePt: TEXT_PT }));
  const draw: Figure['draw'] = (document, x, baseline) => {
    if (width === 0 || ascent + descent <= 0) return;
    const stencil = stencils.get(document) ?? record(document);
    stencils.set(document, stencil);
    document.save().addContent(`3 Tr ${squeeze.toFixed(1)} Tz`);
    drawText(document, fonts, text, { x, y: baseline }, { sizePt: TEXT_PT });
    document.addContent('0 Tr 100 Tz').translate(x - OVERHANG_PT, baseline - ascent - OVERHANG_PT);
    stencil();
    document.restore();
  };
  return { width, ascent, descent, draw };
}
