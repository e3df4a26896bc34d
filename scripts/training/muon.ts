/**
 * The Muon optimiser (Jordan and others, 2024). It follows a running mean of the gradients that is made nearly orthogonal,
 * so rare features are learned as fast as common ones.
 */
import { type LearningLayer, step, transpose } from '../../src/handwriting/gradients.js';
import type { Address, Workspace } from '../../src/vision/kernels.js';

const MOMENTUM = 0.9;
/** Each of the Newton-Schulz rounds applies this odd polynomial to the singular values, which drives them towards 1. */
const [ROUNDS, LINEAR, CUBIC, QUINTIC] = [5, 3.4445, -4.775, 2.0315];
/** A step's root mean square, as a share of the rate. It is about that of Adam, so that one rate serves both. */
const STEP_SIZE = 0.2;

/** `a` (rows × depth) times `b` (depth × columns). */
function product(
  work: Workspace,
  a: Address,
  b: Address,
  [rows, depth, columns]: number[],
  isTransposed = false,
) {
  const out = work.reserve(4 * rows * columns);
  const [rowStep, columnStep] = isTransposed ? [1, rows] : [depth, 1];
  work.run.clearFloats({ values: out, count: rows * columns });
  work.run.addMatrixProduct({ a, rowStep, columnStep, b, out, rows, depth, columns });
  return out;
}

/** The matrix with its singular values, which must be at most 1, brought near 1. */
export function orthogonalised(work: Workspace, start: Address, rows: number, columns: number) {
  let matrix = start;
  for (let round = 0; round < ROUNDS; round++) {
    const gram = product(work, matrix, matrix, [columns, rows, columns], true);
    const factor = product(work, gram, gram, [columns, columns, columns]);
    const [once, twice] = [gram, factor].map((at) => work.view(Float32Array, at, columns * columns));
    for (let at = 0; at < twice.length; at++) twice[at] = CUBIC * once[at] + QUINTIC * twice[at];
    for (let at = 0; at < twice.length; at += columns + 1) twice[at] += LINEAR;
    matrix = product(work, matrix, factor, [rows, columns, columns]);
  }
  return matrix;
}

function stepLayer(work: Workspace, layer: LearningLayer, rate: number, decay: number) {
  const { inputs, units } = layer;
  const floats = (address: Address) => work.view(Float32Array, address, inputs * units);
  const [gradients, means] = [floats(layer.gradients), floats(layer.means)];
  let squares = 1e-12;
  for (let at = 0; at < means.length; at++) {
    // The tiny term keeps the mean of an idle weight from becoming a denormal number, which is very slow.
    means[at] = MOMENTUM * means[at] + gradients[at] + 1e-6;
    gradients[at] += MOMENTUM * means[at];
    squares += gradients[at] * gradients[at];
  }
  const scale = 1 / Math.sqrt(squares);
  for (let at = 0; at < gradients.length; at++) gradients[at] *= scale;
  const direction = floats(orthogonalised(work, layer.gradients, inputs, units));
  const weights = floats(layer.weights);
  const [keep, size] = [1 - rate * decay, rate * STEP_SIZE * Math.sqrt(Math.max(inputs, units))];
  for (let at = 0; at < weights.length; at++) weights[at] = keep * weights[at] - size * direction[at];
  floats(layer.gradients).fill(0);
}

/** As `step`, which still moves the last layer. */
export function stepByMuon(work: Workspace, layers: readonly LearningLayer[], rate: number, decay: number) {
  for (const layer of layers.slice(0, -1)) work.scope(() => stepLayer(work, layer, rate, decay));
  step(work, layers.slice(-1), rate, decay);
  transpose(work, layers);
}
