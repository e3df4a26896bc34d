import { withKernels } from './kernels.js';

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
  return withKernels((work) => {
    const out = work.reserve(4 * count);
    work.run.sumResampled({
      signal: work.put(signal),
      length: signal.length,
      looks: work.putFloats(table),
      lookCount: looks.length,
      out,
      count,
    });
    return work.copy(out, count);
  });
}
