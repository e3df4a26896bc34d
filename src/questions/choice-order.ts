/** Which choices may move when a question is shuffled. Those that speak of the others may not. */
import { range } from '../base/numbers.js';
import type { Random } from '../base/random.js';
import type { ChoiceAnswer } from './bank.js';
import { plainText } from './text/rich-text.js';

/** Words in English, French, Spanish, Portuguese, Italian, German, Dutch, Polish and Russian. */
const words = (list: string) => `(?<!\\p{L})(?:${list.replaceAll(' ', '|')})(?!\\p{L})`;
const NONE = words(
  'none neither aucune? ningun[oa]? nenhuma? nessun[oa] keine?[rs]? nichts geen żadn[aey] ни нет ничего',
);
const ALL = words(
  'all both any either each toutes tous tod[oa]s amb[oa]s tutt[ei] entramb[ei] alles? beides? wszystkie все[её]? всё оба',
);
/** These point at the other choices whatever follows them. */
const ABOVE = words(
  'above below preceding foregoing options choices answers ci-dessus précédente?s réponses propositions anteriores ' +
    'respuestas opciones acima alternativas precedenti risposte genannten obigen Antworten bovenstaande ' +
    'powyższ\\p{L}+ \\p{L}*перечисленн\\p{L}+',
);
/** These do so only at the end, or before "is right": "all of these cells divide" is an answer like any other. */
const THESE = words(
  'these those them previous listed mentioned others? option answer choice réponse davon ответ\\p{L}*',
);
const VERDICT = String.raw`(?:.{0,25}(?:correct|true|right|wrong|false|appl|richtig|верн).{0,8})?\P{L}*$`;
const aboutOthers = (quantity: string, inChineseOrJapanese: string) =>
  new RegExp(
    String.raw`^\P{L}*${quantity}(?:${VERDICT}|.{0,25}(?:${ABOVE}|${THESE}${VERDICT}))|^(?:以上|上述|上記).{0,6}${inChineseOrJapanese}`,
    'iu',
  );
const NONE_OF_THEM = aboutOthers(NONE, '(?:不|非|ない)');
const ALL_OF_THEM = aboutOthers(ALL, '');

const LETTER = String.raw`\(?[a-h]\)?`;
const JOIN = String.raw`(?:,? (?:and|or|nor|but not|et|ou|y|o|e|und|oder|en|i|и) |, ?| ?& ?)`;
/** Such as "Both A and C", "b) or d)" and "the same as choice B". */
const NAMES_LETTERS = new RegExp(
  String.raw`^(?:(?:both|only|either|neither|answers?|options?|choices?|sowohl|nur|solo|sólo) )*${LETTER}(?:${JOIN}${LETTER})+(?: (?:only|above|are|is|sont|son|sind)\b.{0,20})?\.?$` +
    String.raw`|\b(?:answer|option|choice)s? \(?[b-h]\)?(?!\w)|\b(?:answer|option|choice)s? \(a\)`,
  'i',
);

/** For each printed place, the index of the choice that stands there. */
export function choiceShuffler({ choices, keepOrder }: ChoiceAnswer): (random: Random) => number[] {
  const texts = choices.map((choice) => plainText(choice.text));
  const all = range(choices.length);
  const isTrueOrFalse = texts.length === 2 && texts.every((text) => /^(true|false)\.?$/i.test(text));
  if (keepOrder || isTrueOrFalse || texts.some((text) => NAMES_LETTERS.test(text))) return () => all;
  const isNone = (index: number) => NONE_OF_THEM.test(texts[index]);
  const isAll = (index: number) => ALL_OF_THEM.test(texts[index]);
  // "All of the above" in the middle of a list means only the choices before it, so those after it stay there.
  const cut = all.find((index) => index >= 2 && isAll(index)) ?? all.length;
  const free = all.filter((index) => index < cut && !isNone(index) && !isAll(index));
  const fixed = all.filter((index) => !free.includes(index));
  const isLast = (index: number) => Number(isNone(index) && (index < cut || cut === all.length));
  fixed.sort((a, b) => isLast(a) - isLast(b));
  return (random) => [...random.shuffled(free), ...fixed];
}
