/** Breaks a paragraph into lines, at the places that Unicode's line breaking algorithm (UAX #14) allows. */
import { LineBreaker } from 'linebreak';
import { splitWhere } from '../../../base/collections.js';
import { sum } from '../../../base/numbers.js';
import { trimmed } from '../../../questions/text/html-inlines.js';
import type { Alignment, Inline } from '../../../questions/text/rich-text.js';
import { isWords, type Piece, pieceWidth, setLine } from './line.js';
import type { Setting } from './setting.js';
import { stacked, type Strip } from './strip.js';

/** What cannot be parted: a word with the space after it, or a figure with its punctuation. */
interface Word {
  pieces: Piece[];
  endsLine: boolean;
}

/** Stands for a figure while breaks are looked for. */
const OBJECT = '\ufffc';
const DISPLAY_GAP_PT = 4;

function wordsOf(inlines: Inline[], setting: Setting): Word[] {
  const texts = inlines.map((inline) => (inline.kind === 'text' ? inline.text : OBJECT));
  const words: Word[] = [];
  let [index, offset] = [0, 0];
  for (const { substring } of new LineBreaker(texts.join(''))) {
    const pieces: Piece[] = [];
    for (let left = substring.length; left > 0;) {
      const [inline, text] = [inlines[index], texts[index].slice(offset, offset + left)];
      if (inline.kind !== 'text') pieces.push(setting.figureOf(inline, setting.width));
      else if (text !== '') pieces.push({ text: text.replace('\n', ''), style: inline.style });
      [left, offset] = [left - text.length, offset + text.length];
      if (offset === texts[index].length) [index, offset] = [index + 1, 0];
    }
    words.push({ pieces, endsLine: substring.endsWith('\n') });
  }
  return words;
}

/** Spaces that must not break indent a line. Text collapses them, so each becomes a piece of its own style. */
function withIndent(piece: Piece): Piece[] {
  if (!isWords(piece) || !/\u00a0/.test(piece.text)) return [piece];
  return piece.text
    .split(/(?<=\u00a0)(?=[\u00a0 ])/)
    .map((text, index) => ({ text, style: index === 0 ? piece.style : { ...piece.style } }));
}

const widthOfAll = (pieces: Piece[], setting: Setting) =>
  sum(pieces.map((piece) => pieceWidth(piece, setting)));

/** Without the space at its end, which may hang over the margin. */
function inkWidth(pieces: Piece[], setting: Setting): number {
  const last = pieces.at(-1);
  return widthOfAll(
    last && isWords(last) ? pieces.with(-1, { ...last, text: last.text.trimEnd() }) : pieces,
    setting,
  );
}

function byCharacter(piece: Piece): Piece[] {
  return isWords(piece)
    ? (piece.text.match(/\P{M}\p{M}*/gu) ?? []).map((text) => ({ ...piece, text }))
    : [piece];
}

function setLines(inlines: Inline[], setting: Setting, align?: Alignment): Strip[] {
  const lines: Piece[][] = [[]];
  let used = 0;
  const endLine = () => {
    lines.push([]);
    used = 0;
  };
  // Rounding must not break a line that a table has made exactly wide enough.
  const room = setting.width + 0.01;
  for (const word of wordsOf(inlines, setting)) {
    const pieces = word.pieces.flatMap(withIndent);
    const parts =
      inkWidth(pieces, setting) <= room ? [pieces] : pieces.flatMap(byCharacter).map((one) => [one]);
    for (const part of parts) {
      if (used > 0 && used + inkWidth(part, setting) > room) endLine();
      lines[lines.length - 1].push(...part);
      used += widthOfAll(part, setting);
    }
    if (word.endsLine) endLine();
  }
  return lines.map((line) => setLine(line, setting, align));
}

/** The width of the widest word, below which a column would break words. */
export function widestWord(inlines: Inline[], setting: Setting): number {
  return wordsOf(inlines, setting).reduce((most, { pieces }) => Math.max(most, inkWidth(pieces, setting)), 0);
}

const isDisplayed = (inline: Inline) => inline.kind === 'formula' && inline.display;

export function setParagraph(inlines: Inline[], setting: Setting, align?: Alignment): Strip[] {
  const runs = splitWhere(inlines, (inline, [first]) => isDisplayed(inline) || isDisplayed(first));
  const parts = runs.map((run) => {
    if (isDisplayed(run[0])) return setLines(run, setting, align ?? 'centre');
    const content = runs.length > 1 ? trimmed(run) : run;
    return content.length > 0 ? setLines(content, setting, align) : [];
  });
  return stacked(parts, DISPLAY_GAP_PT);
}
