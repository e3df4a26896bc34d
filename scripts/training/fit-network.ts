/** Trains a network on the cross-entropy, calibrates it, and packs it for its file. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { glyphOf } from '../../src/handwriting/glyph.js';
import { backward, type LearningLayer, startLearning, step } from '../../src/handwriting/gradients.js';
import {
  forward,
  type InputShape,
  type Layer,
  type LayerShape,
  type Network,
  sizesOf,
  withNetwork,
} from '../../src/handwriting/network.js';
import type { Piece } from '../../src/handwriting/pieces.js';
import { softmax } from '../../src/handwriting/softmax.js';
import type { Workspace } from '../../src/vision/kernels.js';
import { withKernels } from '../../src/vision/kernels.js';
import { stepByMuon } from './muon.js';
import { withBestTemperature } from './temperature.js';

/** The rate rises over this share of the training, and then falls to nothing. */
const WARM_UP_SHARE = 0.03;
/** The temperatures that calibration tries: 0.7 to 1.7. */
const TEMPERATURES = range(21).map((place) => 0.7 + 0.05 * place);
/** An example that is surer than this teaches little. One in `EASY_WEIGHT` is learned from, and counts for them all. */
const [EASY, EASY_WEIGHT] = [0.97, 6];

/** Each learns from `batch` examples between two steps. Muon's steps cost more, and gain more. */
export const ADAM = { step, topRate: 0.002, decay: 0.08, batch: 48 };
export const MUON = { step: stepByMuon, topRate: 0.008, decay: 0.04, batch: 256 };

/** Ink, and which of the network's classes it is. */
export interface Example {
  piece: Piece;
  label: string;
}

export interface TrainingPlan {
  shapes: LayerShape[];
  classes: string;
  epochs: number;
  optimiser?: typeof ADAM;
  onEpoch?: (epoch: number, loss: number) => void;
}

const outputLayer = (classes: string) => ({ window: 1, stride: 1, units: 8 * Math.ceil(classes.length / 8) });

/** Three convolutions and two fully connected layers, with these many units in all but the last. */
export function design([first, second, third, hidden]: number[], classes: string) {
  return [
    { window: 5, stride: 2, units: first },
    { window: 3, stride: 2, units: second },
    { window: 3, stride: 1, units: third },
    { window: 4, stride: 1, units: hidden },
    outputLayer(classes),
  ];
}

/** One convolution more, at the first one's resolution, where a stroke through a character still shows. */
export function deepDesign([first, second, third, fourth, hidden]: number[], classes: string) {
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
export function randomLayers(shapes: LayerShape[], random: Random, input?: InputShape): Layer[] {
  return sizesOf(shapes, input).map(({ inputs, units }, index) => ({
    ...shapes[index],
    weights: new Float32Array(inputs * units).map(() => random.normal(0, Math.sqrt(1.5 / inputs))),
  }));
}

/** A slight turn, slant, stretch and shift, so that an example looks new in each epoch. */
function distortion(random: Random) {
  const near = (value: number, deviation: number) => random.normal(value, deviation);
  const bend = () => near(0, 0.004);
  return [near(1, 0.06), near(0, 0.08), near(0, 0.6), near(0, 0.06), near(1, 0.05), near(0, 0.6), bend(), bend(), 1]; // prettier-ignore
}

/** Copies of the layers as they have been learned. */
export function learnedLayers(work: Workspace, layers: readonly LearningLayer[]): Layer[] {
  return layers.map(({ window, stride, units, inputs, weights }) => ({
    window,
    stride,
    units,
    weights: work.copy(weights, inputs * units),
  }));
}

export function fitNetwork(
  examples: Example[],
  { shapes, classes, epochs, optimiser = ADAM, onEpoch }: TrainingPlan,
  random: Random,
): Network {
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
    return { classes, layers: learnedLayers(work, layers) };
  });
}

export function calibrated(network: Network, examples: Example[]) {
  const scored = withNetwork(network, (score) =>
    examples.map(({ piece, label }) => ({
      scores: score(glyphOf(piece)),
      right: network.classes.indexOf(label),
    })),
  );
  return withBestTemperature(network, scored, TEMPERATURES);
}

function packLayer({ weights, ...shape }: Layer) {
  const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const scale = Number((largest / 126).toPrecision(4));
  const bytes = Int8Array.from(weights, (weight: number) => Math.round(weight / scale));
  return { ...shape, scale, weights: Buffer.from(bytes.buffer).toString('base64') };
}

export const packNetwork = ({ classes, layers }: Network) => ({ classes, layers: layers.map(packLayer) });
