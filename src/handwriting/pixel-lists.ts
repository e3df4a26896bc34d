/** Some of a picture's pixels, as a list of their places: indices into its data, in order. */
import type { Components } from '../vision/components.js';
import type { Rect } from '../vision/geometry.js';
import { lightest } from '../vision/grey-morphology.js';
import { type Mask, WHITE } from '../vision/image.js';
import { type Address, withKernels, type Workspace } from '../vision/kernels.js';
import type { Ink } from './ink.js';

export type PixelList = Int32Array;

/** A stroke's core is the darkest pixel within this distance. */
const CORE_REACH_PX = 2;

const listAt = (work: Workspace, places: Address, count: number) =>
  work.view(Int32Array, places, count).slice();

/** The pixels that are at least `level` dark and `edgeShare` as dark as their stroke's core. */
export function darkPixels(ink: Ink, level: number, edgeShare: number): PixelList {
  if (level > WHITE) return new Int32Array();
  const { length } = ink.data;
  return withKernels((work) => {
    const places = work.reserve(4 * length);
    const count = work.run.listStrokePixels({
      ink: work.put(ink.data),
      cores: work.put(lightest(ink, CORE_REACH_PX).data),
      length,
      level: Math.max(1, Math.ceil(level)),
      share: edgeShare,
      places,
    });
    return listAt(work, places, count);
  });
}

/** The inked pixels between two cuts, which cross the top row at `from` and `to` and move left by `slant` a row. */
export function pixelsBetween(
  { width, height, data }: Ink,
  slant: number,
  from: number,
  to: number,
): PixelList {
  return withKernels((work) => {
    const places = work.reserve(4 * data.length);
    return listAt(
      work,
      places,
      work.run.listBetween({ ink: work.put(data), width, height, slant, from, to, places }),
    );
  });
}

export function maskOf({ width, height }: Ink, pixels: PixelList): Mask {
  return withKernels((work) => {
    const out = work.reserveZeros(width * height);
    work.run.markPlaces({ places: work.put(pixels), count: pixels.length, out });
    return work.image(out, width, height);
  });
}

/** For each component, the darkest of its pixels and the sum of their ink. */
export function tallyByComponent(
  { data }: Ink,
  pixels: PixelList,
  { labels, components }: Components,
): { peaks: Float32Array; masses: Float32Array } {
  return withKernels((work) => {
    const peaks = work.reserveZeros(4 * components.length);
    const masses = work.reserveZeros(4 * components.length);
    work.run.tallyLabelled({
      ink: work.put(data),
      places: work.put(pixels),
      count: pixels.length,
      labels: work.put(labels),
      peaks,
      masses,
    });
    return { peaks: work.copy(peaks, components.length), masses: work.copy(masses, components.length) };
  });
}

/** The pixels that lie in the components which are `kept`. */
export function pixelsIn(pixels: PixelList, { labels }: Components, kept: boolean[]): PixelList {
  return withKernels((work) => {
    const places = work.put(pixels);
    const count = work.run.keepLabelled({
      places,
      count: pixels.length,
      labels: work.put(labels),
      kept: work.put(Uint8Array.from(kept, Number)),
    });
    return listAt(work, places, count);
  });
}

/** A picture of these pixels alone, cut to their bounds. There must be some. */
export function cutOut({ width, data }: Ink, pixels: PixelList): { bounds: Rect; ink: Ink } {
  return withKernels((work) => {
    const places = work.put(pixels);
    const count = pixels.length;
    const span = work.reserve(8);
    work.run.columnSpan({ places, count, width, out: span });
    const left = work.float(span, 0);
    const top = Math.floor(pixels[0] / width);
    const bounds = {
      x: left,
      y: top,
      width: work.float(span, 1) + 1 - left,
      height: Math.floor(pixels[count - 1] / width) + 1 - top,
    };
    const out = work.reserveZeros(bounds.width * bounds.height);
    work.run.copyPlaces({
      ink: work.put(data),
      width,
      places,
      count,
      left,
      top,
      out,
      outWidth: bounds.width,
    });
    return { bounds, ink: work.image(out, bounds.width, bounds.height) };
  });
}
