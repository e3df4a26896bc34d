/** A grid with its meaning, and the meanings that its own print makes evident. */
import { range } from '../../base/numbers.js';
import { letters } from '../printed/question-grid.js';
import type { Direction, Inspected } from './inspect.js';

export type Role = 'questions' | 'digits' | 'letters' | 'choice' | 'example' | 'unknown';

export interface Part extends Inspected {
  role: Role;
  /** The way in which the boxes of one question or character run. */
  choicesRun: Direction;
  labels: string[];
  /** Whether the role rests on the grid's size alone. */
  guessed?: boolean;
}

export const DIRECTIONS = ['down', 'across'] as const;
export const OTHER = { across: 'down', down: 'across' } as const;
export const DIGITS = [...'0123456789'];
export const ALPHABET = 26;

export const lengthOf = ({ grid }: Inspected, way: Direction) =>
  way === 'across' ? grid.columns : grid.rows;
export const groupCount = (part: Part) => lengthOf(part, OTHER[part.choicesRun]);

/** The digits that label the boxes along `way`, inside them or beside the grid; null if none do. */
function digitLabels(found: Inspected, way: Direction): string[] | null {
  const length = lengthOf(found, way);
  const printed = [found.inside[way], found.numbers[OTHER[way]]].find(
    ({ sequence }) => sequence?.increment === 1 && sequence.first <= 1,
  );
  if (!printed?.sequence) return null;
  const { first } = printed.sequence;
  const endsInZero = length === 10 && first === 1 && printed.values[9] === 0;
  return endsInZero ? [...DIGITS.slice(1), '0'] : range(length).map((place) => String(first + place));
}

export function questions(found: Inspected, way: Direction): Part {
  const count = lengthOf(found, way);
  const labels =
    digitLabels(found, way) ?? (count > ALPHABET ? range(count).map((n) => `${n + 1}`) : letters(count));
  return { ...found, role: 'questions', choicesRun: way, labels };
}

/** The role that the grid's own print shows. */
export function evidentRole(found: Inspected): Part | null {
  for (const way of DIRECTIONS) {
    const labels = digitLabels(found, way);
    const isDigits = labels?.length === 10 && labels.includes('0') && found.lettersRun !== OTHER[way];
    if (isDigits) return { ...found, role: 'digits', choicesRun: way, labels };
  }
  for (const way of ['across', 'down'] as const) {
    const { first = 0, increment } = found.numbers[way].sequence ?? {};
    // A count from 1 labels the choices if the boxes follow it, or if it heads a tall block of bare boxes.
    const isTall = way === 'down' && found.grid.rows > found.grid.columns;
    const labelsChoices =
      first === 1 && increment === 1 && (found.lettersRun ? found.lettersRun !== way : isTall);
    const isNumbered = first > 0 && !labelsChoices;
    if (isNumbered && lengthOf(found, way) > 1 && lengthOf(found, way) < ALPHABET)
      return questions(found, way);
  }
  const way = found.lettersRun;
  if (way && lengthOf(found, way) === ALPHABET)
    return { ...found, role: 'letters', choicesRun: way, labels: letters(ALPHABET) };
  return null;
}
