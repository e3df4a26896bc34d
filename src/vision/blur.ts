import { createImage, type GreyImage } from './image.js';

/** Weights are whole numbers that add up to this, so that two passes fit in 32 bits. */
const KERNEL_TOTAL = 1024;

/** One side of the kernel, from the centre outwards. */
function gaussianKernel(sigmaPx: number): Int32Array {
  const bell = Array.from({ length: Math.ceil(2.5 * sigmaPx) + 1 }, (_, i) =>
    Math.exp(-0.5 * (i / sigmaPx) ** 2),
  );
  const total = 2 * bell.reduce((a, b) => a + b) - 1;
  const kernel = Int32Array.from(bell, (weight) => Math.round((weight / total) * KERNEL_TOTAL));
  kernel[0] = KERNEL_TOTAL - 2 * kernel.subarray(1).reduce((a, b) => a + b);
  return kernel;
}

/** Gaussian smoothing. The edge pixels repeat outwards. */
export function gaussianBlur(image: GreyImage, sigmaPx: number): GreyImage {
  if (sigmaPx <= 0) return image;
  const { width, height, data } = image;
  const kernel = gaussianKernel(sigmaPx);
  const radius = kernel.length - 1;
  const result = createImage(width, height);
  const out = result.data;
  const line = new Int32Array(width + 2 * radius);
  for (let y = 0; y < height; y++) {
    const row = y * width;
    for (let x = 0; x < width; x++) line[radius + x] = kernel[0] * data[row + x];
    for (let step = 1; step <= radius; step++) {
      const above = Math.max(0, y - step) * width;
      const below = Math.min(height - 1, y + step) * width;
      const weight = kernel[step];
      for (let x = 0; x < width; x++) line[radius + x] += weight * (data[above + x] + data[below + x]);
    }
    line.fill(line[radius], 0, radius).fill(line[radius + width - 1], radius + width);
    for (let x = 0, at = radius; x < width; x++, at++) {
      let total = kernel[0] * line[at];
      for (let step = 1; step <= radius; step++) total += kernel[step] * (line[at - step] + line[at + step]);
      out[row + x] = (total + (1 << 19)) >> 20;
    }
  }
  return result;
}
