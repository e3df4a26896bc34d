/** Counts and changes the grey levels of an image, wherever its pixels lie. */
import type { Rect } from './geometry.js';
import type { GreyImage } from './image.js';
import { type Address, offsetBy, type SourceImage, withKernels, type Workspace } from './kernels.js';

const LEVELS = 256;

function countsOf(work: Workspace, image: SourceImage): Address {
  const counts = work.reserveZeros(4 * LEVELS);
  work.run.countLevels({ bytes: work.source(image), length: image.width * image.height, counts });
  return counts;
}

/** For each share, the grey level at or below which that share of the pixels lie. */
export function levelsAt(image: SourceImage, ...shares: number[]): number[] {
  return withKernels((work) => {
    const counts = countsOf(work, image);
    const area = image.width * image.height;
    return shares.map((share) => work.run.levelOfRank({ counts, levels: LEVELS, wanted: share * area }));
  });
}

/** As `levelsAt`, among the pixels that are not 0. */
export function levelAboveZero(image: GreyImage, share: number): number {
  return withKernels((work) => {
    const counts = countsOf(work, image);
    const zeros = work.view(Int32Array, counts, 1)[0];
    return work.run.levelOfRank({
      counts,
      levels: LEVELS,
      wanted: zeros + Math.max(1, share * (image.data.length - zeros)),
    });
  });
}

/** How many pixels are more than `depth` darker than the mean. */
export function countDarkerThanMean(image: SourceImage, depth: number): number {
  return withKernels((work) =>
    work.run.countBelowMean({ bytes: work.source(image), length: image.width * image.height, depth }),
  );
}

/** Whether more than `share` of the pixels of `area`, which is in whole pixels, are darker than `level`. */
export function isDarkerIn(
  image: SourceImage,
  { x, y, width, height }: Rect,
  level: number,
  share: number,
): boolean {
  const most = Math.floor(share * width * height);
  return withKernels((work) => {
    const bytes = offsetBy(work.source(image), y * image.width + x);
    return work.run.countBelow({ bytes, stride: image.width, width, height, level, most }) > most;
  });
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

/** A straight line from grey levels to new ones, which gives `middle` at `level` and falls by `gain` a level. */
export interface Ramp {
  middle: number;
  level: number;
  gain: number;
  /** From this level on it gives 0. */
  end: number;
}

/** As `mapLevels` with a ramp, and quicker on a small image. */
export function rampLevels(
  { width, height, data }: GreyImage,
  { middle, level, gain, end }: Ramp,
): GreyImage {
  return withKernels((work) => {
    const pixels = work.put(data);
    const ramp = work.reserve(LEVELS);
    work.run.fallingRamp({ middle, level, gain, end, table: ramp });
    work.run.mapBytes({ bytes: pixels, length: data.length, table: ramp });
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
