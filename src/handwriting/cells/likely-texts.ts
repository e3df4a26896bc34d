import type { Probabilities } from './read-characters.js';

export interface LikelyText {
  /** One character for each cell, with `EMPTY` and `UNREADABLE` among them. */
  text: string;
  probability: number;
}

/** A text that is this much less likely than the best is not followed, and nor are more than this many. */
const [LEAST_SHARE, MOST_TEXTS] = [1e-4, 40];

/** The likeliest ways to read a run of cells, best first, by a beam search. */
export function likelyTexts(cells: readonly Probabilities[]): LikelyText[] {
  let texts = [{ text: '', probability: 1 }];
  for (const cell of cells) {
    const longer: LikelyText[] = [];
    for (const character in cell) {
      for (const { text, probability } of texts) {
        longer.push({ text: text + character, probability: probability * cell[character] });
      }
    }
    longer.sort((a, b) => b.probability - a.probability);
    texts = longer.filter(
      ({ probability }, rank) => rank < MOST_TEXTS && probability >= LEAST_SHARE * longer[0].probability,
    );
  }
  return texts;
}

/** The likeliest content of one cell. */
export function likeliest(cell: Probabilities): string {
  let best = '';
  for (const character in cell) if (best === '' || cell[character] > cell[best]) best = character;
  return best;
}
