/** Makes the scale-free templates from many worn prints of each character in each template font. */
import type { Font } from 'fontkit';
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { groupBy } from '../../src/base/collections.js';
import { clamp, median, range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { FEATURE_COUNT, featuresOf } from '../../src/digits/features.js';
import { glyphIn } from '../../src/digits/glyph.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import type { Point } from '../../src/vision/geometry.js';
import { chain, rotation, translation } from '../../src/vision/homography.js';
import type { GreyImage } from '../../src/vision/image.js';
import { reduce } from '../../src/vision/reduce.js';
import { warp } from '../../src/vision/warp.js';
import { typeset } from './typeset.js';

const DIGITS = '0123456789';
const OTHERS = '()[]/#%&$+@*ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const MASTER_HEIGHT_PX = 48;
const AXES = 48;
/** Of the mean variance, added to every feature's: differences that no font shows must still count. */
const SHRINKAGE = 1.5;

/** The features of several prints of one character in one font. */
interface PrintSet {
  character: string;
  prints: Float32Array[];
  mean: Float32Array;
}

/** The character as coverage, a little turned and stretched. `wear` from 0 to 1 blurs, thins or thickens it. */
function print(master: GreyImage, centre: Point, random: Random, wear: number) {
  const heightPx = random.between(12, 34);
  const side = 2 * Math.ceil(heightPx);
  const step = MASTER_HEIGHT_PX / (2 * heightPx);
  const stretch = [step * random.between(0.9, 1.12), random.normal(0, 0.03) * step, 0, 0, step, 0, 0, 0, 1];
  const toMaster = [
    translation(random.next() * 2 - side, random.next() * 2 - side),
    rotation(random.normal(0, 0.03)),
    stretch,
    translation(centre.x, centre.y),
  ].reduce(chain);
  const sharp = reduce(warp(master, toMaster, 2 * side, 2 * side), 2);
  const image = gaussianBlur(sharp, wear * random.between(0.02, 0.06) * heightPx);
  const darkest = 255 - image.data.reduce((a, b) => Math.min(a, b));
  const level = 0.45 + wear * random.between(-0.3, 0.15);
  const gain = random.chance(0.25) ? 1e4 : 128 / level;
  const data = image.data.map((grey) => {
    const ink = (255 - grey) / darkest + (grey < 250 ? wear * random.between(-0.12, 0.12) : 0);
    return clamp(128 + gain * (ink - level), 0, 255);
  });
  const glyph = glyphIn({ ...image, data }, { x: 0, y: 0 });
  if (!glyph) throw new Error('A print of a character came out blank.');
  return featuresOf(glyph.coverage);
}

/** A set of prints for each template: a crisp and a worn one for a digit, one for anything else. */
async function printAll(fonts: Font[], random: Random) {
  const sets: PrintSet[] = [];
  for (const font of fonts) {
    const { image, centres } = await typeset(font, DIGITS + OTHERS, MASTER_HEIGHT_PX, { spacing: 1.2 });
    for (const [index, character] of [...(DIGITS + OTHERS)].entries()) {
      const master = warp(image, translation(Math.round(centres[index].x) - 60, 0), 120, image.height);
      const centre = { x: 60, y: centres[index].y };
      for (const wear of DIGITS.includes(character) ? [0.1, 1] : [0.3]) {
        const prints = range(DIGITS.includes(character) ? 14 : 5).map(() =>
          print(master, centre, random, wear),
        );
        sets.push({ character, prints, mean: meanOf(prints) });
      }
    }
  }
  const order = ({ character }: PrintSet) => (DIGITS + OTHERS).indexOf(character);
  return sets.sort((a, b) => order(a) - order(b));
}

function meanOf(vectors: Float32Array[]) {
  return vectors[0].map((_, i) => vectors.reduce((total, vector) => total + vector[i], 0) / vectors.length);
}

function scatterOf(groups: Float32Array[][]) {
  const scatter = range(FEATURE_COUNT).map(() => new Float64Array(FEATURE_COUNT));
  for (const vectors of groups) {
    const mean = meanOf(vectors);
    for (const vector of vectors) {
      const offset = vector.map((value, i) => value - mean[i]);
      for (let i = 0; i < FEATURE_COUNT; i++) {
        for (let j = 0, row = scatter[i]; j < FEATURE_COUNT; j++) row[j] += offset[i] * offset[j];
      }
    }
  }
  return new Matrix(scatter);
}

/** Fisher's discriminants: the axes along which templates differ most, for how much one character varies. */
function findAxes(sets: PrintSet[]) {
  const characters = [...groupBy(sets, (set) => set.character).values()];
  const within = scatterOf(characters.map((own) => own.flatMap((set) => set.prints)));
  within.add(Matrix.eye(FEATURE_COUNT).mul((SHRINKAGE * within.trace()) / FEATURE_COUNT));
  const whiten = inverse(new CholeskyDecomposition(within).lowerTriangularMatrix);
  const between = whiten.mmul(scatterOf([sets.map((set) => set.mean)])).mmul(whiten.transpose());
  const { eigenvectorMatrix } = new EigenvalueDecomposition(between, { assumeSymmetric: true });
  return eigenvectorMatrix.transpose().mmul(whiten).to2DArray().reverse().slice(0, AXES);
}

const dot = (a: number[], b: ArrayLike<number>) => a.reduce((total, value, i) => total + value * b[i], 0);
const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const encode = (rows: number[][]) =>
  Buffer.from(Int8Array.from(rows.flat(), Math.round).buffer).toString('base64');
const shorten = (value: number) => Number(value.toPrecision(6));

export async function buildTemplates(fonts: Font[], random: Random) {
  const sets = await printAll(fonts, random);
  const axes = findAxes(sets);
  const centre = meanOf(sets.map((set) => set.mean));
  const centred = (features: Float32Array) => features.map((value, i) => value - centre[i]);
  const scale = 125 / largest(sets.flatMap((set) => axes.map((axis) => dot(axis, centred(set.mean)))));
  const weights = axes.map((axis) => axis.map((weight) => Math.round((127 * weight) / largest(axis))));
  const gains = axes.map((axis) => shorten((scale * largest(axis)) / 127));
  const offsets = weights.map((row, axis) => shorten(gains[axis] * dot(row, centre)));
  const locate = (features: Float32Array) =>
    weights.map((row, axis) => gains[axis] * dot(row, features) - offsets[axis]);
  const templates = sets.map((set) => locate(set.mean));
  const distances = sets.flatMap(({ character, prints }, index) => {
    if (!DIGITS.includes(character)) return [];
    const offset = locate(prints[0]).map((value, axis) => value - templates[index][axis]);
    return dot(offset, offset);
  });
  return {
    format: 1,
    characters: sets.map((set) => set.character).join(''),
    axes: encode(new Matrix(weights).transpose().to2DArray()),
    gains,
    offsets,
    templates: encode(templates),
    unit: Math.round(median(distances)),
  };
}
