import { sum } from '../base/numbers.js';

/** Probabilities in proportion to the exponentials of the scores. */
export function softmax(scores: Float32Array): Float32Array {
  const highest = Math.max(...scores);
  const weights = scores.map((score) => Math.exp(score - highest));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
