import { type Address, withKernels, type Workspace } from './kernels.js';
import { highestPeaksAt, type SignalPeak } from './peaks.js';

/** One look at a signal: its values from `start` on, `step` apart, times `weight`. */
export interface Resampling {
  start: number;
  step: number;
  weight: number;
}

function sumIn(work: Workspace, signal: Float32Array, looks: Resampling[], count: number): Address {
  const table = work.reserve(4 * 3 * looks.length);
  const floats = work.view(Float32Array, table, 3 * looks.length);
  for (let at = 0; at < looks.length; at++) {
    floats[3 * at] = looks[at].start;
    floats[3 * at + 1] = looks[at].step;
    floats[3 * at + 2] = looks[at].weight;
  }
  const out = work.reserve(4 * count);
  work.run.sumResampled({
    signal: work.put(signal),
    length: signal.length,
    looks: table,
    lookCount: looks.length,
    out,
    count,
  });
  return out;
}

/** The sum of several looks at one signal, `count` values long. Between its samples it is linear, and beyond them 0. */
export function sumResampled(signal: Float32Array, looks: Resampling[], count: number): Float32Array {
  return withKernels((work) => work.copy(sumIn(work, signal, looks, count), count));
}

/** The highest peaks of that sum, highest first. */
export function peaksOfResampled(
  signal: Float32Array,
  looks: Resampling[],
  count: number,
  most: number,
): SignalPeak[] {
  return withKernels((work) => highestPeaksAt(work, sumIn(work, signal, looks, count), count, most));
}
