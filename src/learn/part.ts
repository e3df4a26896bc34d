/** A grid with its meaning, and the meanings that its own print makes evident. */
import { range } from '../base/numbers.js';
import { letters } from '../layout/layout.js';
import type { Direction, Inspected } from './inspect.js';

type Role = 'questions' | 'digits' | 'letters' | 'choice' | 'example' | 'unknown';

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

/** Whether the count beside the lines that run `way` labels a question's choices, rather than the questions. */
function labelsChoices(found: Inspected, way: Direction, all: Inspected[]): boolean {
  const { first, increment } = found.numbers[way].sequence ?? {};
  if (first !== 1 || increment !== 1) return false;
  if (found.lettersRun) return found.lettersRun !== way;
  // Beside bare boxes, question numbers go on in other blocks, while labels begin again.
  const startsAlong = (run: Direction) => all.flatMap(({ numbers }) => numbers[run].sequence?.first ?? []);
  if (startsAlong(way).some((start) => start > 1)) return false;
  if (startsAlong(OTHER[way]).some((start) => start > 1)) return true;
  const repeats = startsAlong(way).filter((start) => start === 1).length > 1;
  return way === 'down' && (repeats || found.grid.rows >= found.grid.columns);
}

/** The role that the grid's own print shows. */
export function evidentRole(found: Inspected, all: Inspected[]): Part | null {
  for (const way of DIRECTIONS) {
    const labels = digitLabels(found, way);
    const isDigits = labels?.length === 10 && labels.includes('0') && found.lettersRun !== OTHER[way];
    if (isDigits) return { ...found, role: 'digits', choicesRun: way, labels };
  }
  for (const way of ['across', 'down'] as const) {
    const isNumbered = found.numbers[way].sequence?.first && !labelsChoices(found, way, all);
    if (isNumbered && lengthOf(found, way) > 1 && lengthOf(found, way) < ALPHABET)
      return questions(found, way);
  }
  const way = found.lettersRun;
  if (way && lengthOf(found, way) === ALPHABET)
    return { ...found, role: 'letters', choicesRun: way, labels: letters(ALPHABET) };
  return null;
}
