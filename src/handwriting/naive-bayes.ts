/** Multinomial Naive Bayes (McCallum and Nigam, 1998). A sample is a count for each word of a vocabulary. */
import { range, sum } from '../base/numbers.js';
import { softmax } from './softmax.js';

export interface NaiveBayes {
  logPriors: number[];
  /** For each class, the logarithm of each word's probability. */
  logLikelihoods: number[][];
}

export interface Sample {
  features: Float32Array;
  /** The index of its class. */
  label: number;
}

/** Every word counts as seen `smoothing` more times in every class, so that none is impossible. */
export function fitNaiveBayes(samples: readonly Sample[], classCount: number, smoothing = 1): NaiveBayes {
  const classes = range(classCount).map((label) => samples.filter((sample) => sample.label === label));
  return {
    logPriors: classes.map((members) => Math.log(members.length / samples.length)),
    logLikelihoods: classes.map((members) => {
      const counts = Array.from(samples[0].features, (_, word) =>
        members.reduce((count, { features }) => count + features[word], smoothing),
      );
      const total = sum(counts);
      return counts.map((count) => Math.log(count / total));
    }),
  };
}

/** The probability of each class. */
export function classify({ logPriors, logLikelihoods }: NaiveBayes, counts: Float32Array): Float32Array {
  const scores = Float32Array.from(logPriors);
  for (let word = 0; word < counts.length; word++) {
    if (counts[word] === 0) continue;
    for (let label = 0; label < scores.length; label++)
      scores[label] += counts[word] * logLikelihoods[label][word];
  }
  return softmax(scores);
}
