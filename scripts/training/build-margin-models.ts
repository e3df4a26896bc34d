/** Rebuilds the margin's detector and letter reader. */
import '../../src/io/node-platform.js';
import { Random } from '../../src/base/random.js';
import { INK_KINDS } from '../../src/handwriting/detector.js';
import { fitNaiveBayes } from '../../src/handwriting/naive-bayes.js';
import { LETTER_CLASSES } from '../../src/handwriting/read-letters.js';
import { deepDesign, MUON } from './fit-network.js';
import { detectorSamples, letterSamples } from './margin-samples.js';
import { buildNetwork, saveModel } from './save-model.js';
import { loadHands, UNIPEN_CREDIT } from './unipen.js';

const SEED = 1;
const hands = loadHands('training');

const detector = fitNaiveBayes(detectorSamples(hands, 6000, new Random(SEED, 1)), INK_KINDS.length, 0.1);
saveModel('detector', { credit: UNIPEN_CREDIT, classes: INK_KINDS, ...detector });

const random = new Random(SEED, 2);
buildNetwork(
  {
    name: 'letters',
    credit: UNIPEN_CREDIT,
    training: letterSamples(hands, 600_000, random),
    tuning: letterSamples(loadHands('tuning'), 8000, random),
    shapes: deepDesign([24, 24, 48, 80, 96], LETTER_CLASSES),
    classes: LETTER_CLASSES,
    optimiser: MUON,
    epochs: 6,
  },
  random,
);
