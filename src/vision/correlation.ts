import { mean } from '../base/numbers.js';
import type { Point } from './geometry.js';
import type { FloatImage, GreyImage } from './image.js';
import { withKernels } from './kernels.js';
import { peakOffset } from './peaks.js';

/** The pixels of a pattern that matter, centred on their mean and scaled to unit length. */
export interface Template {
  width: number;
  height: number;
  x: Int32Array;
  y: Int32Array;
  values: Float32Array;
}

/** Added to a window's variance, so that flat paper correlates with nothing. Four grey levels of noise. */
const NOISE_VARIANCE = 16;

/** `pattern` gives the value at a pixel's centre, or null for a pixel to ignore. */
export function createTemplate(
  width: number,
  height: number,
  pattern: (at: Point) => number | null,
): Template {
  const [xs, ys, values]: number[][] = [[], [], []];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = pattern({ x: x + 0.5, y: y + 0.5 });
      if (value === null) continue;
      xs.push(x);
      ys.push(y);
      values.push(value);
    }
  }
  const centre = mean(values);
  const norm = Math.sqrt(values.reduce((total, value) => total + (value - centre) ** 2, 0)) || 1;
  const scaled = new Float32Array(values.map((value) => (value - centre) / norm));
  return { width, height, x: new Int32Array(xs), y: new Int32Array(ys), values: scaled };
}

/** The correlation coefficient, −1 to 1, for each place of the template's top left corner inside the image. */
export function correlate(image: GreyImage, template: Template): FloatImage {
  const { x, y, values } = template;
  const width = image.width - template.width + 1;
  const height = image.height - template.height + 1;
  return withKernels((work) => {
    const out = work.reserve(4 * width * height);
    work.run.correlate({
      image: work.source(image),
      stride: image.width,
      xs: work.put(x),
      ys: work.put(y),
      values: work.put(values),
      count: values.length,
      noise: NOISE_VARIANCE,
      out,
      width,
      height,
    });
    return { width, height, data: work.copy(out, width * height) };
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

/**
 * The highest local maximum that is not on the border, as an offset from the middle of the surface.
 * `rank` may prefer some offsets to others.
 */
export function bestPeak(
  { width, height, data }: FloatImage,
  rank: (value: number, x: number, y: number) => number = (value) => value,
): (Point & { value: number }) | null {
  let best = null;
  let highest = -Infinity;
  for (let row = 1; row < height - 1; row++) {
    for (let column = 1, at = row * width + 1; column < width - 1; column++, at++) {
      const value = data[at];
      if (value < data[at - 1] || value < data[at + 1]) continue;
      if (value < data[at - width] || value < data[at + width]) continue;
      const x = column - (width - 1) / 2 + peakOffset(data[at - 1], value, data[at + 1]);
      const y = row - (height - 1) / 2 + peakOffset(data[at - width], value, data[at + width]);
      const ranked = rank(value, x, y);
      if (ranked > highest) [best, highest] = [{ x, y, value }, ranked];
    }
  }
  return best;
}
