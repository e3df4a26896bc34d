/** Where, from −0.5 to 0.5, the parabola through three neighbouring values is highest. */
export function peakOffset(before: number, peak: number, after: number): number {
  const bend = before - 2 * peak + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend))) : 0;
}

/** The highest local maxima of a signal, highest first, placed between samples. */
export function highestPeaks(signal: ArrayLike<number>, most: number): { at: number; value: number }[] {
  const peaks = [];
  for (let i = 1; i < signal.length - 1; i++) {
    const value = signal[i];
    if (value > 0 && value > signal[i - 1] && value >= signal[i + 1]) {
      peaks.push({ at: i + peakOffset(signal[i - 1], value, signal[i + 1]), value });
    }
  }
  return peaks.sort((a, b) => b.value - a.value).slice(0, most);
}

/** A signal between its samples; 0 beyond its ends. */
export function valueAt(signal: Float32Array, at: number): number {
  if (!(at >= 0 && at < signal.length - 1)) return 0;
  const below = at | 0;
  return signal[below] + (signal[below + 1] - signal[below]) * (at - below);
}
