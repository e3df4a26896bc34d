/** Where, from −0.5 to 0.5, the parabola through three neighbouring values is highest. */
export function peakOffset(before: number, peak: number, after: number): number {
  const bend = before - 2 * peak + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend))) : 0;
}

/** The highest local maxima of a signal, highest first, placed between samples. */
export function highestPeaks(signal: ArrayLike<number>, most: number): { at: number; value: number }[] {
  const peaks: { at: number; value: number }[] = [];
  let lowest = 0;
  for (let i = 1; i < signal.length - 1; i++) {
    const value = signal[i];
    if (!(value > lowest && value > signal[i - 1] && value >= signal[i + 1])) continue;
    let place = peaks.length;
    while (place > 0 && peaks[place - 1].value < value) place--;
    peaks.splice(place, 0, { at: i + peakOffset(signal[i - 1], value, signal[i + 1]), value });
    if (peaks.length > most) peaks.pop();
    if (peaks.length === most) lowest = peaks[most - 1].value;
  }
  return peaks;
}
