/** Local maxima, each placed between samples by a parabola through its neighbours. */
import type { Point } from './geometry.js';
import type { FloatImage } from './image.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

export interface SignalPeak {
  at: number;
  value: number;
}

/** Its place is counted from the middle of the surface. */
export interface SurfacePeak extends Point {
  value: number;
}

/** Where, from −0.5 to 0.5, the parabola through three neighbouring values is highest. */
export function peakOffset(before: number, peak: number, after: number): number {
  const bend = before - 2 * peak + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend))) : 0;
}

/** As `highestPeaks`, for a signal in the kernels' memory. */
export function highestPeaksAt(work: Workspace, signal: Address, length: number, most: number): SignalPeak[] {
  const out = work.reserve(16 * (most + 1));
  const count = work.run.listPeaks({ signal, length, most, out });
  const peaks = [];
  for (let i = 0; i < count; i++)
    peaks.push({ at: work.double(out, 2 * i), value: work.double(out, 2 * i + 1) });
  return peaks;
}

/** The highest local maxima of a signal that lie above 0, highest first. */
export function highestPeaks(signal: Float32Array, most: number): SignalPeak[] {
  return withKernels((work) => highestPeaksAt(work, work.put(signal), signal.length, most));
}

/** As `bestPeak`, for a surface in the kernels' memory. */
export function bestPeakAt(
  work: Workspace,
  surface: Address,
  width: number,
  height: number,
  nearness: number,
): SurfacePeak | null {
  const out = work.reserve(8 * 3);
  if (!work.run.findBestPeak({ surface, width, height, nearness, out })) return null;
  return { x: work.double(out, 0), y: work.double(out, 1), value: work.double(out, 2) };
}

/** The highest local maximum that is not on the border. Each loses `nearness` × its squared distance from the middle. */
export function bestPeak({ width, height, data }: FloatImage, nearness = 0): SurfacePeak | null {
  return withKernels((work) => bestPeakAt(work, work.put(data), width, height, nearness));
}
