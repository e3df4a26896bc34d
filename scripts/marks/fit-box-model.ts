/** Trains the box model on the cross-entropy, and calibrates it. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { backward, startLearning, step } from '../../src/handwriting/gradients.js';
import { forward, type Network, withNetwork } from '../../src/handwriting/network.js';
import { softmax } from '../../src/handwriting/softmax.js';
import { CONTENTS } from '../../src/read/fill/box-model.js';
import { PATCH_AREA, PATCH_SIDE } from '../../src/read/fill/box-patch.js';
import { BOX_INPUT, writePixels } from '../../src/read/fill/box-view.js';
import { withKernels } from '../../src/vision/kernels.js';
import { learnedLayers, randomLayers } from '../training/fit-network.js';
import { withBestTemperature } from '../training/temperature.js';
import type { BoxSample } from './box-samples.js';

const SHAPES = [
  { window: 4, stride: 2, units: 8 },
  { window: 3, stride: 2, units: 16 },
  { window: 3, stride: 2, units: 24 },
  { window: 3, stride: 1, units: 64 },
  { window: 1, stride: 1, units: 48 },
  { window: 1, stride: 1, units: 8 },
];
/** A sheet's measures are the same for all of its boxes. Blurred by this much, they no longer tell which sheet it is. */
const MEASURE_NOISE = 0.25;
/** The temperatures that calibration tries: 0.8 to 1.6. */
const TEMPERATURES = range(9).map((place) => 0.8 + 0.1 * place);
const [TOP_RATE, WARM_UP_SHARE, DECAY, BATCH] = [0.003, 0.02, 0.05, 32];
/**
 * Most boxes are easy, and teach little. An example is looked at, and then learned from, with a chance in proportion to
 * its error, up to 1 at `HARD_ERROR`, and counts for all those that were passed over (importance sampling).
 */
const [HARD_ERROR, LEAST_LOOKED_AT, LEAST_LEARNED] = [0.1, 0.15, 0.05];

/** For each of the eight ways to turn and mirror a patch, where each pixel comes from. */
const TURNS = range(8).map((way) =>
  Uint16Array.from(range(PATCH_AREA), (at) => {
    const places = [at % PATCH_SIDE, Math.floor(at / PATCH_SIDE)];
    const [x, y] = places.map((place, axis) => ((way >> axis) & 1 ? PATCH_SIDE - 1 - place : place));
    return way & 4 ? x * PATCH_SIDE + y : y * PATCH_SIDE + x;
  }),
);

const [patch, added, pixels] = [
  new Uint8Array(PATCH_AREA),
  new Uint8Array(PATCH_AREA),
  new Float32Array(2 * PATCH_AREA),
];

function viewOf({ pictures, measures }: BoxSample, turn = TURNS[0]) {
  for (let at = 0; at < PATCH_AREA; at++) {
    patch[at] = pictures[turn[at]];
    added[at] = pictures[PATCH_AREA + turn[at]];
  }
  writePixels(patch, added, pixels);
  return { pixels, measures: Array.from(measures) };
}

export function fitBoxModel(
  samples: BoxSample[],
  epochs: number,
  random: Random,
  onEpoch: (epoch: number, loss: number) => void,
): Network {
  const lastErrors = new Float32Array(samples.length).fill(1);
  return withKernels((work) => {
    const layers = startLearning(work, randomLayers(SHAPES, random, BOX_INPUT), BOX_INPUT);
    for (let epoch = 0, seen = 0, learned = 0; epoch < epochs; epoch++) {
      let loss = 0;
      for (const index of random.shuffled(range(samples.length))) {
        const done = seen++ / (epochs * samples.length);
        const lookChance = Math.min(1, LEAST_LOOKED_AT + (10 * lastErrors[index]) / HARD_ERROR);
        if (!random.chance(lookChance)) continue;
        // Print stands upright, so half of the examples are left as they are.
        const view = viewOf(samples[index], TURNS[random.chance(0.5) ? 0 : random.integer(1, 7)]);
        view.measures = view.measures.map((measure) => measure + MEASURE_NOISE * (random.next() - 0.5));
        const errors = softmax(forward(work, layers, view).subarray(0, CONTENTS.length));
        const right = CONTENTS.indexOf(samples[index].content);
        loss -= Math.log(errors[right] + 1e-9) / lookChance;
        lastErrors[index] = 1 - errors[right];
        const learnChance = Math.min(1, LEAST_LEARNED + lastErrors[index] / HARD_ERROR);
        if (!random.chance(learnChance)) continue;
        errors[right] -= 1;
        backward(
          work,
          layers,
          errors.map((error) => error / (lookChance * learnChance)),
        );
        if (++learned % BATCH === 0)
          step(work, layers, TOP_RATE * Math.min(done / WARM_UP_SHARE, 1 - done), DECAY);
      }
      onEpoch(epoch + 1, loss / samples.length);
    }
    const trained = learnedLayers(work, layers);
    return { classes: CONTENTS.map((_, index) => index).join(''), layers: trained, input: BOX_INPUT };
  });
}

/** `samples` must not have been trained on. */
export function calibratedOn(network: Network, samples: BoxSample[]) {
  const scored = withNetwork(network, (score) =>
    samples.map((sample) => ({ scores: score(viewOf(sample)), right: CONTENTS.indexOf(sample.content) })),
  );
  return withBestTemperature(network, scored, TEMPERATURES);
}
