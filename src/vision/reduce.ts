import { createImage, type GreyImage } from './image.js';

/** Averages each square of `factor` × `factor` pixels into one. Pixels left over at the edges are dropped. */
export function reduce(image: GreyImage, factor: number): GreyImage {
  if (factor === 1) return image;
  const { data, width: stride } = image;
  const result = createImage(Math.floor(stride / factor), Math.floor(image.height / factor));
  const { width, height, data: out } = result;
  const sums = new Uint32Array(width);
  const share = 1 / (factor * factor);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let line = 0; line < factor; line++) {
      let from = (y * factor + line) * stride;
      for (let x = 0; x < width; x++) {
        let total = 0;
        for (const end = from + factor; from < end; from++) total += data[from];
        sums[x] += total;
      }
    }
    for (let x = 0; x < width; x++) out[y * width + x] = sums[x] * share + 0.5;
  }
  return result;
}
