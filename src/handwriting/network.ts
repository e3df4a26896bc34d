/**
 * A small convolutional network that shrinks its picture by strides (Simard, Steinkraus and Platt, 2003).
 * Every layer is one matrix product: a row for each place of its window, times its weights.
 */
import { type Address, withKernels, type Workspace } from '../vision/kernels.js';
import { type Glyph, GLYPH_PX, MEASURE_COUNT } from './glyph.js';

export interface LayerShape {
  /** The side of the square that each unit sees. A window as large as its input makes a fully connected layer. */
  window: number;
  stride: number;
  /** A multiple of 8. */
  units: number;
}

/** A row of `units` weights for each input of a window, then for the bias, then for any measures. */
export type Layer = LayerShape & { weights: Float32Array };

export interface Network {
  /** What the first units of the last layer stand for, one character each. */
  classes: string;
  layers: Layer[];
  /** That of a glyph, if left out. */
  input?: InputShape;
  /** Whether it ships with the package, so that its weights never change. */
  isPackaged?: boolean;
}

/** The sizes that follow from a layer's place in its network. */
export interface Sizes extends LayerShape {
  side: number;
  channels: number;
  /** How many places the window takes. */
  places: number;
  /** The inputs that come from the picture, and those with the bias and the measures too. */
  pixelInputs: number;
  inputs: number;
}

/** What a network is shown: a square picture, with the channels of each pixel together, and a number of measures. */
export interface InputShape {
  side: number;
  channels: number;
  measures: number;
}

const GLYPH_INPUT: InputShape = { side: GLYPH_PX, channels: 1, measures: MEASURE_COUNT };

/** The fully connected layers also see the glyph's measures, which its picture has lost. */
export function sizesOf(shapes: readonly LayerShape[], input = GLYPH_INPUT): Sizes[] {
  let { side, channels } = input;
  return shapes.map(({ window, stride, units }) => {
    const nextSide = Math.floor((side - window) / stride) + 1;
    const pixelInputs = window * window * channels;
    const inputs = pixelInputs + 1 + (nextSide === 1 ? input.measures : 0);
    const sizes = { window, stride, units, side, channels, places: nextSide ** 2, pixelInputs, inputs };
    [side, channels] = [nextSide, units];
    return sizes;
  });
}

/** A layer in the kernels' memory. */
export interface LoadedLayer extends Sizes {
  weights: Address;
  windows: Address;
  outputs: Address;
}

export function loadLayers(
  work: Workspace,
  layers: readonly Layer[],
  input?: InputShape,
  isPackaged = false,
): LoadedLayer[] {
  return sizesOf(layers, input).map((sizes, index) => ({
    ...sizes,
    weights: isPackaged ? work.constant(layers[index].weights) : work.put(layers[index].weights),
    windows: work.reserve(4 * sizes.places * sizes.inputs),
    outputs: work.reserve(4 * sizes.places * sizes.units),
  }));
}

/** The last layer's scores. Each layer's windows and outputs stay in memory, where training needs them. */
export function forward(work: Workspace, layers: readonly LoadedLayer[], glyph: Glyph): Float32Array {
  return work.scope(() => {
    const last = layers[layers.length - 1];
    const tail = work.putFloats([1, ...glyph.measures]);
    let picture = work.put(glyph.pixels);
    for (const layer of layers) {
      const { side, channels, window, stride, places, inputs, units, windows, outputs } = layer;
      const tailCount = inputs - layer.pixelInputs;
      work.run.gatherWindows({ picture, side, channels, window, stride, tail, tailCount, out: windows });
      work.run.clearFloats({ values: outputs, count: places * units });
      work.run.addMatrixProduct({
        a: windows,
        rowStep: inputs,
        columnStep: 1,
        b: layer.weights,
        out: outputs,
        rows: places,
        depth: inputs,
        columns: units,
      });
      if (layer !== last) work.run.rectifyFloats({ values: outputs, count: places * units });
      picture = outputs;
    }
    return work.copy(last.outputs, last.units);
  });
}

/** Runs `use` with a function that scores each class for a glyph. The weights are copied in once for all its calls. */
export function withNetwork<T>(network: Network, use: (score: (glyph: Glyph) => Float32Array) => T): T {
  return withKernels((work) => {
    const layers = loadLayers(work, network.layers, network.input, network.isPackaged);
    return use((glyph) => forward(work, layers, glyph).subarray(0, network.classes.length));
  });
}
