import { groupBy } from '../../base/collections.js';
import { clamp, mean, sum } from '../../base/numbers.js';
import { choicesOf } from '../../base/spelling.js';
import type { QuestionKey } from '../../key/key.js';
import type { ItemStatistics, ScoredAnswer } from '../results.js';
import { isJudged } from '../scoring/score-answer.js';
import { correlation, variance } from './moments.js';

/** Kelley (1939): tails of this share best balance their size against their distance. */
const TAIL_SHARE = 0.27;

/** With fewer sheets, one or two students would be enough to accuse the key. */
const FEWEST_TO_WARN = 5;

/** How many standard errors, of about 1/√n, a correlation must lie below zero to be more than chance. */
const WARNING_ERRORS = 2;
/** A rival answer needs most of the better half and twice the key's count there, as a hard question may split it. */
const RIVAL = { share: 0.5, lead: 2 };

/** The sheets' scores, and each sheet's weight in three groups of them. */
interface Ranking {
  scores: number[];
  upper: number[];
  lower: number[];
  betterHalf: number[];
}

/** Weights that sum to 1 over the `size` highest. Sheets tied at the edge share the places left. */
function topWeights(scores: number[], size: number): number[] {
  const edge = scores.toSorted((a, b) => b - a)[Math.ceil(size) - 1];
  const above = scores.filter((score) => score > edge).length;
  const tied = scores.filter((score) => score === edge).length;
  return scores.map((score) => (score > edge ? 1 : score === edge ? (size - above) / tied : 0) / size);
}

export function rank(scores: number[]): Ranking {
  const tail = Math.max(1, Math.round(TAIL_SHARE * scores.length));
  return {
    scores,
    upper: topWeights(scores, tail),
    lower: topWeights(
      scores.map((score) => -score),
      tail,
    ),
    betterHalf: topWeights(scores, scores.length / 2),
  };
}

function countOptions(answers: ScoredAnswer[]): ItemStatistics['options'] {
  const counts = new Map<string, number>();
  for (const labels of new Set(answers.map((answer) => answer.labels))) {
    for (const label of labels) counts.set(label, 0);
  }
  // A number has no boxes, and may be answered in any number of ways.
  if (counts.size === 0) return [];
  for (const [answer, same] of groupBy(answers, ({ answer }) => answer)) {
    for (const label of choicesOf(answer, same[0].labels) ?? [])
      counts.set(label, (counts.get(label) ?? 0) + same.length);
  }
  return Array.from(counts, ([label, count]) => ({ label, count }));
}

function keyWarning(answers: ScoredAnswer[], pointBiserial: number | null, ranking: Ranking): string | null {
  if (answers.length < FEWEST_TO_WARN || answers[0].key?.kind === 'written') return null;
  const rivals = new Map<string, number>();
  let right = 0;
  answers.forEach(({ answer, verdict }, sheet) => {
    const weight = ranking.betterHalf[sheet];
    if (verdict === 'right') right += weight;
    else if (answer !== '') rivals.set(answer, (rivals.get(answer) ?? 0) + weight);
  });
  const rival = [...rivals].find(([, share]) => share > Math.max(RIVAL.share, RIVAL.lead * right));
  if (rival) return `Check the key: most of the stronger students answered ${rival[0]}.`;
  if (answers.every(({ verdict }) => verdict !== 'right')) return 'Check the key: nobody gave its answer.';
  if (pointBiserial !== null && pointBiserial < -WARNING_ERRORS / Math.sqrt(answers.length)) {
    return 'Check the key: the weaker students did better than the stronger.';
  }
  return null;
}

/** `answers` holds each sheet's answer to the question, in the order of the ranking's scores. */
export function describeItem(key: QuestionKey, answers: ScoredAnswer[], ranking: Ranking): ItemStatistics {
  const counts = {
    options: countOptions(answers),
    blanks: key.kind === 'written' ? 0 : answers.filter(({ answer }) => answer === '').length,
  };
  const isWaiting = key.kind === 'written' && answers.some(({ verdict }) => verdict === 'unscored');
  if (!isJudged(key) || key.points <= 0 || answers.length === 0 || isWaiting) {
    return { key, difficulty: null, pointBiserial: null, discrimination: null, ...counts, warning: null };
  }
  const points = answers.map((answer) => answer.points);
  const credit = points.map((earned) => clamp(earned / key.points, 0, 1));
  const rest = ranking.scores.map((score, sheet) => score - points[sheet]);
  const pointBiserial = correlation(points, rest);
  const gaps = credit.map((share, sheet) => share * (ranking.upper[sheet] - ranking.lower[sheet]));
  return {
    key,
    difficulty: mean(credit),
    pointBiserial,
    discrimination: variance(ranking.scores) ? sum(gaps) : null,
    ...counts,
    warning: keyWarning(answers, pointBiserial, ranking),
  };
}
