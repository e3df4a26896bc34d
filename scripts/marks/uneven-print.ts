/** No two boxes of a real form are printed alike: lines and letters stand a pixel aside, and toner is ragged. */
import type { Random } from '../../src/base/random.js';
import type { PlacedPage } from '../../src/synth/form/draw-form.js';
import { NOISE_MASK, noiseTable } from '../../src/synth/noise.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { scaling } from '../../src/vision/homography.js';
import { createImage, type GreyImage } from '../../src/vision/image.js';
import { warp } from '../../src/vision/warp.js';

/** Random numbers with a deviation of about 1, one for each pixel, that change smoothly over `cellPx`. */
function smoothNoise(width: number, height: number, cellPx: number, random: Random): (at: number) => number {
  const coarse = createImage(Math.ceil(width / cellPx) + 4, Math.ceil(height / cellPx) + 4);
  const [noise, start] = [noiseTable(), random.integer(0, NOISE_MASK)];
  for (let at = 0; at < coarse.data.length; at++)
    coarse.data[at] = Math.max(0, Math.min(255, 128 + 45 * noise[(start + at) & NOISE_MASK]));
  const toCoarse = scaling(1 / cellPx)
    .with(2, 1.5)
    .with(5, 1.5);
  const { data } = warp(coarse, toCoarse, width, height);
  return (at) => (data[at] - 128) / 32;
}

/** Each part of the print moves by about `reachPx`. */
function wobbled(
  { width, height, data }: GreyImage,
  cellPx: number,
  reachPx: number,
  random: Random,
): GreyImage {
  const [across, down] = [0, 0].map(() => smoothNoise(width, height, cellPx, random));
  // A printer rounds to its own dots, which moves whole lines together.
  const inLines = random.chance(0.4);
  const out = createImage(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const u = Math.max(0, Math.min(width - 1.01, x + reachPx * across(inLines ? x : at)));
      const v = Math.max(0, Math.min(height - 1.01, y + reachPx * down(inLines ? at - x : at)));
      const [corner, right, lower] = [(v | 0) * width + (u | 0), u - (u | 0), v - (v | 0)];
      const top = data[corner] + right * (data[corner + 1] - data[corner]);
      const bottom = data[corner + width] + right * (data[corner + width + 1] - data[corner + width]);
      out.data[at] = top + lower * (bottom - top) + 0.5;
    }
  }
  return out;
}

/** Heavier here and lighter there, with ragged edges and some dust. */
function ragged(image: GreyImage, boxPx: number, random: Random): GreyImage {
  const { width, height, data } = gaussianBlur(image, random.between(0.4, 0.9));
  const fine = smoothNoise(width, height, random.between(1.2, 3), random);
  const broad = smoothNoise(width, height, boxPx * random.between(0.7, 5), random);
  const [roughness, drift] = [random.between(0.03, 0.3), random.between(0, 0.16)];
  const [gain, dust] = [random.between(1, 1.8), random.pick([0, 0, 60, 200])];
  const out = createImage(width, height);
  for (let at = 0; at < data.length; at++) {
    const ink = (255 - data[at]) * gain * (1 + roughness * fine(at) + drift * broad(at));
    out.data[at] = Math.max(0, Math.min(255, 255 - ink - dust * Math.max(0, fine(at) - 2.3)));
  }
  return out;
}

export function unevenPrint({ image, layout, placement }: PlacedPage, random: Random): GreyImage {
  const { box } = layout.blocks[0];
  const boxPx = Math.sqrt(box.width * box.height) * placement.page[0];
  const moved = wobbled(
    image,
    boxPx * random.between(0.25, 0.8),
    boxPx * random.between(0.004, 0.028),
    random,
  );
  return random.chance(0.65) ? ragged(moved, boxPx, random) : moved;
}
