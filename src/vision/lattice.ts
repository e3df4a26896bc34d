import { median } from '../base/numbers.js';
import type { Blob } from './blobs.js';
import type { Point } from './geometry.js';
import { PointIndex } from './point-index.js';

/** A blob and its whole-number place along the lattice's two directions, counted from 0. */
export interface LatticeNode {
  i: number;
  j: number;
  blob: Blob;
}

export interface Lattice {
  nodes: LatticeNode[];
  /** How many places it spans along i and along j. */
  extent: [number, number];
}

/** A node with the steps to its neighbours, which change slowly under perspective and curl. */
interface Growing extends LatticeNode {
  steps: [Point, Point];
}

/** Neighbours are at most this many sizes apart. */
const LONGEST_STEP = 4.5;
/** A scribble that overruns its box makes a blob up to this much larger. */
const SIZE_RATIO = 1.45;
/** How far a blob may be from its predicted place, as a share of the shorter step. */
const TOLERANCE = 0.24;
/** How much of each measured step goes into the prediction of the next. */
const ADAPTATION = 0.25;
const FEWEST_NODES = 6;

const length = (step: Point) => Math.sqrt(step.x ** 2 + step.y ** 2);
const between = (from: Point, to: Point) => ({ x: to.x - from.x, y: to.y - from.y });
const moved = (from: Point, step: Point, times: number) => ({
  x: from.x + times * step.x,
  y: from.y + times * step.y,
});
const alike = (size: number, blob: Blob) => Math.max(size / blob.size, blob.size / size) < SIZE_RATIO;

/** The steps to the nearest like blob and to the nearest one across, if a fourth blob completes the cell. */
function basisAt(seed: Blob, index: PointIndex<Blob>): [Point, Point] | null {
  const steps = index
    .within(seed, LONGEST_STEP * seed.size)
    .filter((blob) => blob !== seed && alike(seed.size, blob))
    .map((blob) => between(seed, blob))
    .sort((a, b) => length(a) - length(b));
  const [first] = steps;
  const second = steps.find(
    (step) => Math.abs(step.x * first.x + step.y * first.y) < 0.55 * length(step) * length(first),
  );
  if (!second) return null;
  const opposite = moved(moved(seed, first, 1), second, 1);
  return index.nearest(opposite, 0.15 * length(first), (blob) => alike(seed.size, blob))
    ? [first, second]
    : null;
}

function growFrom(seed: Blob, steps: [Point, Point], index: PointIndex<Blob>, taken: Set<Blob>): Growing[] {
  const nodes: Growing[] = [{ i: 0, j: 0, blob: seed, steps }];
  const [places, members] = [new Set(['0,0']), new Set([seed])];
  for (const node of nodes) {
    const reach = TOLERANCE * Math.min(length(node.steps[0]), length(node.steps[1]));
    for (let turn = 0; turn < 4; turn++) {
      const [axis, sign] = [turn & 1, turn < 2 ? 1 : -1];
      const [i, j] = axis === 0 ? [node.i + sign, node.j] : [node.i, node.j + sign];
      if (places.has(`${i},${j}`)) continue;
      const predicted = moved(node.blob, node.steps[axis], sign);
      const blob = index.nearest(predicted, reach, (other) => alike(seed.size, other));
      if (!blob || taken.has(blob) || members.has(blob)) continue;
      const adapted: [Point, Point] = [...node.steps];
      adapted[axis] = moved(node.steps[axis], between(predicted, blob), sign * ADAPTATION);
      places.add(`${i},${j}`);
      members.add(blob);
      nodes.push({ i, j, blob, steps: adapted });
    }
  }
  return nodes;
}

function toLattice(grown: Growing[]): Lattice {
  const [firstI, firstJ] = grown.reduce(([i, j], node) => [Math.min(i, node.i), Math.min(j, node.j)], [0, 0]);
  const nodes = grown.map(({ i, j, blob }) => ({ i: i - firstI, j: j - firstJ, blob }));
  const extent = nodes.reduce<[number, number]>(
    ([i, j], node) => [Math.max(i, node.i + 1), Math.max(j, node.j + 1)],
    [0, 0],
  );
  return { nodes, extent };
}

/** Groups like blobs into regular two-dimensional lattices, largest first. A lattice ends at any wider gap. */
export function findLattices(blobs: readonly Blob[]): Lattice[] {
  if (blobs.length < FEWEST_NODES) return [];
  const index = new PointIndex(blobs, 3 * median(blobs.map((blob) => blob.size)));
  const taken = new Set<Blob>();
  const lattices: Lattice[] = [];
  for (const seed of blobs) {
    const basis = taken.has(seed) ? null : basisAt(seed, index);
    if (!basis || length(basis[0]) < 0.7 * seed.size) continue;
    const grown = growFrom(seed, basis, index, taken);
    if (grown.length < FEWEST_NODES) continue;
    for (const { blob } of grown) taken.add(blob);
    lattices.push(toLattice(grown));
  }
  return lattices.sort((a, b) => b.nodes.length - a.nodes.length);
}
