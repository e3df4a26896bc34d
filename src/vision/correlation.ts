import type { Point } from './geometry.js';
import type { FloatImage } from './image.js';
import { type SourceImage, withKernels, type Workspace } from './kernels.js';
import { bestPeakAt, type SurfacePeak } from './peaks.js';

/** The pixels of a pattern that matter, centred on their mean and scaled to unit length. */
export interface Template {
  width: number;
  height: number;
  /** The x, the y and the value of each. */
  pixels: Float32Array;
}

/** Added to a window's variance, so that flat paper correlates with nothing. Four grey levels of noise. */
const NOISE_VARIANCE = 16;

/** `pattern` gives the value at a pixel's centre, or null for a pixel to ignore. */
export function createTemplate(
  width: number,
  height: number,
  pattern: (at: Point) => number | null,
): Template {
  const pixels: number[] = [];
  let total = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = pattern({ x: x + 0.5, y: y + 0.5 });
      if (value === null) continue;
      pixels.push(x, y, value);
      total += value;
    }
  }
  const centre = total / (pixels.length / 3);
  let squares = 0;
  for (let at = 2; at < pixels.length; at += 3) squares += (pixels[at] - centre) ** 2;
  const norm = Math.sqrt(squares) || 1;
  for (let at = 2; at < pixels.length; at += 3) pixels[at] = (pixels[at] - centre) / norm;
  return { width, height, pixels: new Float32Array(pixels) };
}

function surfaceIn(work: Workspace, image: SourceImage, template: Template) {
  const width = image.width - template.width + 1;
  const height = image.height - template.height + 1;
  const count = template.pixels.length / 3;
  const out = work.reserve(4 * width * height);
  work.run.correlate({
    image: work.source(image),
    stride: image.width,
    template: work.put(template.pixels),
    count,
    noise: NOISE_VARIANCE,
    out,
    width,
    height,
    scratch: work.reserve(6 * count),
  });
  return { out, width, height };
}

/** The correlation coefficient, −1 to 1, for each place of the template's top left corner inside the image. */
export function correlate(image: SourceImage, template: Template): FloatImage {
  return withKernels((work) => {
    const { out, width, height } = surfaceIn(work, image, template);
    return { width, height, data: work.copy(out, width * height) };
  });
}

/** The `bestPeak` of the correlation: how far from the middle of the image the template lies, and how well it matches. */
export function findTemplate(image: SourceImage, template: Template, nearness = 0): SurfacePeak | null {
  return withKernels((work) => {
    const { out, width, height } = surfaceIn(work, image, template);
    return bestPeakAt(work, out, width, height, nearness);
  });
}

/** For each lag, the sum of the signal times itself that much later. */
export function autocorrelation(signal: Float32Array): Float32Array {
  return withKernels((work) => {
    const out = work.reserve(signal.byteLength);
    work.run.autocorrelate({ signal: work.put(signal), length: signal.length, out });
    return work.copy(out, signal.length);
  });
}
