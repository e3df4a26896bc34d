/**
 * The network that reads a form's printed labels and headings. It looks through a square window, either at one box
 * with its outline or at one place along a line of text, and names the character in the middle.
 */
import { readModel } from '../../base/platform.js';
import { type Glyph, GLYPH_PX, MEASURE_COUNT } from '../../handwriting/glyph.js';
import { type PackedNetwork, unpackNetwork } from '../../handwriting/network-file.js';
import { type Network, withNetwork } from '../../handwriting/network.js';
import { softmax } from '../../handwriting/softmax.js';
import { createFloats, type GreyImage } from '../../vision/image.js';
import { levelsAt } from '../../vision/levels.js';

export const WINDOW_PX = GLYPH_PX;
/** The class of a box without a character, and of a place between two characters of a word. */
export const NOTHING = '~';
export const CLASSES = `${NOTHING} 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+-.,:/()`;

export type Setting = 'box' | 'line';

/** In grey levels. Fainter print is not made any darker, or the grain of bare paper would look like ink. */
const LEAST_CONTRAST = 24;

/** The windows that begin at each of `lefts` in a strip `WINDOW_PX` high, with paper as 0 and the print as 1. */
export function windowsOf(strip: GreyImage, lefts: number[], setting: Setting): Glyph[] {
  const [print, paper] = levelsAt(strip, 0.02, 0.75);
  const contrast = Math.max(LEAST_CONTRAST, paper - print);
  const measures = new Array<number>(MEASURE_COUNT).fill(0);
  measures[setting === 'box' ? 0 : 1] = 1;
  return lefts.map((left) => {
    const pixels = createFloats(WINDOW_PX * WINDOW_PX);
    for (let y = 0, to = 0; y < WINDOW_PX; y++) {
      for (let x = 0, from = y * strip.width + left; x < WINDOW_PX; x++) {
        pixels[to++] = Math.min(1.5, (paper - strip.data[from++]) / contrast);
      }
    }
    return { pixels, measures };
  });
}

let network: Network | undefined;

/** For each window, the probability of each of `CLASSES`. */
export function classifyWindows(windows: Glyph[]): Float32Array[] {
  network ??= unpackNetwork(readModel('digits', 'labels.json') as PackedNetwork);
  return withNetwork(network, (score) => windows.map((window) => softmax(score(window))));
}

/** Small print does not tell these apart. A comma and a point both stand for the decimal sign. */
const LOOK_ALIKES = ['0Oo', '1Iil', '.,'];

/** The places in `CLASSES` of a character in either case, and of those that look like it. */
export function classesLike(character: string): number[] {
  const own = character.toUpperCase() + character.toLowerCase();
  const alike = LOOK_ALIKES.find((group) => group.includes(character)) ?? '';
  return [...new Set(own + alike)].map((one) => CLASSES.indexOf(one)).filter((place) => place >= 0);
}

export function likeliestClass(probabilities: Float32Array): string {
  return CLASSES[probabilities.indexOf(Math.max(...probabilities))];
}

/** A window that is a little off a wide letter sees one half of it, which looks like another letter. */
const HALVES: Record<string, string> = { m: 'nr', w: 'v', W: 'V' };

export function halvesOf(character: string): string {
  return HALVES[character] ?? '';
}
