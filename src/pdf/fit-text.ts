import { type Fonts, printable, type TextStyle } from './fonts.js';

/** Text is shrunk to no less than this share of its size; past that it is cut short. */
const SMALLEST_SHARE = 0.7;
const SHRINK_STEP = 0.1;

interface FittedText {
  lines: string[];
  sizePt: number;
}

/** Breaks at spaces, and inside a word only where the word alone is too wide. */
export function wrapText(fonts: Fonts, text: string, style: TextStyle, widthPt: number): string[] {
  const fits = (line: string) => fonts.widthPt(line, style) <= widthPt;
  if (fits(text)) return [text];
  const lines = [''];
  const append = (piece: string, separator: string) => {
    const last = lines[lines.length - 1];
    if (last === '') lines[lines.length - 1] = piece;
    else if (fits(last + separator + piece)) lines[lines.length - 1] += separator + piece;
    else lines.push(piece);
  };
  for (const word of printable(text).trim().split(' ')) {
    const pieces = fits(word) ? [word] : (word.match(/\P{M}\p{M}*/gu) ?? [word]);
    pieces.forEach((piece, index) => append(piece, index === 0 ? ' ' : ''));
  }
  return lines;
}

/** Wraps text into at most `mostLines`, shrinking it sooner than splitting a word. The last resort is an ellipsis. */
export function fitText(
  fonts: Fonts,
  text: string,
  style: TextStyle,
  widthPt: number,
  mostLines = 1,
): FittedText {
  if (fonts.widthPt(text, style) <= widthPt) return { lines: [text], sizePt: style.sizePt };
  for (let share = 1; ; share -= SHRINK_STEP) {
    const shrunk = { ...style, sizePt: share * style.sizePt };
    const lines = wrapText(fonts, text, shrunk, widthPt);
    const isSmallest = share - SHRINK_STEP < SMALLEST_SHARE;
    const keepsWords = lines.length === 1 || lines.join(' ') === printable(text).trim();
    if (lines.length <= mostLines && (keepsWords || isSmallest)) return { lines, sizePt: shrunk.sizePt };
    if (isSmallest) {
      const rest = lines.slice(mostLines - 1, mostLines + 1).join(' ');
      const [last] = wrapText(fonts, rest, shrunk, widthPt - fonts.widthPt('…', shrunk));
      return { lines: [...lines.slice(0, mostLines - 1), `${last}…`], sizePt: shrunk.sizePt };
    }
  }
}
