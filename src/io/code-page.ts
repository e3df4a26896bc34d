/**
 * Guesses the encoding of text that is not Unicode. A short list of names is too little for chardet's
 * letter statistics, so East Asian pages are first tried by their commonest characters, and the alphabets
 * by how their words are spelled.
 */
import { createRequire } from 'node:module';
import type * as Chardet from 'chardet';

/** Commonest first, which settles a tie. */
const LATIN_PAGES = ['windows-1252', 'windows-1250', 'macintosh'];
const CYRILLIC_AND_GREEK_PAGES = ['windows-1251', 'windows-1253', 'koi8-r'];
const OTHER_PAGES = /^(windows-125[1356]|ISO-8859-[78]|KOI8-R|Shift_JIS|EUC-(JP|KR)|GB18030|Big5)$/i;

/** A language's commonest surnames, the words that head a roster or a key, and wide punctuation and letters. */
const common = (characters: string) => new RegExp(`[${characters}\u3000、。，．：；（）０-９Ａ-Ｅ]`, 'gu');
const JAPANESE = common(
  '佐藤鈴木高橋田中伊渡辺山本村小林加吉松井上口清水森池石川野原岡島大太郎子美氏名番号学籍問題解答正点ぁ-んァ-ヶ',
);
const EAST_ASIAN_PAGES = {
  gb18030: common(
    '王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐许韩邓冯曹彭曾肖田董潘袁蔡蒋余于杜叶程魏苏吕丁任卢姚沈' +
      '姓名学号班级第题答案分值考试卷对错√×',
  ),
  big5: common(
    '陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖賴徐周葉蘇莊呂江何蕭羅高梁姓名學號班級第題答案分考試卷對錯',
  ),
  'euc-kr': common('김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유민지현수영성명름학번호답점'),
  shift_jis: JAPANESE,
  'euc-jp': JAPANESE,
};
/** A surname is a third of a name, and most surnames are listed. A wrong page seldom hits the list. */
const LEAST_COMMON_SHARE = 0.2;

/** What a wrong page leaves: a symbol or a capital inside a word, or a symbol that starts one. */
const ODDITY =
  /\p{L}[^\p{L}\p{ASCII}’‘”\s]|[^\p{L}\p{ASCII}’‘“\s]\p{L}|\p{Ll}[^\P{Lu}A-Z]|\p{Cc}(?<!\p{ASCII})/gu;

/** The right page makes about half the letters vowels, and a wrong one fewer. */
const VOWEL = /[аеёиіоуыэюяαάεέηήιίοόυύωώ]/giu;

/** Words in capitals or in small letters after at most one capital, and some capital among them. */
const SPELLED_LIKE_NAMES = /^(?=.*\p{Lu})(?:(?:\p{Lu}?\p{Ll}+|\p{Lu}+)(?:[ ’]|$))+$/u;

const SAMPLE_BYTES = 1 << 16;

/** Unless it streams, Node 20's decoder reads windows-1252 as Latin-1, which loses Š, Ž, œ and the curly apostrophe. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const countIn = (bytes: Uint8Array, page: string, pattern: RegExp) =>
  decodeAs(bytes, page).match(pattern)?.length ?? 0;

/** The characters beyond ASCII; none if the bytes break the page's rules. */
function soundCharacters(sample: Buffer, page: string): string {
  // Streaming holds back a character that the end of the sample cuts in two.
  const text = new TextDecoder(page).decode(sample, { stream: true }).replace(/\p{ASCII}/gu, '');
  return /[\ufffd\p{Co}]/u.test(text) ? '' : text;
}

function commonShare(sample: Buffer, page: string, pattern: RegExp): number {
  const text = soundCharacters(sample, page);
  return text === '' ? 0 : (text.match(pattern)?.length ?? 0) / text.length;
}

function guessEastAsian(sample: Buffer): string | undefined {
  // An accent and the letter after it can pass for one character, but accents seldom stand in pairs.
  if (!/[\x80-\xff]{2}/.test(sample.toString('latin1'))) return undefined;
  const [best] = Object.entries(EAST_ASIAN_PAGES)
    .map(([page, pattern]) => ({ page, share: commonShare(sample, page, pattern) }))
    .sort((a, b) => b.share - a.share);
  return best.share >= LEAST_COMMON_SHARE ? best.page : undefined;
}

function guessOtherScript(words: Buffer, sample: Buffer): string | undefined {
  const [alphabet] = CYRILLIC_AND_GREEK_PAGES.filter((page) =>
    SPELLED_LIKE_NAMES.test(decodeAs(words, page)),
  ).sort((a, b) => countIn(words, b, VOWEL) - countIn(words, a, VOWEL));
  // Hebrew has no capitals, and its letters lie where KOI8-R has nothing else.
  if (alphabet === 'koi8-r' && /^[\xe0-\xfa ]+$/.test(words.toString('latin1'))) return 'windows-1255';
  if (alphabet) return alphabet;
  const chardet = createRequire(import.meta.url)('chardet') as typeof Chardet;
  return chardet
    .analyse(words)
    .find(({ name }) => OTHER_PAGES.test(name) && soundCharacters(sample, name) !== '')?.name;
}

export function guessCodePage(bytes: Uint8Array): string {
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES));
  // A few bad bytes among many sound sequences are damage to UTF-8, not another encoding.
  if (countIn(sample, 'utf-8', /[^\p{ASCII}\ufffd]/gu) > 2 * countIn(sample, 'utf-8', /\ufffd/g))
    return 'utf-8';
  const eastAsian = guessEastAsian(sample);
  if (eastAsian) return eastAsian;
  const words = sample
    .toString('latin1')
    .split(/[^a-z\x80-\xff]+/i)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(' ');
  // Latin words have an accent here and there. In other scripts nearly every byte is a high one.
  const isLatin = words.replace(/[^\x80-\xff]/g, '').length <= words.replace(/[^a-z]/gi, '').length;
  const other = isLatin ? undefined : guessOtherScript(Buffer.from(words, 'latin1'), sample);
  return other ?? LATIN_PAGES.toSorted((a, b) => countIn(sample, a, ODDITY) - countIn(sample, b, ODDITY))[0];
}
