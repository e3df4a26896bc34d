/** Counts and changes the grey levels of an image, wherever its pixels lie. */
import type { GreyImage } from './image.js';
import { withKernels } from './kernels.js';

const NO_COUNTS = new Int32Array(256);

/** For each share, the grey level at or below which that share of the pixels lie. */
export function levelsAt({ data }: GreyImage, ...shares: number[]): number[] {
  return withKernels((work) => {
    const counts = work.put(NO_COUNTS);
    work.run.countLevels({ bytes: work.put(data), length: data.length, counts });
    return shares.map((share) => work.run.levelOfRank({ counts, wanted: share * data.length }));
  });
}

/** How many pixels are more than `depth` darker than the mean. */
export function countDarkerThanMean({ data }: GreyImage, depth: number): number {
  return withKernels((work) =>
    work.run.countBelowMean({ bytes: work.put(data), length: data.length, depth }),
  );
}

const table = new Uint8ClampedArray(256);

/** The image with each level changed. The new ones are rounded, and held to 0 to 255. */
export function mapLevels({ width, height, data }: GreyImage, change: (level: number) => number): GreyImage {
  for (let level = 0; level < table.length; level++) table[level] = change(level);
  return withKernels((work) => {
    const pixels = work.put(data);
    work.run.mapBytes({ bytes: pixels, length: data.length, table: work.put(table) });
    return work.image(pixels, width, height);
  });
}

/** How much lighter the first image is than the second, or 0. */
export function subtract({ width, height, data }: GreyImage, other: GreyImage): GreyImage {
  return withKernels((work) => {
    const pixels = work.put(data);
    work.run.subtractBytes({ bytes: pixels, others: work.put(other.data), length: data.length });
    return work.image(pixels, width, height);
  });
}
