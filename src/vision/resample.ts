import { kernels } from './kernels.js';

/** One look at a signal: its values from `start` on, `step` apart, times `weight`. */
export interface Resampling {
  start: number;
  step: number;
  weight: number;
}

/** The sum of several looks at one signal, `count` values long. Between its samples it is linear, and beyond them 0. */
export function sumResampled(signal: Float32Array, looks: Resampling[], count: number): Float32Array {
  const table: number[] = [];
  for (const { start, step, weight } of looks) table.push(start, step, weight);
  const work = kernels();
  const out = work.reserve(4 * count);
  work.run.sumResampled(work.put(signal), signal.length, work.putFloats(table), looks.length, out, count);
  return work.copy(out, count);
}
