/**
 * Guesses the encoding of text that is not Unicode. A short list of names is too little for chardet's
 * letter statistics, so the alphabets are first tried by how their words are spelled.
 */
import { createRequire } from 'node:module';
import type * as Chardet from 'chardet';

/** Commonest first, which settles a tie. */
const LATIN_PAGES = ['windows-1252', 'windows-1250', 'macintosh'];
const CYRILLIC_AND_GREEK_PAGES = ['windows-1251', 'windows-1253', 'koi8-r'];
const OTHER_PAGES = /^(windows-125[1356]|ISO-8859-[5-8]|KOI8-R|Shift_JIS|EUC-(JP|KR)|GB18030|Big5)$/i;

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

function guessOtherScript(words: Buffer): string | undefined {
  const [alphabet] = CYRILLIC_AND_GREEK_PAGES.filter((page) =>
    SPELLED_LIKE_NAMES.test(new TextDecoder(page).decode(words)),
  ).sort((a, b) => countIn(words, b, VOWEL) - countIn(words, a, VOWEL));
  if (alphabet) return alphabet;
  const chardet = createRequire(import.meta.url)('chardet') as typeof Chardet;
  return chardet.analyse(words).find(({ name }) => OTHER_PAGES.test(name))?.name;
}

export function guessCodePage(bytes: Uint8Array): string {
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES));
  // A few bad bytes among many sound sequences are damage to UTF-8, not another encoding.
  if (countIn(sample, 'utf-8', /[^\p{ASCII}\ufffd]/gu) > 2 * countIn(sample, 'utf-8', /\ufffd/g))
    return 'utf-8';
  const words = sample
    .toString('latin1')
    .split(/[^a-z\x80-\xff]+/i)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(' ');
  // Latin words have an accent here and there. In other scripts nearly every byte is a high one.
  const isLatin = words.replace(/[^\x80-\xff]/g, '').length <= words.replace(/[^a-z]/gi, '').length;
  const other = isLatin ? undefined : guessOtherScript(Buffer.from(words, 'latin1'));
  return other ?? LATIN_PAGES.toSorted((a, b) => countIn(sample, a, ODDITY) - countIn(sample, b, ODDITY))[0];
}
