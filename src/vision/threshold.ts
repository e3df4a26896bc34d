import { createImage, type GreyImage, type Mask } from './image.js';

export function histogramOf({ data }: GreyImage): Uint32Array {
  const counts = new Uint32Array(256);
  for (let i = 0; i < data.length; i++) counts[data[i]]++;
  return counts;
}

/** The grey level at or below which `share` of the counted pixels lie. */
export function levelAtShare(histogram: Uint32Array, share: number): number {
  let total = 0;
  for (let level = 0; level < histogram.length; level++) total += histogram[level];
  for (let level = 0, seen = 0; level < histogram.length; level++) {
    seen += histogram[level];
    if (seen > 0 && seen >= share * total) return level;
  }
  return histogram.length - 1;
}

/**
 * The level that best parts dark from light (Otsu, 1979), for `threshold`. Where several part them
 * equally well it is the middle one. An image of one grey gives 0: no ink.
 */
export function otsuLevel(image: GreyImage): number {
  const counts = histogramOf(image);
  const total = image.data.length;
  let moment = 0;
  for (let level = 0; level < 256; level++) moment += level * counts[level];
  let [dark, darkMoment, best, first, last] = [0, 0, 0, 0, 0];
  for (let level = 1; level < 256; level++) {
    dark += counts[level - 1];
    darkMoment += (level - 1) * counts[level - 1];
    if (dark === 0 || dark === total) continue;
    const spread = (moment * dark - darkMoment * total) ** 2 / (dark * (total - dark));
    if (spread > best) first = level;
    if (spread >= best) last = level;
    best = Math.max(best, spread);
  }
  return (first + last) >> 1;
}

/** Ink is what is darker than `level`. */
export function threshold({ width, height, data }: GreyImage, level: number): Mask {
  const mask = createImage(width, height);
  const out = mask.data;
  for (let i = 0; i < data.length; i++) out[i] = data[i] < level ? 1 : 0;
  return mask;
}
