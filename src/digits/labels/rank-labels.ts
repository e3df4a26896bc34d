/** Tells which sequence of labels a line of boxes carries. A sequence is far easier to tell than one character. */
import { mean, range } from '../../base/numbers.js';
import { letters } from '../../layout/layout.js';
import type { CharacterScores } from './score-character.js';

export interface RankedLabels {
  labels: string[];
  /** From 0 to 1: the mean probability that a box shows the label that the sequence gives it. */
  support: number;
}

/** True and false, and yes and no, in the commoner languages. */
const PAIRS = ['TF', 'YN', 'VF', 'SN', 'JN', 'RF', 'WF', 'DY', 'DS', 'BS', 'CE'];
/** Forms whose rows alternate between two sets of letters go on with one of these. */
const SECOND_LETTERS = ['FGHJK', 'FGHIJ', 'EFGH'];

/** The sequences of `count` labels that forms use, each forwards and backwards. Forward ones come first. */
export function usualLabels(count: number): string[][] {
  const digitsFrom = (first: number) => range(count).map((place) => String((first + place) % 10));
  const forwards = [
    ...(count <= 26 ? [letters(count)] : []),
    ...(count <= 10 ? [digitsFrom(1), digitsFrom(0)] : []),
    ...(count === 2 ? PAIRS : []).map((pair) => [...pair]),
    ...SECOND_LETTERS.filter(({ length }) => count > 2 && length >= count).map((run) => [
      ...run.slice(0, count),
    ]),
  ];
  const all = [...forwards, ...forwards.map((labels) => labels.toReversed())];
  return [...new Map(all.map((labels) => [labels.join(), labels])).values()];
}

/**
 * The candidates, best first.
 * @param scores For each place in the line, the scores of any number of boxes that stand in that place.
 */
export function rankLabels(
  scores: CharacterScores[][],
  candidates = usualLabels(scores.length),
): RankedLabels[] {
  const supportAt = (label: string, place: number) =>
    scores[place].length > 0 ? mean(scores[place].map((box) => box.of(label))) : 0;
  return candidates
    .map((labels) => ({ labels, support: mean(labels.map(supportAt)) }))
    .sort((a, b) => b.support - a.support);
}
