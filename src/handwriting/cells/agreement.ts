/** Whether handwriting speaks against a text that is known from elsewhere, such as from marked boxes. */
import { range } from '../../base/numbers.js';
import { likeliest } from './likely-texts.js';
import { EMPTY, type Probabilities, UNREADABLE } from './read-characters.js';

/** Under this agreement the writing contradicts a text. The reader gives a true digit less about once in a thousand. */
export const CONTRADICTION = 0.005;

/** A cell whose likeliest character has this probability is clear. */
const CLEAR = 0.9;

const isCharacter = (content: string) => content !== EMPTY && content !== UNREADABLE;

/** An empty or unreadable cell speaks against nothing. */
function cellAgreement(cell: Probabilities, character: string): number {
  const silent = (cell[EMPTY] ?? 0) + (cell[UNREADABLE] ?? 0);
  return Math.min(1, (silent + (character === EMPTY ? 0 : (cell[character] ?? 0))) / cell[likeliest(cell)]);
}

/** With the text placed wherever it fits best, since a student may write from the left and mark from the right. */
function bestAgreement(cells: readonly Probabilities[], text: string): number {
  const spare = cells.length - text.length;
  const starts = range(Math.abs(spare) + 1).map((step) => step * Math.sign(spare));
  return Math.max(
    ...starts.map((start) =>
      cells.reduce((product, cell, place) => product * cellAgreement(cell, text[place - start] ?? EMPTY), 1),
    ),
  );
}

/** How likely the text is beside the likeliest reading of the cells, from 0 to 1. */
export function agreement(cells: readonly Probabilities[], text: string): number {
  const written = cells.filter((cell) => isCharacter(likeliest(cell)));
  const clear = written.filter((cell) => cell[likeliest(cell)] >= CLEAR);
  // A few clear cells in a long row are a stray stroke, a start or a scrawl, and no statement.
  if (2 * clear.length < text.replaceAll(EMPTY, '').length) return 1;
  const inPlace = bestAgreement(cells, text);
  const closedUp = text.replaceAll(EMPTY, '');
  return written.length === closedUp.length ? Math.max(inPlace, bestAgreement(written, closedUp)) : inPlace;
}
