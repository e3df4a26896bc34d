/** Tells the three typed formats apart by what they hold, since any of them may be saved as `.txt`. */
import { AIKEN_ANSWER } from './aiken.js';

export type TypedFormat = 'markdown' | 'gift' | 'aiken';

/** A line that gives a right answer in each format. */
const SIGNS: Record<TypedFormat, RegExp> = {
  markdown: /^[ \t]*(\* ?\(?[a-z][.)]|(- )?\[[*x]\][ \t]|_{3,}[ \t]*$|=[ \t]+[-+\d[.][^#~}\n]*$)/gim,
  aiken: new RegExp(AIKEN_ANSWER, 'gim'),
  gift: /^[ \t]*(::.{0,300}::|\$CATEGORY:)|(?<![\\^_])\{\s{0,40}([=~#]|(T|F|TRUE|FALSE)[ \t]*[#}]|\}[ \t]*$)/gm,
};

/** Undefined if the text looks like none of them. */
export function detectFormat(text: string, name: string): TypedFormat | undefined {
  if (/\.gift(\.txt)?$/i.test(name)) return 'gift';
  const count = (format: TypedFormat) => text.match(SIGNS[format])?.length ?? 0;
  const [isNamedMarkdown, isNumbered] = [/\.(md|markdown)$/i.test(name), /^[ \t]*\d+[.)]\s/m.test(text)];
  // Formulas and code are full of braces, so a numbered Markdown file is never taken for GIFT.
  const candidates: TypedFormat[] = [...(isNumbered ? ['markdown' as const] : []), 'aiken'];
  if (!(isNamedMarkdown && isNumbered)) candidates.push('gift');
  const [best] = candidates.toSorted((a, b) => count(b) - count(a));
  if (count(best) > 0) return best;
  return isNamedMarkdown || isNumbered ? 'markdown' : /^[ \t]*A[.)]\s/m.test(text) ? 'aiken' : undefined;
}
