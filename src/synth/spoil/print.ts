/** What the printer or copier does to the form. */
import { gaussianBlur } from '../../vision/blur.js';
import { WHITE } from '../../vision/image.js';
import { clampedPixels, NOISE_MASK, noiseTable } from '../noise.js';
import { levelAt, pixelsPerMm, type Spoiler } from './scene.js';

/** Print at a third to a half of its darkness, in bands along the feed, and grainy. */
export const faintToner: Spoiler = (scene, random) => {
  const { width, data } = scene.image;
  const [mean, phase] = [random.between(0.34, 0.5), random.between(0, 2 * Math.PI)];
  const wavelength = random.between(50, 140) * pixelsPerMm(scene);
  const banding = (x: number) => mean * (1 + 0.22 * Math.sin(phase + (2 * Math.PI * x) / wavelength));
  const kept = Float32Array.from({ length: width }, (_, x) => banding(x));
  const noise = noiseTable();
  const pixels = clampedPixels(scene.image);
  for (let at = 0, next = random.integer(0, NOISE_MASK); at < data.length; at++) {
    if (data[at] === WHITE) continue;
    pixels[at] = WHITE - (WHITE - data[at]) * kept[at % width] * (1 + 0.15 * noise[next++ & NOISE_MASK]);
  }
  return scene;
};

/** A copy of a copy: every line spreads, with ragged edges, and the counters of letters start to close. */
export const photocopy: Spoiler = (scene, random) => {
  const paper = levelAt(scene.image, 0.6);
  const image = gaussianBlur(scene.image, random.between(0.11, 0.15) * pixelsPerMm(scene));
  const turnsBlackAt = paper * random.between(0.7, 0.78);
  const noise = noiseTable();
  const pixels = clampedPixels(image);
  for (let at = 0, next = random.integer(0, NOISE_MASK); at < pixels.length; at++) {
    const clean = pixels[at] >= paper - 4;
    pixels[at] = clean ? WHITE : 128 + 4 * (pixels[at] - turnsBlackAt + 9 * noise[next++ & NOISE_MASK]);
  }
  return { ...scene, image };
};
