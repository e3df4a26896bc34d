/**
 * The dominant background, in colour. It is the largest smooth region of a coarse grid of samples, so it may hold
 * any gradient, and it is continued beneath the ink.
 */
import { clamp, quantile, range, sum } from '../base/numbers.js';
import { type ColourImage, createImage, type GreyImage } from '../vision/image.js';

export interface Background {
  columns: number;
  rows: number;
  /** For each channel, its level at each sample. The outermost samples lie on the image's edges. */
  planes: Float32Array[];
  /** How much nearby pixels of the background differ, in levels. */
  grain: number;
}

type Image = GreyImage | ColourImage;

const MOST_SAMPLES = 64;
/** A sample is compared with the pixels this far away, which is beyond the soft edge of a stroke. */
const PROBE_PX = 2;
/** Without grain, levels this close are one surface: a gradient over the whole range climbs 4 a sample. */
const SMOOTH_STEP = 9;
/** Grain is the roughness at this share of the samples, which is low enough to miss the ink of a crowded image. */
const GRAIN_SHARE = 0.2;
/** Neighbours on one surface differ by up to this many grains more. */
const STEP_GRAINS = 2.5;
/** More than this is the edges of crowded ink, not grain. */
const MOST_GRAIN = 24;
/** A smooth region with less than this share of the samples is a gap in a tight crop. */
const LEAST_SHARE = 0.12;
const RELAXING_PASSES = 80;

const channelsOf = (image: Image): number => ('channels' in image ? image.channels : 1);

/** The mean of the channels. */
export function lightnessOf(image: Image): GreyImage {
  const channels = channelsOf(image);
  const grey = createImage(image.width, image.height);
  for (let pixel = 0, at = 0; pixel < grey.data.length; pixel++) {
    let total = 0;
    for (let channel = 0; channel < channels; channel++) total += image.data[at++];
    grey.data[pixel] = total / channels;
  }
  return grey;
}

function sample(image: Image, columns: number, rows: number) {
  const { width, height, data } = image;
  const channels = channelsOf(image);
  const roughness = new Float32Array(columns * rows);
  const planes = range(channels).map((channel) => {
    const at = (x: number, y: number) =>
      data[(clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * channels + channel];
    return roughness.map((_, index) => {
      const x = Math.round(((index % columns) * (width - 1)) / Math.max(1, columns - 1));
      const y = Math.round((Math.floor(index / columns) * (height - 1)) / Math.max(1, rows - 1));
      const around = [at(x - PROBE_PX, y), at(x + PROBE_PX, y), at(x, y - PROBE_PX), at(x, y + PROBE_PX)];
      for (const level of around) roughness[index] = Math.max(roughness[index], Math.abs(level - at(x, y)));
      return at(x, y);
    });
  });
  return { planes, roughness };
}

function neighboursIn(columns: number, rows: number): number[][] {
  return range(columns * rows).map((at) =>
    [at % columns > 0 ? at - 1 : -1, (at + 1) % columns > 0 ? at + 1 : -1, at - columns, at + columns].filter(
      (next) => next >= 0 && next < columns * rows,
    ),
  );
}

/** Samples on the image's edge count three times, since ink can be the larger part of a tight crop. */
function largestRegion(seeds: number[], neighbours: number[][], isJoined: (a: number, b: number) => boolean) {
  const open = new Set(seeds);
  let largest = { region: [] as number[], weight: 0 };
  for (const seed of open) {
    open.delete(seed);
    const region = [seed];
    let weight = 0;
    for (const at of region) {
      weight += neighbours[at].length < 4 ? 3 : 1;
      for (const next of neighbours[at]) if (isJoined(at, next) && open.delete(next)) region.push(next);
    }
    if (weight > largest.weight) largest = { region, weight };
  }
  return largest.region;
}

function relax(plane: Float32Array, places: number[], neighbours: number[][]): void {
  for (const at of places) {
    let total = plane[at];
    for (const next of neighbours[at]) total += plane[next];
    plane[at] = total / (neighbours[at].length + 1);
  }
}

/** Fills the other samples from the nearest known one, then evens them out, and the grain too. */
function continueFrom(known: number[], plane: Float32Array, neighbours: number[][]): void {
  const reached = new Set(known);
  for (const at of reached) {
    for (const next of neighbours[at]) {
      if (!reached.has(next)) plane[next] = plane[at];
      reached.add(next);
    }
  }
  const filled = [...reached].slice(known.length);
  for (let pass = 0; pass < RELAXING_PASSES; pass++) relax(plane, filled, neighbours);
  const inner = [...reached].filter((at) => neighbours[at].length === 4);
  relax(plane, inner, neighbours);
}

/** The second lightest corner: with no room for a smooth region, paper is likelier there than anywhere. */
function paperCorner(planes: Float32Array[], columns: number, rows: number): number {
  const lightness = (at: number) => sum(planes.map((plane) => plane[at]));
  return [0, columns - 1, columns * (rows - 1), columns * rows - 1].sort(
    (a, b) => lightness(b) - lightness(a),
  )[1];
}

export function findBackground(image: Image): Background {
  const [columns, rows] = [Math.min(MOST_SAMPLES, image.width), Math.min(MOST_SAMPLES, image.height)];
  const { planes, roughness } = sample(image, columns, rows);
  const grain = Math.min(quantile(roughness, GRAIN_SHARE), MOST_GRAIN);
  const step = SMOOTH_STEP + STEP_GRAINS * grain;
  const smooth = range(columns * rows).filter((at) => roughness[at] <= step);
  const neighbours = neighboursIn(columns, rows);
  const isJoined = (a: number, b: number) => planes.every((plane) => Math.abs(plane[a] - plane[b]) <= step);
  const region = largestRegion(smooth, neighbours, isJoined);
  const known = region.length > LEAST_SHARE * columns * rows ? region : [paperCorner(planes, columns, rows)];
  for (const plane of planes) continueFrom(known, plane, neighbours);
  return { columns, rows, planes, grain };
}

/** How far each pixel is from the background, in the channel where it is farthest. */
export function contrastWith({ columns, rows, planes }: Background, image: Image): GreyImage {
  const { width, height, data } = image;
  const contrast = new Uint8Array(width * height);
  const line = new Float32Array(columns + 1);
  const perPixel = (columns - 1) / Math.max(1, width - 1);
  for (const [channel, plane] of planes.entries()) {
    for (let y = 0, at = 0; y < height; y++) {
      const row = (y * (rows - 1)) / Math.max(1, height - 1);
      const [above, below] = [Math.floor(row) * columns, Math.ceil(row) * columns];
      for (let i = 0; i < columns; i++)
        line[i] = plane[above + i] + (plane[below + i] - plane[above + i]) * (row % 1);
      for (let x = 0; x < width; x++, at++) {
        const left = (x * perPixel) | 0;
        const level = line[left] + (line[left + 1] - line[left]) * (x * perPixel - left);
        const difference = Math.abs(data[at * planes.length + channel] - level) + 0.5;
        if (difference > contrast[at]) contrast[at] = difference;
      }
    }
  }
  return { width, height, data: contrast };
}
