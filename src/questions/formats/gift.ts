/** GIFT, read as leniently as Moodle reads it: a `:` or `=` in a question's text needs no escape. */
import type { QuestionContent } from '../bank.js';
import type { BankBuilder } from '../bank-builder.js';
import type { OpenPicture } from '../files/pictures.js';
import { excerpt, Mistake, unsupportedKind } from '../problems.js';
import { type Notation, parseText } from '../text/parse-text.js';
import { topicsOfCategory } from './answers.js';
import { readGiftAnswer } from './gift-answers.js';
import { GiftSource, unescapeGift } from './gift-source.js';

const NOTATIONS: Record<string, Notation> = {
  html: 'html',
  markdown: 'markdown+html',
  plain: 'plain',
  moodle: 'auto',
};
const NOTATION_MARK = /^\s*\[(html|markdown|plain|moodle)\]/;
const GAP = '________';

interface Entry {
  line: number;
  text: string;
}

/** Empty lines part the entries, unless they stand among the choices of one. */
function splitEntries(text: string): Entry[] {
  const entries: Entry[] = [];
  let [isApart, inBraces] = [true, false];
  for (const [index, line] of text.split('\n').entries()) {
    const bare = line.trim();
    if (bare.startsWith('//')) continue;
    if (bare === '') {
      isApart = true;
      continue;
    }
    const last = entries.at(-1);
    const isCategory = bare.startsWith('$CATEGORY:');
    const continues: boolean = isApart
      ? (inBraces ? /^[=~#}]/ : /^\{/).test(bare)
      : !isCategory && (inBraces || !/^::.+::/.test(bare));
    if (last && continues) last.text += `\n${line.trimEnd()}`;
    else entries.push({ line: index + 1, text: bare });
    const brace = bare.replace(/\\./g, '').match(/[{}]/g)?.at(-1);
    inBraces = brace ? brace === '{' : inBraces && continues;
    isApart = isCategory;
  }
  return entries;
}

function textParser(source: GiftSource, openPicture: OpenPicture) {
  const notationOf = (text: string) => NOTATIONS[NOTATION_MARK.exec(text)?.[1] ?? ''] as Notation | undefined;
  return (text: string) => {
    const notation = notationOf(text) ?? notationOf(source.text) ?? 'auto';
    return parseText(unescapeGift(text.replace(NOTATION_MARK, '')).trim(), notation, openPicture);
  };
}

function readQuestion(source: GiftSource, title: string, openPicture: OpenPicture): QuestionContent {
  const [start, end] = [source.controls.indexOf('{'), source.controls.indexOf('}')];
  if (start < 0 || end < start)
    throw new Mistake('Its braces do not match. Write a brace that is text as "\\{" or "\\}".');
  const after = source.slice(end + 1);
  if (/\{/.test(source.controls.slice(start + 1, end)))
    throw new Mistake('It has a brace among its answers. Close them with "}", or write it as "\\{".');
  if (/^[^{]*\{\s*\d*:[A-Z_]+:/.test(source.controls)) throw unsupportedKind('embedded answers');
  if (/[{}]/.test(after.controls))
    throw new Mistake(
      'It has more than one pair of braces. Put an empty line between questions, and write a brace that is text as "\\{".',
    );
  const parse = textParser(source, openPicture);
  const answer = readGiftAnswer(source.slice(start + 1, end), parse);
  const before = source.text.slice(0, start);
  // Words after the braces make the answer a word that is missing from the sentence.
  const rest = after.text.replace(/\/\/.*/g, (comment, index: number) =>
    after.text[index - 1] === ':' ? comment : '',
  );
  const isGap =
    /[\p{L}\p{N}]/u.test(rest.replace(/<[^<>]*>/g, '')) ||
    (rest.trim() !== '' && /[\p{L}\p{N},] *$/u.test(before));
  const stem = isGap ? `${before}${/[\p{L}\p{N}]$/u.test(before) ? ' ' : ''}${GAP}${rest}` : before;
  return { stem: parse(stem.trim() === '' ? title : stem), answer };
}

export function readGift(text: string, bank: BankBuilder, openPicture: OpenPicture): void {
  for (const entry of splitEntries(text)) {
    if (entry.text.startsWith('$CATEGORY:')) {
      bank.setTopics(topicsOfCategory(entry.text.slice('$CATEGORY:'.length)));
      continue;
    }
    const whole = new GiftSource(entry.text);
    const titleEnd = entry.text.startsWith('::') ? whole.controls.indexOf('::', 2) : -1;
    const title = titleEnd < 0 ? '' : entry.text.slice(2, titleEnd);
    const source = whole.slice(titleEnd < 0 ? 0 : titleEnd + 2).trim();
    const place = {
      line: entry.line,
      name: excerpt(unescapeGift(title || source.before('{').text.replace(NOTATION_MARK, ''))),
    };
    if (/[{}]/.test(source.controls)) bank.question(place, () => readQuestion(source, title, openPicture));
    else bank.passage(place, () => textParser(source, openPicture)(source.text));
  }
}
