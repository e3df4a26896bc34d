/** Scale-free templates: the features of characters in many fonts, along the axes that best tell them apart. */
import { readModel } from '../base/package-files.js';
import { FEATURE_COUNT, featuresOf, type Outline } from './features.js';

/** `models/digits/templates.json`. Arrays of signed bytes are in base64. */
export interface TemplateFile {
  format: 1;
  /** One for each template: digits first, then punctuation, then letters. */
  characters: string;
  /** Row after row, each of `FEATURE_COUNT` weights, the most telling axis first. */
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
export interface Nearest {
  character: string;
  distance: number;
}

export interface Match {
  digit: Nearest;
  /** The nearest letter or punctuation mark. */
  other: Nearest;
}

/** What a digit competes with. Fewer rivals are quicker. */
export type Rivals = 'none' | 'punctuation' | 'all';

/** Nearly all whole characters lie this near a template, and hardly any piece or pair of them. */
export const SURE_DISTANCE = 7;

/** From 1 on a template, through a half at the distance where glyphs begin to be unknown, towards 0. */
export function confidenceAt(distance: number): number {
  return 1 / (1 + (distance / (2 * SURE_DISTANCE)) ** 3);
}

function decodeBytes(base64: string): Int8Array {
  const { buffer, byteOffset, length } = Buffer.from(base64, 'base64');
  return new Int8Array(buffer, byteOffset, length);
}

export class Templates {
  private readonly axes: Int8Array;
  private readonly templates: Int8Array;
  private readonly ends: Record<Rivals, number>;
  private readonly features = new Float64Array(FEATURE_COUNT);
  private readonly place: Int32Array;

  constructor(private readonly file: TemplateFile) {
    const { characters } = file;
    this.axes = decodeBytes(file.axes);
    this.templates = decodeBytes(file.templates);
    this.place = new Int32Array(file.gains.length);
    this.ends = {
      none: characters.search(/\D/),
      punctuation: characters.search(/[a-z]/i),
      all: characters.length,
    };
  }

  /** Compares a glyph that is turned by `angle`. */
  match(outline: Outline, rivals: Rivals, angle = 0): Match {
    this.locate(featuresOf(outline, angle, this.features));
    return { digit: this.nearest(0, this.ends.none), other: this.nearest(this.ends.none, this.ends[rivals]) };
  }

  private locate(features: Float64Array): void {
    const { axes, place, file } = this;
    for (let axis = 0, at = 0; axis < place.length; axis++) {
      let total = 0;
      for (let i = 0; i < FEATURE_COUNT; i++) total += axes[at++] * features[i];
      place[axis] = Math.round(total * file.gains[axis] - file.offsets[axis]);
    }
  }

  private nearest(from: number, to: number): Nearest {
    const { templates, place, file } = this;
    let least = 1 << 29;
    let character = '';
    for (let index = from; index < to; index++) {
      let total = 0;
      for (let axis = 0, at = index * place.length; axis < place.length && total < least; axis++) {
        const difference = templates[at++] - place[axis];
        total += difference * difference;
      }
      if (total >= least) continue;
      least = total;
      character = file.characters[index];
    }
    return { character, distance: least / file.unit };
  }
}

let loaded: Templates | undefined;

export function templates(): Templates {
  return (loaded ??= new Templates(readModel('digits', 'templates.json') as TemplateFile));
}
