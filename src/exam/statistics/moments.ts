import { mean, median } from '../../base/numbers.js';
import type { ScoreStatistics } from '../results.js';

/** A variance below this is the rounding error of equal values. */
const NO_VARIANCE = 1e-12;

/** Of a sample, so divided by n - 1. */
function covariance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - meanA) * (b[i] - meanB);
  return total / (a.length - 1);
}

/** Null for fewer than two values. */
export function variance(values: ArrayLike<number>): number | null {
  if (values.length < 2) return null;
  const result = covariance(values, values);
  return result < NO_VARIANCE ? 0 : result;
}

/** Pearson's; null where either side does not vary. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number | null {
  const [varianceA, varianceB] = [variance(a), variance(b)];
  return varianceA && varianceB ? covariance(a, b) / Math.sqrt(varianceA * varianceB) : null;
}

export function describeScores(scores: number[]): ScoreStatistics {
  const spread = variance(scores);
  const any = scores.length > 0;
  return {
    count: scores.length,
    mean: any ? mean(scores) : null,
    median: any ? median(scores) : null,
    standardDeviation: spread === null ? null : Math.sqrt(spread),
    lowest: any ? scores.reduce((a, b) => Math.min(a, b)) : null,
    highest: any ? scores.reduce((a, b) => Math.max(a, b)) : null,
  };
}
