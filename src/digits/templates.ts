/** Scale-free templates: the features of characters in many fonts, along the axes that best tell them apart. */
import { fromBase64 } from '../base/base64.js';
import { once } from '../base/once.js';
import { readModel } from '../base/platform.js';
import { withKernels } from '../vision/kernels.js';
import { FEATURE_COUNT, featuresOf } from './features.js';
import type { Coverage } from './glyph.js';

/** `models/digits/templates.json`. Arrays of signed bytes are in base64. */
interface TemplateFile {
  format: 1;
  /** One for each template: digits first, then punctuation, then letters. */
  characters: string;
  /** For each feature, its weight on each axis. */
  axes: string;
  /** For each axis, what its weighted sum is multiplied by, and what is then taken off. */
  gains: number[];
  offsets: number[];
  /** Each template's place on each axis. */
  templates: string;
  /** The squared distance at which a glyph typically lies from the nearest template of its character. */
  unit: number;
}

/** Distances are squared, and 1 is typical of a glyph and the nearest template of its character. */
interface Nearest {
  character: string;
  distance: number;
}

export interface Match {
  digit: Nearest;
  /** The nearest letter or punctuation mark. */
  other: Nearest;
}

/** What a digit competes with. Fewer rivals are quicker. */
type Rivals = 'none' | 'punctuation' | 'all';

/** Nearly all whole characters lie this near a template, and hardly any piece or pair of them. */
export const SURE_DISTANCE = 7;

/** From 1 on a template, through a half at the distance where glyphs begin to be unknown, towards 0. */
export function confidenceAt(distance: number): number {
  return 1 / (1 + (distance / (2 * SURE_DISTANCE)) ** 3);
}

function loadModel() {
  const file = readModel('digits', 'templates.json') as TemplateFile;
  const { characters } = file;
  return {
    ...file,
    axes: fromBase64(file.axes),
    templates: fromBase64(file.templates),
    ends: { none: characters.search(/\D/), punctuation: characters.search(/[a-z]/i), all: characters.length },
  };
}

const model = once(loadModel);
const features = new Float32Array(FEATURE_COUNT);

/** The templates nearest to a glyph that is turned by `angle`. */
export function matchTemplates(coverage: Coverage, rivals: Rivals, angle = 0): Match {
  const { axes, templates, gains, offsets, characters, ends, unit } = model();
  featuresOf(coverage, angle, features);
  return withKernels((work) => {
    const count = gains.length;
    const projected = work.reserve(4 * count);
    const place = work.reserve(2 * count);
    const found = work.reserve(4);
    work.run.projectFeatures({
      features: work.put(features),
      count: FEATURE_COUNT,
      weights: work.constant(axes),
      axes: count,
      out: projected,
    });
    const sums = work.view(Float32Array, projected, count);
    const coordinates = work.view(Int16Array, place, count);
    for (let axis = 0; axis < count; axis++)
      coordinates[axis] = Math.round(sums[axis] * gains[axis] - offsets[axis]);
    const table = work.constant(templates);
    const nearest = (from: number, to: number): Nearest => {
      if (from === to) return { character: '', distance: Infinity };
      const distance =
        work.run.nearestTemplate({ place, templates: table, axes: count, from, to, found }) / unit;
      return { character: characters[work.view(Int32Array, found, 1)[0]], distance };
    };
    return { digit: nearest(0, ends.none), other: nearest(ends.none, ends[rivals]) };
  });
}
