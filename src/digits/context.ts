/** Tells the digits of a line from its letters and punctuation, by their size and their neighbours. */
import { runsOf } from '../base/collections.js';
import { clamp, median } from '../base/numbers.js';
import { KNOWN_DISTANCE, misfitOf, type PlacedCharacter } from './classify.js';

/** A look-alike fits a digit and a letter about equally, as 0 and O or 1 and l do. */
type Kind = 'digit' | 'letter' | 'look-alike' | 'unknown';

/** By this much distance one template must lead the other to settle the matter alone. */
const CLEAR_LEAD = 2.5;
/** About how far a word's other characters tip a look-alike towards their own kind. */
const NUDGE = 1;
/** Of the digits' height: lower glyphs are punctuation, or small letters. */
const PUNCTUATION_HEIGHT = 0.5;
const SMALL_LETTER_HEIGHT = 0.85;
/** In heights: a space is wider than this, once a narrow glyph is given the width of a digit. */
const SPACE = 0.36;
const DIGIT_WIDTH = 0.5;
/** Width over height: a zero is narrower than this in nearly every font, and an O rounder. */
const ROUND = 0.82;

/** How much better a digit fits than a letter. */
function leadOf({ digit, other, level }: PlacedCharacter): number {
  const isRing = digit.character === '0' && /o/i.test(other.character) && digit.distance > 0;
  const slimness = isRing ? clamp(20 * (ROUND - level.width / level.height), -1.5, 1.5) : 0;
  return other.distance - digit.distance + slimness;
}

function kindOf(character: PlacedCharacter): Kind {
  if (misfitOf(character) > KNOWN_DISTANCE) return 'unknown';
  const lead = leadOf(character);
  return lead > CLEAR_LEAD ? 'digit' : lead < -CLEAR_LEAD ? 'letter' : 'look-alike';
}

function digitHeightOf(characters: PlacedCharacter[]): number {
  const heights = (some: PlacedCharacter[]) => some.map(({ level }) => level.height);
  const digits = characters.filter((character) => kindOf(character) === 'digit');
  if (digits.length > 0) return median(heights(digits));
  const tallest = Math.max(...heights(characters));
  return median(heights(characters).filter((height) => height > 0.8 * tallest));
}

function isSpaceBetween(
  { level: a }: PlacedCharacter,
  { level: b }: PlacedCharacter,
  heightPx: number,
): boolean {
  const widths = Math.max(a.width, DIGIT_WIDTH * heightPx) + Math.max(b.width, DIGIT_WIDTH * heightPx);
  return b.x + b.width / 2 - (a.x + a.width / 2) - widths / 2 > Math.max(2, SPACE * heightPx);
}

function digitsOfWord(word: PlacedCharacter[], digitsOnly: boolean): PlacedCharacter[] {
  const heightPx = digitHeightOf(word);
  const kinds = word.map((character) => {
    const kind = kindOf(character);
    return kind === 'look-alike' && character.level.height < SMALL_LETTER_HEIGHT * heightPx ? 'letter' : kind;
  });
  const hasLetters = word.some(({ other }, at) => kinds[at] === 'letter' && /[a-z]/i.test(other.character));
  const hasDigits = kinds.includes('digit');
  return word.filter((character, at) => {
    if (kinds[at] === 'letter') return false;
    if (kinds[at] === 'digit' || !hasLetters) return true;
    const lead = leadOf(character);
    // Among letters, an unknown glyph is one too (a ligature, an odd design) unless a digit fits it best.
    if (kinds[at] === 'unknown') return lead > 0 && (hasDigits || misfitOf(character) < 2 * KNOWN_DISTANCE);
    if (!'01'.includes(character.digit.character)) return lead > (hasDigits ? -NUDGE : NUDGE);
    if (digitsOnly) return kinds[at - 1] === 'digit' && kinds[at + 1] === 'digit';
    return lead > (hasDigits || misfitOf(character) === 0 ? -NUDGE / 2 : 1.5 * NUDGE);
  });
}

/**
 * The characters of a line that are digits or unknown.
 * @param digitsOnly In a word with letters, keeps a look-alike of l or o only between two clear digits.
 */
export function keepDigits(line: PlacedCharacter[], digitsOnly: boolean): PlacedCharacter[] {
  const heightPx = digitHeightOf(line);
  const isPunctuation = (character: PlacedCharacter) =>
    character.level.height < PUNCTUATION_HEIGHT * heightPx && kindOf(character) !== 'digit';
  const tall = line.filter((character) => !isPunctuation(character));
  return runsOf(tall, (a, b) => isSpaceBetween(a, b, heightPx)).flatMap((word) =>
    digitsOfWord(word, digitsOnly),
  );
}
