import type { OnProgress } from '../base/progress.js';

/** Shows a bar on standard error while `work` runs, if that is a terminal. The total may grow. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: OnProgress) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const format = `${label} {bar} {value}/{total}, {eta_formatted} left`;
  // With line wrapping left alone, an interrupted run leaves the terminal as it was.
  const bar = new SingleBar(
    { format, barsize: 30, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  try {
    return await work((done, total) => {
      if (!bar.isActive) bar.start(total, done);
      bar.setTotal(total);
      bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
