/** Stochastic gradient descent on the cross-entropy. */
import { runNetwork } from '../../src/handwriting/network.js';

const FIRST_RATE = 0.02;
/** The share by which weights shrink over a thousand samples at the first rate. It keeps the network modest. */
const DECAY = 0.002;

function randomLayer(inputCount, unitCount, random) {
  return Float32Array.from({ length: (inputCount + 1) * unitCount }, () =>
    random.normal(0, Math.sqrt(1 / inputCount)),
  );
}

function nudge(layer, unit, inputs, step) {
  let at = unit * (inputs.length + 1);
  for (let input = 0; input < inputs.length; input++) layer[at++] -= step * inputs[input];
  layer[at] -= step;
}

function learn(network, { features, label }, rate) {
  const { activations, probabilities } = runNetwork(network, features);
  // Most samples are soon certain, and teach nothing.
  if (probabilities[label] > 0.998) return;
  const errors = probabilities.map((probability, index) => probability - Number(index === label));
  for (let unit = 0; unit < activations.length; unit++) {
    if (activations[unit] === 0) continue;
    let blame = 0;
    for (let index = 0; index < errors.length; index++) {
      blame += errors[index] * network.output[index * (activations.length + 1) + unit];
    }
    nudge(network.hidden, unit, features, rate * blame);
  }
  errors.forEach((error, index) => nudge(network.output, index, activations, rate * error));
}

export function fitNetwork(samples, { unitCount, classCount, epochs }, random) {
  const network = {
    hidden: randomLayer(samples[0].features.length, unitCount, random),
    output: randomLayer(unitCount, classCount, random),
  };
  for (let epoch = 0, seen = 0; epoch < epochs; epoch++) {
    for (const sample of random.shuffled(samples)) {
      const remaining = 1 - seen++ / (epochs * samples.length);
      learn(network, sample, FIRST_RATE * remaining);
      if (seen % 1000 !== 0) continue;
      for (const layer of Object.values(network))
        layer.set(layer.map((weight) => weight * (1 - DECAY * remaining)));
    }
  }
  return network;
}

export function packLayer(layer) {
  const largest = layer.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const scale = Number((largest / 126).toPrecision(4));
  const bytes = Int8Array.from(layer, (weight) => Math.round(weight / scale));
  return { scale, weights: Buffer.from(bytes.buffer).toString('base64') };
}
