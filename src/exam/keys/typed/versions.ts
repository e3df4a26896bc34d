/** The names of versions in headings, headers and the names of worksheets. */
import { VERSION } from './words.js';

/** A letter, or a code such as 2, 101 or A1. */
const NAME = String.raw`\p{Lu}\d?|[a-z]|\d{1,3}[A-Z]?`;
const NAME_AFTER_WORD = new RegExp(
  String.raw`(?<![\p{L}\p{M}])(?=([\p{L}\p{M}]{1,12})[ :#.-]{1,3}(${NAME})(?![\p{L}\p{N}]))`,
  'gu',
);
const NAME_BEFORE_WORD = new RegExp(
  String.raw`(?<![A-Za-z\d])(${NAME}) ?(卷|형|вариант|варіант|kitapçığı|grubu)`,
  'gu',
);

/** Every version that the text names with a word: `Version B`, `Gruppe 2`, `B卷`. */
export function versionsIn(text: string): string[] {
  const after = [...text.matchAll(NAME_AFTER_WORD)]
    .filter(([, word]) => VERSION.has(word))
    .map((match) => match[2]);
  const before = [...text.matchAll(NAME_BEFORE_WORD)].map((match) => match[1]);
  return [...after, ...before].map((name) => name.toUpperCase());
}

/** The version that a header or a worksheet is named after, which may be a letter or a code alone. */
export function versionOfLabel(label: string): string | null {
  return (
    versionsIn(label).at(-1) ?? (new RegExp(`^(?:${NAME})$`, 'u').test(label) ? label.toUpperCase() : null)
  );
}
