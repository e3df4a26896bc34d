/** A perceptron with one hidden layer of rectified units. */
import { fromBase64 } from '../base/base64.js';
import { withKernels } from '../vision/kernels.js';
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
  const layer = new Float32Array(new Int8Array(fromBase64(weights).buffer));
  for (let at = 0; at < layer.length; at++) layer[at] *= scale;
  return layer;
}

function weigh(layer: Layer, inputs: Float32Array): Float32Array {
  const units = layer.length / (inputs.length + 1);
  return withKernels((work) => {
    const out = work.reserve(4 * units);
    work.run.weighInputs({
      layer: work.put(layer),
      units,
      inputs: work.put(inputs),
      count: inputs.length,
      out,
    });
    return work.copy(out, units);
  });
}

export function runNetwork(
  network: Network,
  features: Float32Array,
): { activations: Float32Array; probabilities: Float32Array } {
  const activations = weigh(network.hidden, features);
  for (let unit = 0; unit < activations.length; unit++) activations[unit] = Math.max(0, activations[unit]);
  return { activations, probabilities: softmax(weigh(network.output, activations)) };
}
