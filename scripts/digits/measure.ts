/** Measures the digit engine on generated strings, whose right reading is known. */
import type { Font } from 'fontkit';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { type DigitOptions, readDigits } from '../../src/digits/read-digits.js';
import type { GreyImage } from '../../src/vision/image.js';
import { crack, fade, randomText } from './spoil.js';
import { type Setting, stack, typeset } from './typeset.js';

type Draw = (font: Font, text: string, heightPx: number, random: Random) => Promise<GreyImage>;

export const DIGITS_PER_STRING = 10;

const anyAngle = (random: Random) => random.between(-Math.PI, Math.PI);
const plain = async (font: Font, text: string, heightPx: number, setting?: Setting) =>
  (await typeset(font, text, heightPx, setting)).image;

/** Each draws `text` in its own way. */
const CONDITIONS: Record<string, Draw> = {
  upright: (font, text, heightPx) => plain(font, text, heightPx),
  skewed: (font, text, heightPx, random) =>
    plain(font, text, heightPx, { skew: random.between(-0.35, 0.35) }),
  eachTurned: (font, text, heightPx, random) =>
    plain(font, text, heightPx, { spacing: 0.7, turns: range(text.length).map(() => anyAngle(random)) }),
  lineTurned: (font, text, heightPx, random) => plain(font, text, heightPx, { skew: anyAngle(random) }),
  amongWords: (font, text, heightPx) =>
    plain(font, `Item ${text.slice(0, 4)}, list ${text.slice(4, 7)}.${text.slice(7)} in all`, heightPx),
  closeLines: async (font, text, heightPx) => {
    const [upper, lower] = await Promise.all(
      [text.slice(0, 5), text.slice(5)].map((half) => typeset(font, half, heightPx)),
    );
    return stack(upper, lower, Math.round(1.3 * heightPx)).image;
  },
  cracked: async (font, text, heightPx, random) =>
    crack(await typeset(font, text, heightPx), heightPx, random),
  faded: async (font, text, heightPx) => fade(await plain(font, text, heightPx), heightPx, 0.7),
  touching: (font, text, heightPx) => plain(font, text, heightPx, { spacing: -0.16 }),
  crackedAndTouching: async (font, text, heightPx, random) =>
    crack(await typeset(font, text, heightPx, { spacing: -0.16 }), heightPx, random),
};

function editDistance(a: string, b: string) {
  let above = range(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    }
    above = row;
  }
  return above[b.length];
}

/** Strings at heights spread evenly from 14 to 60 pixels, in each font. */
export async function generate(condition: string, fonts: Font[], stringsPerFont: number, seed = 1) {
  const random = new Random(seed);
  const samples = [];
  for (const font of fonts) {
    for (const index of range(stringsPerFont)) {
      const text = randomText(random, DIGITS_PER_STRING);
      const heightPx = 14 + (46 * index) / (stringsPerFont - 1);
      samples.push({ text, image: await CONDITIONS[condition](font, text, heightPx, random) });
    }
  }
  return samples;
}

/** The share of digits that are right: each wrong, missing or extra one is an error. Turned, 6 and 9 are one. */
export function accuracyOn(samples: { text: string; image: GreyImage }[], options: DigitOptions = {}) {
  const fold = (text: string) => (options.rotated ? text.replaceAll('9', '6') : text);
  let errors = 0;
  for (const { text, image } of samples) {
    errors += editDistance(fold(text), fold(readDigits(image, options).lines.join('')));
  }
  return 1 - errors / (samples.length * DIGITS_PER_STRING);
}
