import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitNetwork, packLayer } from '../../scripts/training/fit-network.js';
import { range, sum } from '../../src/base/numbers.js';
import { readModel } from '../../src/base/platform.js';
import { Random } from '../../src/base/random.js';
import { INK_KINDS, inkWords } from '../../src/handwriting/detector.js';
import { FEATURE_COUNT, letterFeatures } from '../../src/handwriting/letter-features.js';
import { classify, fitNaiveBayes } from '../../src/handwriting/naive-bayes.js';
import { runNetwork, unpackLayer } from '../../src/handwriting/network.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';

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

it('a network learns exclusive or, and keeps it when packed', () => {
  const cases = [sample(0, -1, -1), sample(1, -1, 1), sample(1, 1, -1), sample(0, 1, 1)];
  const shape = { unitCount: 8, classCount: 2, epochs: 1000 };
  const { hidden, output } = fitNetwork(cases, shape, new Random(1));
  const packed = { hidden: unpackLayer(packLayer(hidden)), output: unpackLayer(packLayer(output)) };
  for (const { features, label } of cases) {
    expect(runNetwork(packed, features).probabilities[label]).toBeGreaterThan(0.9);
  }
});

it('letter features are finite, and blind to darkness and to paper around the ink', () => {
  const rows = fc.array(fc.array(fc.integer({ min: 0, max: 60 }), { minLength: 7, maxLength: 7 }), {
    minLength: 1,
  });
  const inkOf = (values) => ({
    width: values[0].length,
    height: values.length,
    data: Uint8Array.from(values.flat()),
  });
  fc.assert(
    fc.property(rows, (values) => {
      fc.pre(sum(values.flat()) > 0);
      const plain = letterFeatures(inkOf(values));
      const moved = letterFeatures(inkOf(values.map((row) => [0, 0, ...row.map((value) => 4 * value)])));
      for (const at of range(FEATURE_COUNT)) expect(moved[at]).toBeCloseTo(plain[at], 2);
    }),
  );
});

describe('the packaged models', () => {
  const [detector, letters] = ['detector.json', 'letters.json'].map((name) => readModel('handwriting', name));

  it('fit the features that the code computes', () => {
    const words = inkWords({ width: 1, height: 1, data: Uint8Array.of(255) });
    expect(detector.classes).toEqual(INK_KINDS);
    expect(detector.logLikelihoods.map((row) => row.length)).toEqual(INK_KINDS.map(() => words.length));
    const unitCount = unpackLayer(letters.hidden).length / (FEATURE_COUNT + 1);
    expect(unpackLayer(letters.output)).toHaveLength((unitCount + 1) * (LETTERS.length + 1));
  });

  it('state the credit and both notices of their training data', () => {
    for (const { credit } of [detector, letters]) {
      expect(JSON.stringify(credit)).toMatch(/UNIPEN.*CC BY 4\.0.*research-only/);
    }
  });
});
