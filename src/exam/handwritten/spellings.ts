/** The ways in which a student may write their ID or their name in cells. */
import { EMPTY } from '../../handwriting/cells/read-characters.js';
import type { CellReading } from '../../read/reading.js';
import type { RosterEntry } from '../roster/roster.js';
import type { Spelling } from './text-index.js';

/** How much less likely a student is to leave out a part of their name. */
const SHORTENED = 0.2;
/** A longer name is only matched whole, since its shortenings would be too many. */
const MOST_WORDS = 6;
/** Letters that are not a plain letter with an accent, as they are written without. */
const PLAIN_LETTERS: Record<string, string> = { Æ: 'AE', Œ: 'OE', Ø: 'O', Ł: 'L', Đ: 'D', Ð: 'D', Þ: 'TH' };
/** The other common way to write these without accents. */
const SPELLED_OUT: Record<string, string> = { Ä: 'AE', Ö: 'OE', Ü: 'UE', Å: 'AA', Ø: 'OE' };

const replaced = (text: string, table: Record<string, string>) =>
  text.replace(/[^ -~]/g, (letter) => table[letter] ?? letter);

/** In capitals, without accents or apostrophes. */
function plain(text: string): string {
  return replaced(
    text
      .toUpperCase()
      .normalize('NFKD')
      .replace(/[\p{M}'’`]/gu, ''),
    PLAIN_LETTERS,
  );
}

/** An ID as cells can hold it. Leading zeros do not count, as students add and drop them to fill the cells. */
export function writtenId(id: string): string {
  return plain(id)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+(?=.)/, '');
}

export function idSpellings({ id, aliases = [] }: RosterEntry, student: number): Spelling[] {
  return [...new Set([id, ...aliases].map(writtenId))].map((text) => ({ text, student, weight: 1 }));
}

/** The words with any of them first, which covers both orders of given and family names; and any two of them alone. */
function orders(words: string[]): [text: string, weight: number][] {
  const whole = words.map((_, first): [string, number] => [
    [...words.slice(first), ...words.slice(0, first)].join(''),
    1,
  ]);
  if (words.length < 3 || words.length > MOST_WORDS) return whole;
  const pairs = words.flatMap((word, place) =>
    words.filter((_, other) => other !== place).map((next) => [word, next]),
  );
  const lessOne =
    words.length === 3
      ? []
      : words.flatMap((_, out) => orders(words.toSpliced(out, 1)).filter(([, weight]) => weight === 1));
  const shorter = [...pairs.map((pair) => pair.join('')), ...lessOne.map(([text]) => text)];
  return [...shorter.map((text): [string, number] => [text, SHORTENED]), ...whole];
}

export function nameSpellings({ name }: RosterEntry, student: number): Spelling[] {
  const forms = new Set([name, replaced(name.normalize('NFC').toUpperCase(), SPELLED_OUT)].map(plain));
  const texts = new Map([...forms].flatMap((form) => orders(form.match(/\p{L}+/gu) ?? [])));
  return [...texts].map(([text, weight]) => ({ text, student, weight }));
}

/** The cell with one of its contents counted as nothing. */
function ignoring(cell: CellReading, content: string): CellReading {
  if (!(content in cell)) return cell;
  const { [content]: ignored, ...rest } = cell;
  return { ...rest, [EMPTY]: (rest[EMPTY] ?? 0) + ignored };
}

/** The cells as the spellings have them: without hyphens. */
export const nameCells = (cells: readonly CellReading[]): CellReading[] =>
  cells.map((cell) => ignoring(cell, '-'));

/** The same, where a zero may also be nothing for as long as the cells before it may be. */
export function idCells(cells: readonly CellReading[]): CellReading[] {
  let allBlank = 1;
  return nameCells(cells).map((cell) => {
    const blank = (cell[EMPTY] ?? 0) + (cell['0'] ?? 0);
    const mayLead = allBlank > 0 && '0' in cell;
    const result = mayLead ? { ...cell, [EMPTY]: (cell[EMPTY] ?? 0) + allBlank * cell['0'] } : cell;
    allBlank *= blank;
    return result;
  });
}
