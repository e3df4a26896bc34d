/** Fits the layout's rows, or its columns, to the lines of one family: a problem in one dimension. */
import { median } from '../../base/numbers.js';
import { peaksOfResampled, sumResampled } from '../../vision/resample.js';
import type { Grid } from './grid.js';

/** Where the boxes lie along one axis of the layout. */
export interface Comb {
  teeth: { at: number; weight: number }[];
  /** The distances between teeth, weighted by how often they occur. */
  gaps: { at: number; weight: number }[];
  boxSide: number;
}

/** A place on the profile is `offset` + `scale` × the place on the layout. A negative scale runs backwards. */
export interface AxisFit {
  scale: number;
  offset: number;
  score: number;
}

/** Boxes smaller than this leave no separate edges. */
const SMALLEST_BOX_PX = 5;
/** The grid may be this much longer than the profile: a cropped sheet should be named as such. */
const LONGEST_OVERHANG = 1.6;
/** Smoothing moves the outer edge of a thin outline outwards by about this much. */
const EDGE_BIAS_PX = 0.5;
/** A pitch also fits at its half and its double, so several are kept. */
const SCALES_KEPT = 3;

function cluster(items: { at: number; weight: number }[], width: number): Comb['teeth'] {
  const bins = new Map<number, { moment: number; weight: number }>();
  for (const { at, weight } of items) {
    const bin = bins.get(Math.round(at / width)) ?? { moment: 0, weight: 0 };
    bins.set(Math.round(at / width), { moment: bin.moment + at * weight, weight: bin.weight + weight });
  }
  const total = items.reduce((sum, { weight }) => sum + weight, 0);
  return [...bins.values()]
    .map(({ moment, weight }) => ({ at: moment / weight, weight: weight / total }))
    .sort((a, b) => a.at - b.at);
}

export function combOf(grid: Grid, axis: 'x' | 'y'): Comb {
  const boxSide = median(grid.boxes.map(({ rect }) => (axis === 'x' ? rect.width : rect.height)));
  const teeth = cluster(
    grid.boxes.map(({ centre }) => ({ at: centre[axis], weight: 1 })),
    boxSide / 6,
  );
  const pairs = teeth.flatMap((a, index) =>
    teeth.slice(index + 1).map((b) => ({ at: b.at - a.at, weight: a.weight * b.weight })),
  );
  return { teeth, gaps: cluster(pairs, boxSide / 6), boxSide };
}

/** The scales at which the comb's gaps fall on the profile's own repeats. */
export function likelyScales(repeats: Float32Array, { gaps, boxSide }: Comb): number[] {
  if (gaps.length === 0) return [];
  const span = gaps[gaps.length - 1].at;
  const smallest = SMALLEST_BOX_PX / boxSide;
  // Each step moves the far end of the grid by half a pixel.
  const step = 0.5 / span;
  const steps = Math.ceil(((LONGEST_OVERHANG * repeats.length) / span - smallest) / step);
  const looks = gaps.map(({ at, weight }) => ({ start: at * smallest, step: at * step, weight }));
  return peaksOfResampled(repeats, looks, Math.max(0, steps), SCALES_KEPT).map(
    ({ at }) => smallest + at * step,
  );
}

/** How much each place looks like the middle of a box: ink begins half a side before it and ends half a side after. */
export function boxMiddles(profile: Float32Array, boxSidePx: number): Float32Array {
  const half = boxSidePx / 2 + EDGE_BIAS_PX;
  const looks = [1, -1].map((weight) => ({ start: -weight * half, step: 1, weight }));
  return sumResampled(profile, looks, profile.length);
}

/** The best places for the comb at one scale. */
export function slideComb(middles: Float32Array, { teeth }: Comb, scale: number, most: number): AxisFit[] {
  const centre = (teeth[0].at + teeth[teeth.length - 1].at) / 2;
  const looks = teeth.map(({ at, weight }) => ({ start: scale * (at - centre), step: 1, weight }));
  return peaksOfResampled(middles, looks, middles.length, most).map(({ at, value }) => ({
    scale,
    offset: at - scale * centre,
    score: value,
  }));
}
