/** The order of text that mixes directions, by the Unicode Bidirectional Algorithm (UAX #9). */
import { createRequire } from 'node:module';
import { range } from '../../base/numbers.js';
import { runsOf } from '../../base/collections.js';
import type { Direction } from './font-file.js';

/** The part of bidi-js that is used. It has no typings. */
interface Bidi {
  getEmbeddingLevels(text: string): { levels: Uint8Array };
  getReorderedIndices(text: string, levels: { levels: Uint8Array }): number[];
  getMirroredCharacter(character: string): string | null;
}

export interface Stretch {
  /** In reading order, with brackets mirrored where it runs from right to left. */
  text: string;
  direction: Direction;
}

/** Hebrew, Arabic, Syriac, Thaana, N'Ko and their presentation forms. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

let loaded: Bidi | undefined;

/** A line's stretches of one direction, from left to right. The line's first letter sets its own direction. */
export function stretchesOf(line: string): Stretch[] {
  if (!RIGHT_TO_LEFT.test(line)) return [{ text: line, direction: 'ltr' }];
  const bidi = (loaded ??= (createRequire(import.meta.url)('bidi-js') as () => Bidi)());
  const embedding = bidi.getEmbeddingLevels(line);
  const { levels } = embedding;
  const seenAt = new Map(bidi.getReorderedIndices(line, embedding).map((index, place) => [index, place]));
  return runsOf(range(line.length), (last, next) => levels[last] !== levels[next])
    .sort(([a], [b]) => (seenAt.get(a) ?? 0) - (seenAt.get(b) ?? 0))
    .map((indices) => {
      const text = line.slice(indices[0], indices[0] + indices.length);
      if (levels[indices[0]] % 2 === 0) return { text, direction: 'ltr' };
      const mirrored = [...text].map((character) => bidi.getMirroredCharacter(character) ?? character);
      return { text: mirrored.join(''), direction: 'rtl' };
    });
}
