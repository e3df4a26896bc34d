import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { distance, type Point } from './geometry.js';
import { chain, type Homography, invert, scaling, translation } from './homography.js';

/** A point and the place that a mapping should send it to. */
export interface Match {
  from: Point;
  to: Point;
}

/** Smallest pivot of the normal equations for which the points count as spanning the plane. */
const DEGENERATE_PIVOT = 1e-5;

/** Centres the points and scales them to unit spread, which conditions the equations (Hartley, 1997). */
function normaliser(points: Point[]): Homography {
  const centre = { x: 0, y: 0 };
  for (const { x, y } of points) {
    centre.x += x / points.length;
    centre.y += y / points.length;
  }
  const spread = points.reduce((total, point) => total + distance(point, centre), 0) / points.length;
  return chain(translation(-centre.x, -centre.y), scaling(1 / (spread || 1)));
}

/** Adds the equation `row · unknowns = value` to the upper triangle of the normal equations. */
function addEquation(normal: Float64Array, right: Float64Array, row: number[], value: number): void {
  const size = right.length;
  for (let i = 0; i < size; i++) {
    if (row[i] === 0) continue;
    right[i] += row[i] * value;
    for (let j = i; j < size; j++) normal[i * size + j] += row[i] * row[j];
  }
}

function fit(matches: readonly Match[], unknowns: 6 | 8): Homography | null {
  if (2 * matches.length < unknowns) return null;
  const source = normaliser(matches.map((match) => match.from));
  const target = normaliser(matches.map((match) => match.to));
  const normal = new Float64Array(unknowns * unknowns);
  const right = new Float64Array(unknowns);
  for (const { from, to } of matches) {
    const x = source[0] * from.x + source[2];
    const y = source[4] * from.y + source[5];
    const u = target[0] * to.x + target[2];
    const v = target[4] * to.y + target[5];
    addEquation(normal, right, [x, y, 1, 0, 0, 0, -u * x, -u * y], u);
    addEquation(normal, right, [0, 0, 0, x, y, 1, -v * x, -v * y], v);
  }
  for (let i = 0; i < unknowns; i++) {
    for (let j = 0; j < i; j++) normal[i * unknowns + j] = normal[j * unknowns + i];
  }
  if (!normal.every(Number.isFinite)) return null;
  const factors = new CholeskyDecomposition(Matrix.from1DArray(unknowns, unknowns, normal));
  const pivots = factors.lowerTriangularMatrix.diag();
  if (!factors.isPositiveDefinite() || !(Math.min(...pivots) > DEGENERATE_PIVOT)) return null;
  const solution = factors.solve(Matrix.columnVector(right)).to1DArray();
  const normalised = [...solution, ...(unknowns === 6 ? [0, 0, 1] : [1])];
  return chain(chain(source, normalised), invert(target));
}

/** The least-squares homography, or null where the matches do not fix one. */
export function fitHomography(matches: readonly Match[]): Homography | null {
  return fit(matches, 8);
}

/** The least-squares mapping without perspective, or null where the matches do not fix one. */
export function fitAffine(matches: readonly Match[]): Homography | null {
  return fit(matches, 6);
}
