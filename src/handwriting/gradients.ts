/** Backpropagation through a network. Only training uses it; it stands here because kernels are built from `src`. */
import type { Address, Workspace } from '../vision/kernels.js';
import { type InputShape, type Layer, type LoadedLayer, loadLayers } from './network.js';

export interface LearningLayer extends LoadedLayer {
  /** The gradients of the loss for the weights, summed since the last step, and Adam's running means of them. */
  gradients: Address;
  means: Address;
  squares: Address;
  /** The weights of the picture's inputs, transposed. */
  transposed: Address;
  /** The gradients of the last example's loss for the outputs, and for the windows. */
  outputErrors: Address;
  windowErrors: Address;
}

/** Brings `transposed` up to date after the weights have changed. */
export function transpose(work: Workspace, layers: readonly LearningLayer[]): void {
  for (const { weights, pixelInputs, units, transposed } of layers.slice(1)) {
    work.run.transposeFloats({ matrix: weights, rows: pixelInputs, columns: units, out: transposed });
  }
}

export function startLearning(work: Workspace, start: readonly Layer[], input?: InputShape): LearningLayer[] {
  const zeros = (count: number) => work.put(new Float32Array(count));
  const layers = loadLayers(work, start, input).map((layer) => ({
    ...layer,
    gradients: zeros(layer.inputs * layer.units),
    means: zeros(layer.inputs * layer.units),
    squares: zeros(layer.inputs * layer.units),
    transposed: zeros(layer.pixelInputs * layer.units),
    outputErrors: zeros(layer.places * layer.units),
    windowErrors: zeros(layer.places * layer.pixelInputs),
  }));
  transpose(work, layers);
  return layers;
}

function passBack({ run }: Workspace, layer: LearningLayer, before: LearningLayer): void {
  const { side, channels, window, stride, places, pixelInputs, units, windowErrors } = layer;
  run.clearFloats({ values: windowErrors, count: places * pixelInputs });
  run.addMatrixProduct({
    a: layer.outputErrors,
    rowStep: units,
    columnStep: 1,
    b: layer.transposed,
    out: windowErrors,
    rows: places,
    depth: units,
    columns: pixelInputs,
  });
  const { outputs: picture, outputErrors: out } = before;
  run.clearFloats({ values: out, count: before.places * before.units });
  run.scatterWindows({ rows: windowErrors, picture, side, channels, window, stride, out });
}

/** Adds the gradients of the example that `forward` saw last. `errors` are those of its loss for the scores. */
export function backward(work: Workspace, layers: readonly LearningLayer[], errors: Float32Array): void {
  work.view(Float32Array, layers[layers.length - 1].outputErrors, errors.length).set(errors);
  for (let index = layers.length - 1; index >= 0; index--) {
    const layer = layers[index];
    work.run.addMatrixProduct({
      a: layer.windows,
      rowStep: 1,
      columnStep: layer.inputs,
      b: layer.outputErrors,
      out: layer.gradients,
      rows: layer.inputs,
      depth: layer.places,
      columns: layer.units,
    });
    if (index > 0) passBack(work, layer, layers[index - 1]);
  }
}

/** Moves the weights against their gradients, and shrinks them by `decay` times the rate. */
export function step(work: Workspace, layers: readonly LearningLayer[], rate: number, decay: number): void {
  for (const { weights, gradients, means, squares, inputs, units } of layers) {
    const keep = 1 - rate * decay;
    work.run.stepByAdam({ weights, gradients, means, squares, count: inputs * units, rate, keep });
  }
  transpose(work, layers);
}
