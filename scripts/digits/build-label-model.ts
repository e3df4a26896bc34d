/** Rebuilds the reader of printed labels and headings. Every example is new, so none can be learned by heart. */
import '../../src/io/node-platform.js';
import { writeFileSync } from 'node:fs';
import { Random } from '../../src/base/random.js';
import { CLASSES } from '../../src/digits/labels/label-network.js';
import { backward, startLearning, step } from '../../src/handwriting/gradients.js';
import { forward } from '../../src/handwriting/network.js';
import { softmax } from '../../src/handwriting/softmax.js';
import { packagePath } from '../../src/io/package-files.js';
import { withKernels } from '../../src/vision/kernels.js';
import { design, learnedLayers, packNetwork, randomLayers } from '../training/fit-network.js';
import { templateFonts } from './fonts.js';
import { labelExamples, loadFaces } from './label-samples.js';

const ROUNDS = 300;
const [TOP_RATE, WARM_UP_SHARE, DECAY, BATCH] = [0.002, 0.02, 0.03, 48];
/** An example that the network is surer of than this teaches too little to be worth a backward pass. */
const LEARNED = 0.98;

const random = new Random(3);
const faces = await loadFaces(templateFonts());
const shapes = design([16, 32, 48, 128], CLASSES);

const layers = withKernels((work) => {
  const learning = startLearning(work, randomLayers(shapes, random));
  for (let round = 1, learned = 0; round <= ROUNDS; round++) {
    const rate = TOP_RATE * Math.min(round / ROUNDS / WARM_UP_SHARE, 1 - (round - 1) / ROUNDS);
    const examples = labelExamples(faces, random);
    let loss = 0;
    for (const { window, label } of examples) {
      const errors = softmax(forward(work, learning, window).subarray(0, CLASSES.length));
      const right = CLASSES.indexOf(label);
      loss -= Math.log(errors[right] + 1e-9) / examples.length;
      if (errors[right] > LEARNED) continue;
      errors[right] -= 1;
      backward(work, learning, errors);
      if (++learned % BATCH === 0) step(work, learning, rate, DECAY);
    }
    if (round % 20 === 0) console.log(`  round ${round} of ${ROUNDS}: loss ${loss.toFixed(3)}`);
  }
  return learnedLayers(work, learning);
});

const model = { format: 1, ...packNetwork({ classes: CLASSES, layers }) };
writeFileSync(packagePath('models', 'digits', 'labels.json'), `${JSON.stringify(model)}\n`);
console.log('Wrote models/digits/labels.json');
