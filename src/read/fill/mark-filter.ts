/** A matched filter for the shape of one student's marks. */
import { mean, median, range, sum } from '../../base/numbers.js';
import { PATCH_AREA, PATCH_SIDE } from './box-patch.js';
import type { MeasuredBox } from './measure-boxes.js';

/** How a box compares with the student's marks. Each measure is 1 for a usual mark. */
export interface Match {
  /** How much of the mark it holds. */
  strength: number;
  /** The cosine between its ink and the mark, however strong that ink is. */
  likeness: number;
  /** How dark its ink is, and how much of it is in the box or all round it. */
  depth: number;
  aim: number;
}

type Filter = (box: MeasuredBox) => Match;

/** Shapes are compared in cells of this many samples a side, since no two marks lie quite alike. */
const CELL = 4;
const CELLS = range(PATCH_AREA / CELL ** 2);
const CELL_AT = Uint8Array.from({ length: PATCH_AREA }, (_, at) => {
  const [column, row] = [at % PATCH_SIDE, at / PATCH_SIDE].map((place) => Math.floor(place / CELL));
  return (row * PATCH_SIDE) / CELL + column;
});
/** Added ink counts from this many levels on, and this many more count half as much as black. */
const [NOISE_LEVELS, HALF_STRENGTH] = [5, 60];
const INK = Float32Array.from({ length: 256 }, (_, level) => {
  const ink = Math.max(0, level - 128 - NOISE_LEVELS);
  return ink / (ink + HALF_STRENGTH);
});
/** Every cell is taken to be at least this noisy, as a share of the usual mark's darkest cell. */
const LEAST_NOISE = 0.05;
/** Marks share a shape if the cosine between most of them and their mean is at least this. */
const LEAST_COSINE = 0.78;
/** This share of their ink must be in the box or all round it. Ink on one side only is as near to the next box. */
const LEAST_AIMED = 0.25;

function cellsOf({ ink }: MeasuredBox): Float32Array {
  const [cells, { data }] = [new Float32Array(CELLS.length), ink.picture];
  for (let at = 0; at < PATCH_AREA; at++) cells[CELL_AT[at]] += INK[data[at]];
  return cells;
}

/**
 * Null if the marks have no shape in common. Cells in which the unmarked boxes have ink too, from a streak or a
 * neighbour's mark, count for little.
 */
export function markFilter(marks: MeasuredBox[], unmarked: MeasuredBox[]): Filter | null {
  const aimed = median(marks.map(({ ink }) => ink.fill + ink.ring));
  if (aimed < LEAST_AIMED * median(marks.map(({ ink }) => ink.amount))) return null;
  const [signals, noises] = [marks.map(cellsOf), unmarked.map(cellsOf)];
  const usual = CELLS.map((cell) => mean(signals.map((cells) => cells[cell])));
  const leastVariance = (LEAST_NOISE * Math.max(...usual)) ** 2;
  const weights = CELLS.map(
    (cell) => 1 / (leastVariance + sum(noises.map((cells) => cells[cell] ** 2)) / (noises.length + 1)),
  );
  const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
    weights.reduce((total, weight, cell) => total + weight * a[cell] * b[cell], 0);
  const whole = dot(usual, usual);
  const cosineOf = (cells: Float32Array) => dot(cells, usual) / Math.sqrt(whole * dot(cells, cells)) || 0;
  const [cosine, depth] = [median(signals.map(cosineOf)), median(marks.map(({ ink }) => ink.depth))];
  if (cosine < LEAST_COSINE) return null;
  return (box) => {
    const cells = cellsOf(box);
    const [strength, likeness] = [dot(cells, usual) / whole, cosineOf(cells) / cosine];
    return { strength, likeness, depth: box.ink.depth / depth, aim: (box.ink.fill + box.ink.ring) / aimed };
  };
}
