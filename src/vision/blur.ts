import type { GreyImage } from './image.js';
import { kernels } from './kernels.js';

/** One side of the bell, from the centre outwards. */
function gaussianWeights(sigmaPx: number): Float32Array {
  const weights = new Float32Array(Math.ceil(2.5 * sigmaPx) + 1);
  let total = -1;
  for (let i = 0; i < weights.length; i++) total += 2 * (weights[i] = Math.exp(-0.5 * (i / sigmaPx) ** 2));
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

/** Gaussian smoothing. The edge pixels repeat outwards. */
export function gaussianBlur(image: GreyImage, sigmaPx: number): GreyImage {
  if (sigmaPx <= 0) return image;
  const { width, height } = image;
  const weights = gaussianWeights(sigmaPx);
  const radius = weights.length - 1;
  const work = kernels();
  const [out, line] = [work.reserve(width * height), work.reserve(4 * (width + 2 * radius))];
  work.run.gaussianBlur(work.source(image), width, height, work.put(weights), radius, out, line);
  return work.image(out, width, height);
}
