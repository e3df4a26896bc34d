/** Calibration by temperature scaling (Guo, Pleiss, Sun and Weinberger, 2017). */
import { mean } from '../../src/base/numbers.js';
import type { Network } from '../../src/handwriting/network.js';
import { softmax } from '../../src/handwriting/softmax.js';

/** What a network made of an example that it was not trained on, and the index of the right class. */
interface Scored {
  scores: Float32Array;
  right: number;
}

/** The network with its scores divided by that one of `temperatures` which gives the least cross-entropy. */
export function withBestTemperature(network: Network, examples: Scored[], temperatures: number[]) {
  const lossAt = (temperature: number) =>
    mean(
      examples.map(
        ({ scores, right }) => -Math.log(softmax(scores.map((score) => score / temperature))[right] + 1e-9),
      ),
    );
  const [{ temperature, loss }] = temperatures
    .map((temperature) => ({ temperature, loss: lossAt(temperature) }))
    .sort((a, b) => a.loss - b.loss);
  const last = network.layers[network.layers.length - 1];
  const cooled = { ...last, weights: last.weights.map((weight) => weight / temperature) };
  return { network: { ...network, layers: network.layers.with(-1, cooled) }, temperature, loss };
}
