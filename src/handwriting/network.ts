/** A perceptron with one hidden layer of rectified units. */
import { softmax } from './softmax.js';

/** For each unit in turn, a weight for each input and then its bias. */
type Layer = Float32Array;

export interface Network {
  hidden: Layer;
  output: Layer;
}

/** A layer in a model file: one signed byte a weight, in base64, to be multiplied by `scale`. */
export interface PackedLayer {
  scale: number;
  weights: string;
}

export function unpackLayer({ scale, weights }: PackedLayer): Layer {
  const layer = new Float32Array(new Int8Array(Buffer.from(weights, 'base64')));
  for (let at = 0; at < layer.length; at++) layer[at] *= scale;
  return layer;
}

function weigh(layer: Layer, inputs: Float32Array): Float32Array {
  const sums = new Float32Array(layer.length / (inputs.length + 1));
  for (let unit = 0, at = 0; unit < sums.length; unit++) {
    let total = 0;
    for (let input = 0; input < inputs.length; input++) total += layer[at++] * inputs[input];
    sums[unit] = total + layer[at++];
  }
  return sums;
}

export function runNetwork(
  network: Network,
  features: Float32Array,
): { activations: Float32Array; probabilities: Float32Array } {
  const activations = weigh(network.hidden, features);
  for (let unit = 0; unit < activations.length; unit++) activations[unit] = Math.max(0, activations[unit]);
  return { activations, probabilities: softmax(weigh(network.output, activations)) };
}
