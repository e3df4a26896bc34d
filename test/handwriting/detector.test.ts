import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/base/platform.js';
import { INK_KINDS, inkWords } from '../../src/handwriting/detector.js';
import { classify, fitNaiveBayes } from '../../src/handwriting/naive-bayes.js';

const sample = (label, ...features) => ({ label, features: Float32Array.from(features) });

describe('Naive Bayes', () => {
  it('matches a calculation by hand', () => {
    const model = fitNaiveBayes([sample(0, 2, 0), sample(0, 1, 1), sample(1, 0, 3)], 2);
    // Smoothed, the words have probabilities 4/6 and 2/6 in class 0, and 1/5 and 4/5 in class 1.
    const [first, second] = [(2 / 3) * (4 / 6) * (2 / 6) ** 2, (1 / 3) * (1 / 5) * (4 / 5) ** 2];
    expect(classify(model, Float32Array.of(1, 2))[0]).toBeCloseTo(first / (first + second), 5);
  });

  it('does not underflow on a long sample', () => {
    const model = fitNaiveBayes([sample(0, 9, 1), sample(1, 1, 9)], 2);
    expect([...classify(model, Float32Array.of(5000, 9000))]).toEqual([0, 1]);
  });
});

it('the packaged detector fits the words that the code counts, and credits its training data', () => {
  const detector = readModel('handwriting', 'detector.json');
  const words = inkWords({ width: 1, height: 1, data: Uint8Array.of(255) });
  expect(detector.classes).toEqual(INK_KINDS);
  expect(detector.logLikelihoods.map((row) => row.length)).toEqual(INK_KINDS.map(() => words.length));
  expect(JSON.stringify(detector.credit)).toMatch(/UNIPEN.*CC BY 4\.0.*research-only/);
});
