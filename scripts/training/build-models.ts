/** Rebuilds `models/handwriting`, and prints how the models do on writers that they have not seen. */
import '../../src/io/node-platform.js';
import { writeFileSync } from 'node:fs';
import { roundTo } from '../../src/base/numbers.js';
import { packagePath } from '../../src/io/package-files.js';
import { Random } from '../../src/base/random.js';
import { INK_KINDS, WRITING_KINDS, writingProbability } from '../../src/handwriting/detector.js';
import { fitNaiveBayes } from '../../src/handwriting/naive-bayes.js';
import { runNetwork } from '../../src/handwriting/network.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';
import { fitNetwork, packLayer } from './fit-network.js';
import { detectorSamples, letterSamples } from './samples.js';
import { loadHands, UNIPEN_CREDIT } from './unipen.js';

const SEED = 1;
const { training, heldOut } = loadHands();

function save(name, model) {
  const rounding = (key, value) => (typeof value === 'number' && key !== 'scale' ? roundTo(value, 2) : value);
  const text = JSON.stringify({ format: 1, credit: UNIPEN_CREDIT, ...model }, rounding);
  writeFileSync(packagePath('models', 'handwriting', name), `${text}\n`);
  console.log(`Wrote models/handwriting/${name}`);
}

function report(what, samples, holds) {
  console.log(
    `  ${what}: ${((100 * samples.filter(holds).length) / samples.length).toFixed(1)}% of ${samples.length}`,
  );
}

function buildDetector(random) {
  const model = fitNaiveBayes(detectorSamples(training, 6000, random), INK_KINDS.length, 0.1);
  save('detector.json', { classes: INK_KINDS, ...model });
  const unseen = detectorSamples(heldOut, 2000, random);
  const isFound = ({ features }) => writingProbability(features, model) >= 0.5;
  const isWriting = ({ label }) => label < WRITING_KINDS.length;
  report('writing found', unseen.filter(isWriting), isFound);
  report(
    'blemishes taken for writing',
    unseen.filter((sample) => !isWriting(sample)),
    isFound,
  );
}

function buildLetterReader(random) {
  const shape = { unitCount: 96, classCount: LETTERS.length + 1, epochs: 6 };
  const network = fitNetwork(letterSamples(training, 70_000, random), shape, random);
  save('letters.json', { hidden: packLayer(network.hidden), output: packLayer(network.output) });
  const unseen = letterSamples(heldOut, 3000, random).map(({ features, label }) => {
    const { probabilities } = runNetwork(network, features);
    return { label, guess: probabilities.indexOf(Math.max(...probabilities)) };
  });
  const letters = unseen.filter(({ label }) => label < LETTERS.length);
  const isRight = ({ label, guess }) => guess === label;
  report('capitals right', letters, isRight);
  report(
    'capitals taken for another',
    letters,
    ({ label, guess }) => guess !== label && guess < LETTERS.length,
  );
  report(
    'other shapes rejected',
    unseen.filter(({ label }) => label === LETTERS.length),
    isRight,
  );
}

buildDetector(new Random(SEED, 1));
buildLetterReader(new Random(SEED, 2));
