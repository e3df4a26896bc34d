/** Trains a network on the cross-entropy, calibrates it, and packs it for its file. */
import { mean, range } from '../../src/base/numbers.js';
import { glyphOf } from '../../src/handwriting/glyph.js';
import { backward, startLearning, step } from '../../src/handwriting/gradients.js';
import { forward, sizesOf, withNetwork } from '../../src/handwriting/network.js';
import { softmax } from '../../src/handwriting/softmax.js';
import { withKernels } from '../../src/vision/kernels.js';
import { stepByMuon } from './muon.js';

const WARM_UP_SHARE = 0.03;
/** An example that is surer than this teaches little. One in `EASY_WEIGHT` is learned from, and counts for them all. */
const [EASY, EASY_WEIGHT] = [0.97, 6];

/** Each learns from `batch` examples between two steps. Muon's steps cost more, and gain more. */
export const ADAM = { step, topRate: 0.002, decay: 0.08, batch: 48 };
export const MUON = { step: stepByMuon, topRate: 0.008, decay: 0.04, batch: 256 };

const outputLayer = (classes) => ({ window: 1, stride: 1, units: 8 * Math.ceil(classes.length / 8) });

/** Three convolutions and two fully connected layers, with these many units in all but the last. */
export function design([first, second, third, hidden], classes) {
  return [
    { window: 5, stride: 2, units: first },
    { window: 3, stride: 2, units: second },
    { window: 3, stride: 1, units: third },
    { window: 4, stride: 1, units: hidden },
    outputLayer(classes),
  ];
}

/** One convolution more, at the first one's resolution, where a stroke through a character still shows. */
export function deepDesign([first, second, third, fourth, hidden], classes) {
  return [
    { window: 5, stride: 2, units: first },
    { window: 3, stride: 1, units: second },
    { window: 3, stride: 2, units: third },
    { window: 3, stride: 1, units: fourth },
    { window: 3, stride: 1, units: hidden },
    outputLayer(classes),
  ];
}

/** Random weights that keep the size of a signal from layer to layer (He, Zhang, Ren and Sun, 2015). */
export function randomLayers(shapes, random, input = undefined) {
  return sizesOf(shapes, input).map(({ inputs, units }, index) => ({
    ...shapes[index],
    weights: new Float32Array(inputs * units).map(() => random.normal(0, Math.sqrt(1.5 / inputs))),
  }));
}

/** A slight turn, slant, stretch and shift, so that an example looks new in each epoch. */
function distortion(random) {
  const near = (value, deviation) => random.normal(value, deviation);
  const bend = () => near(0, 0.004);
  return [near(1, 0.06), near(0, 0.08), near(0, 0.6), near(0, 0.06), near(1, 0.05), near(0, 0.6), bend(), bend(), 1]; // prettier-ignore
}

/** Each example is a `piece` of ink and its `label`, one of `classes`. */
export function fitNetwork(
  examples,
  { shapes, classes, epochs, optimiser = ADAM, onEpoch = undefined },
  random,
) {
  const { topRate, decay, batch } = optimiser;
  return withKernels((work) => {
    const layers = startLearning(work, randomLayers(shapes, random));
    for (let epoch = 0, seen = 0, learned = 0; epoch < epochs; epoch++) {
      let loss = 0;
      for (const { piece, label } of random.shuffled(examples)) {
        const done = seen++ / (epochs * examples.length);
        const scores = forward(work, layers, glyphOf(piece, distortion(random)));
        const [errors, right] = [softmax(scores.subarray(0, classes.length)), classes.indexOf(label)];
        loss -= Math.log(errors[right] + 1e-9);
        const weight = errors[right] > EASY ? EASY_WEIGHT : 1;
        if (!random.chance(1 / weight)) continue;
        errors[right] -= 1;
        backward(work, layers, errors.map((error) => error * weight)); // prettier-ignore
        if (++learned % batch === 0)
          optimiser.step(work, layers, topRate * Math.min(done / WARM_UP_SHARE, 1 - done), decay);
      }
      onEpoch?.(epoch + 1, loss / examples.length);
    }
    const weightsOf = ({ weights, inputs, units }) => work.copy(weights, inputs * units);
    return {
      classes,
      layers: shapes.map((shape, index) => ({ ...shape, weights: weightsOf(layers[index]) })),
    };
  });
}

/** Temperature scaling (Guo, Pleiss, Sun and Weinberger, 2017), on examples that were not trained on. */
export function calibrated(network, examples) {
  const scores = withNetwork(network, (score) => examples.map(({ piece }) => score(glyphOf(piece))));
  const lossAt = (temperature) =>
    mean(
      examples.map(({ label }, index) => {
        const probabilities = softmax(scores[index].map((score) => score / temperature));
        return -Math.log(probabilities[network.classes.indexOf(label)] + 1e-9);
      }),
    );
  const [{ temperature, loss }] = range(21)
    .map((place) => 0.7 + 0.05 * place)
    .map((temperature) => ({ temperature, loss: lossAt(temperature) }))
    .sort((a, b) => a.loss - b.loss);
  const last = network.layers.at(-1);
  const cooled = { ...last, weights: last.weights.map((weight) => weight / temperature) };
  return { network: { ...network, layers: [...network.layers.slice(0, -1), cooled] }, temperature, loss };
}

function packLayer({ weights, ...shape }) {
  const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const scale = Number((largest / 126).toPrecision(4));
  const bytes = Int8Array.from(weights, (weight: number) => Math.round(weight / scale));
  return { ...shape, scale, weights: Buffer.from(bytes.buffer).toString('base64') };
}

export const packNetwork = ({ classes, layers }) => ({ classes, layers: layers.map(packLayer) });
