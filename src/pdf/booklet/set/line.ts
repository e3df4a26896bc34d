/** One line of words and figures. */
import { splitWhere } from '../../../base/collections.js';
import { sum } from '../../../base/numbers.js';
import type { Alignment, Style } from '../../../questions/text/rich-text.js';
import { drawText } from '../../document.js';
import { ALIGN_SHARES } from '../../text-operators.js';
import { ASCENT_PT, DESCENT_PT, type Figure, fontsFor, type Setting, TEXT_PT } from './setting.js';
import type { Strip } from './strip.js';

export interface Words {
  text: string;
  style: Style;
}

export type Piece = Words | Figure;

const SCRIPT_PT = 0.72 * TEXT_PT;
const RAISES_PT = { super: 0.36 * TEXT_PT, sub: -0.18 * TEXT_PT };
/** Keeps a tall formula or a picture from touching the next line. */
const CLEARANCE_PT = 1.5;

export const isWords = (piece: Piece): piece is Words => 'text' in piece;

const textStyle = ({ bold, script }: Style) => ({ bold, sizePt: script ? SCRIPT_PT : TEXT_PT });

export function pieceWidth(piece: Piece, setting: Setting): number {
  return isWords(piece)
    ? fontsFor(setting, piece.style, piece.text).widthPt(piece.text, textStyle(piece.style))
    : piece.width;
}

function wordsFigure(words: Words, setting: Setting): Figure {
  const { text, style } = words;
  const width = pieceWidth(words, setting);
  const fonts = fontsFor(setting, style, text);
  const raise = style.script ? RAISES_PT[style.script] : 0;
  const draw: Figure['draw'] = (document, x, baseline) => {
    const y = baseline - raise;
    drawText(document, fonts, text, { x, y }, textStyle(style));
    if (style.underline) document.rect(x, y + 1.2, width, 0.5).fill('black');
    if (style.strike) document.rect(x, y - 3, width, 0.5).fill('black');
  };
  return { width, ascent: 0, descent: 0, draw };
}

/** Words of one style are drawn together, so that they are kerned, ordered and selected as one text. */
function joined(pieces: Piece[]): Piece[] {
  const runs = splitWhere(
    pieces,
    (piece, [first]) => !isWords(piece) || !isWords(first) || piece.style !== first.style,
  );
  return runs.map((run, index) => {
    if (!run.every(isWords)) return run[0];
    const text = run.map((words) => words.text).join('');
    return { text: index === runs.length - 1 ? text.trimEnd() : text, style: run[0].style };
  });
}

export function setLine(pieces: Piece[], setting: Setting, align?: Alignment): Strip {
  const figures = joined(pieces).map((piece) => (isWords(piece) ? wordsFigure(piece, setting) : piece));
  if (setting.rightToLeft) figures.reverse();
  const width = sum(figures.map((figure) => figure.width));
  const baseline = Math.max(ASCENT_PT, ...figures.map(({ ascent }) => ascent + CLEARANCE_PT));
  const descent = Math.max(DESCENT_PT, ...figures.map((figure) => figure.descent + CLEARANCE_PT));
  const offset = (setting.width - width) * ALIGN_SHARES[align ?? (setting.rightToLeft ? 'right' : 'left')];
  const draw: Strip['draw'] = (document, left, top) => {
    let x = left + offset;
    for (const figure of figures) {
      figure.draw(document, x, top + baseline);
      x += figure.width;
    }
  };
  return { width, baseline, height: baseline + descent, draw };
}
