import { kernels } from './kernels.js';

/** One look at a signal: its values from `start` on, `step` apart, times `weight`. */
export interface Resampling {
  start: number;
  step: number;
  weight: number;
}

/** The sum of several looks at one signal, `count` values long. Between its samples it is linear, and beyond them 0. */
export function sumResampled(signal: Float32Array, looks: Resampling[], count: number): Float32Array {
  const work = kernels();
  const [source, out] = [work.put(signal), work.reserve(4 * count)];
  const sums = work.view(Float32Array, out, count).fill(0);
  for (const { start, step, weight } of looks)
    work.run.addResampled(source, signal.length, start, step, weight, out, count);
  return sums.slice();
}
