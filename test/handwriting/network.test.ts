import { statSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ADAM,
  design,
  fitNetwork,
  MUON,
  packNetwork,
  randomLayers,
} from '../../scripts/training/fit-network.js';
import { orthogonalised } from '../../scripts/training/muon.js';
import { range, sum } from '../../src/base/numbers.js';
import { readModel } from '../../src/base/platform.js';
import { Random } from '../../src/base/random.js';
import { CHARACTERS } from '../../src/handwriting/cells/read-characters.js';
import { GLYPH_PX, glyphOf, MEASURE_COUNT } from '../../src/handwriting/glyph.js';
import { backward, startLearning } from '../../src/handwriting/gradients.js';
import { forward, sizesOf, withNetwork } from '../../src/handwriting/network.js';
import { packagedNetwork, unpackNetwork } from '../../src/handwriting/network-file.js';
import { LETTER_CLASSES } from '../../src/handwriting/read-letters.js';
import { softmax } from '../../src/handwriting/softmax.js';
import { packagePath } from '../../src/io/package-files.js';
import { withKernels } from '../../src/vision/kernels.js';

const SHAPES = design([8, 16, 8, 24], 'ab');

const randomGlyph = (random) => ({
  pixels: new Float32Array(GLYPH_PX ** 2).map(() => (random.chance(0.5) ? random.next() : 0)),
  measures: range(MEASURE_COUNT).map(() => random.normal()),
});

function pieceOf(rows) {
  const [width, height] = [rows[0].length, rows.length];
  return {
    bounds: { x: 0, y: 0, width, height },
    ink: { width, height, data: Uint8Array.from(rows.flat()) },
  };
}

/** The same sums as the kernels', in plain loops. */
function plainScores(layers, { pixels, measures }) {
  return sizesOf(layers).reduce(
    (picture, { side, channels, window, stride, units, places, inputs }, index) => {
      const across = Math.sqrt(places);
      const outputs = range(places).flatMap((place) => {
        const [left, top] = [stride * (place % across), stride * Math.floor(place / across)];
        const start = (line) => channels * ((top + line) * side + left);
        const seen = range(window).flatMap((line) =>
          picture.slice(start(line), start(line) + window * channels),
        );
        const all = [...seen, 1, ...measures].slice(0, inputs);
        return range(units).map((unit) =>
          sum(all.map((value, at) => value * layers[index].weights[at * units + unit])),
        );
      });
      return index === layers.length - 1 ? outputs : outputs.map((value) => Math.max(0, value));
    },
    [...pixels],
  );
}

it('scores as plain loops do', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new Random(seed);
    const [layers, glyph] = [randomLayers(SHAPES, random), randomGlyph(random)];
    const scores = withNetwork({ classes: 'abcdefgh', layers }, (score) => score(glyph));
    plainScores(layers, glyph).forEach((expected, unit) => expect(scores[unit]).toBeCloseTo(expected, 3));
  });
  fc.assert(property, { numRuns: 5 });
});

it('finds the gradients that small changes of the weights show', () => {
  const random = new Random(1);
  const [start, glyph] = [randomLayers(SHAPES, random), randomGlyph(random)];
  const gradients = withKernels((work) => {
    const layers = startLearning(work, start);
    forward(work, layers, glyph);
    backward(work, layers, Float32Array.of(1, 0, 0, 0, 0, 0, 0, 0));
    return layers.map((layer) => work.copy(layer.gradients, layer.inputs * layer.units));
  });
  const exact = start.map((layer) => ({ ...layer, weights: [...layer.weights] }));
  const before = plainScores(exact, glyph)[0];
  exact.forEach(({ weights }, index) => {
    const moving = range(weights.length).filter((at) => gradients[index][at] !== 0);
    for (const at of [random.pick(moving), moving.at(-1), random.integer(0, weights.length - 1)]) {
      weights[at] += 1e-6;
      expect(gradients[index][at]).toBeCloseTo((plainScores(exact, glyph)[0] - before) / 1e-6, 3);
      weights[at] -= 1e-6;
    }
  });
});

it.each(Object.entries({ ADAM, MUON }))(
  'learns by %s to tell two slants apart, and keeps it when packed',
  (_, chosen) => {
    const slanted = (isInked) =>
      pieceOf(range(16).map((y) => range(16).map((x) => (isInked(x, y) ? 150 : 0))));
    const examples = [
      { label: 'a', piece: slanted((x, y) => Math.abs(x - y) < 2) },
      { label: 'b', piece: slanted((x, y) => Math.abs(x + y - 15) < 2) },
    ];
    const optimiser = { ...chosen, batch: 4 };
    const network = fitNetwork(
      examples,
      { shapes: SHAPES, classes: 'ab', epochs: 100, optimiser },
      new Random(1),
    );
    withNetwork(unpackNetwork(packNetwork(network)), (score) => {
      examples.forEach(({ piece }, index) =>
        expect(softmax(score(glyphOf(piece)))[index]).toBeGreaterThan(0.9),
      );
    });
  },
);

it('brings the columns of a matrix near to unit length and right angles', () => {
  const [rows, columns] = [43, 8];
  const random = new Random(5);
  const uneven = new Float32Array(rows * columns).map((_, at) =>
    random.normal(0, 0.01 * (1 + (at % columns))),
  );
  const result = withKernels((work) =>
    work.copy(orthogonalised(work, work.put(uneven), rows, columns), uneven.length),
  );
  for (const one of range(columns)) {
    for (const other of range(columns)) {
      const product = sum(
        range(rows).map((row) => result[row * columns + one] * result[row * columns + other]),
      );
      expect(Math.abs(product - Number(one === other))).toBeLessThan(0.55);
    }
  }
});

it('sees the same picture of a glyph whatever its darkness and the paper around it', () => {
  const row = fc.array(fc.constantFrom(0, 40, 60), { minLength: 7, maxLength: 7 });
  const property = fc.property(fc.array(row, { minLength: 1 }), (rows) => {
    fc.pre(sum(rows.flat()) > 0);
    const plain = glyphOf(pieceOf(rows));
    const moved = glyphOf(pieceOf(rows.map((values) => [0, 0, ...values.map((value) => 4 * value)])));
    expect(plain.measures.every(Number.isFinite)).toBe(true);
    const differences = plain.pixels.map((value, at) => Math.abs(value ** 2 - moved.pixels[at] ** 2));
    expect(Math.max(...differences)).toBeLessThan(0.06);
  });
  fc.assert(property);
});

describe.each([
  ['letters', LETTER_CLASSES],
  ['characters', CHARACTERS],
])('the packaged network for %s', (name, classes) => {
  it('fits the code, and is under 1 MB', () => {
    const network = packagedNetwork(name);
    expect(network.classes).toBe(classes);
    const counts = sizesOf(network.layers).map(({ inputs, units }) => inputs * units);
    expect(network.layers.map(({ weights }) => weights.length)).toEqual(counts);
    expect(statSync(packagePath('models', 'handwriting', `${name}.json`)).size).toBeLessThan(1e6);
  });

  it('states the credit and both notices of its training data', () => {
    const { credit } = readModel('handwriting', `${name}.json`);
    expect(JSON.stringify(credit)).toMatch(/UNIPEN.*CC BY 4\.0.*research-only/);
  });
});
