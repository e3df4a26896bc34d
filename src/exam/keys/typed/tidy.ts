/** Takes away what keyboards, editors and spreadsheets add to a key. */
import { asciiDigits } from '../../../io/ascii-digits.js';

/** A letter, or a sign for true or false. For use inside a pattern's brackets. */
export const LETTER = String.raw`\p{L}\p{M}○◯〇√✓✔×✕✗✘`;

// A word of one letter joins two answers only between capitals, since it could be a choice itself.
const OR =
  /(?: \(?(?:or|OR|Or|oder|ou|oppure|lub|eller|veya|atau|hoặc|или|або|أو|או|または|또는) | ?或者? ?|(?<=\p{Lu}) (?:o|of) (?=\p{Lu}))/gu;
const AND =
  /(?: (?:and|AND|And|und|et|och|dan|và) |(?<=[A-Z]) ?[和と] ?(?=[A-Z])|(?<=\p{Lu}) (?:e|y|en|ve|и) (?=\p{Lu}))/gu;

/** Plain characters and single spaces. Tabs stay, as they part cells. */
export function tidy(text: string): string {
  const plain = text
    // A circled digit or a fraction would run into the number before it.
    .replace(/(?<=[\d①-⑳])(?=[①-⑳¼-¾])/g, ' ')
    // An ordinal's sign would turn into the letter a or o.
    .replace(/(?<=\d)\.?[ºª]/g, '.')
    .normalize('NFKC')
    .replace(/[\p{Cf}"'‘’“”„«»`*\u0640]|\ufe0f/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[、،]/g, ',')
    .replaceAll('。', '.')
    .replaceAll('⁄', '/')
    .replace(/[【〔]/g, '[')
    .replace(/[】〕]/g, ']')
    .replace(/(?:(?!\t)[\s\p{Cc}_])+/gu, ' ');
  return asciiDigits(plain)
    .replace(/ ?\t ?/g, '\t')
    .trim();
}

/** `A or C` as `A|C`, and `A and C` as `A+C`. */
export function withSigns(text: string): string {
  return text.replace(OR, '|').replace(AND, '+');
}
