/** A piece of GIFT text in which the control characters can be told from escaped ones and those of formulas. */
import { IN_DOLLARS, IN_ROUND, IN_SQUARE } from '../text/find-formulas.js';

const FORMULA = new RegExp(
  String.raw`\$\$${IN_DOLLARS}\$\$|\\{1,2}\(${IN_ROUND}\\\)|\\{1,2}\[${IN_SQUARE}\\\]`,
  'g',
);
const ESCAPE = /\\[\\~=#{}:]/g;
/** People forget to escape `=` and `#` in a tag, an entity or a comparison. */
const NEVER_CONTROL =
  /<(?:img|a|span|p|div|font|table|td)\s[^<>\n]{0,2000}>|&#x?[\da-f]+;|(?<=\s)(?:[<>!]=|={2,3})(?=\s)/gi;

const blank = (match: string) => match.replace(/[^\n]/g, '_');

/** A span with unmatched braces reaches into or out of the answers, and so is no formula. */
function blankFormula(match: string): string {
  const bare = match.replace(ESCAPE, '');
  return bare.split('{').length === bare.split('}').length && !/\n\s*[=~]/.test(bare) ? blank(match) : match;
}

export class GiftSource {
  /** @param controls As long as `text`, with `_` in place of all that only looks like a control character. */
  constructor(
    readonly text: string,
    readonly controls = text
      .replace(FORMULA, blankFormula)
      .replace(ESCAPE, blank)
      .replace(NEVER_CONTROL, blank),
  ) {}

  slice(start: number, end?: number): GiftSource {
    return new GiftSource(this.text.slice(start, end), this.controls.slice(start, end));
  }

  trim(): GiftSource {
    return this.slice(this.text.length - this.text.trimStart().length, this.text.trimEnd().length);
  }

  /** What comes before a control character, or all if there is none. */
  before(control: string): GiftSource {
    const index = this.controls.indexOf(control);
    return index < 0 ? this : this.slice(0, index);
  }
}

/** `\n` is a new line, except where it begins a TeX command such as `\neq`. */
export function unescapeGift(text: string): string {
  const inFormula = text.replace(FORMULA, blank);
  return text.replace(/\\([\\~=#{}:n])/g, (escape, character: string, index: number) => {
    if (character !== 'n') return character;
    const isCommand =
      inFormula[index] === '_' &&
      /^n(eq?|u|abla|ot|otin|eg|i|mid|leq|geq|ewline)(?![a-z])/.test(text.slice(index + 1, index + 10));
    return isCommand ? escape : '\n';
  });
}
