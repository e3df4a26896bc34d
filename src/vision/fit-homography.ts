import { range } from '../base/numbers.js';
import { distance, type Point } from './geometry.js';
import { chain, type Homography, invert, scaling, translation } from './homography.js';
import { withKernels } from './kernels.js';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';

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

/** Each match gives two equations. This is their table, eight factors and a value a row, multiplied by its own transpose. */
function normalEquations(matches: readonly Match[], source: Homography, target: Homography): Float64Array {
  return withKernels((work) => {
    const table = work.reserve(8 * 18 * matches.length);
    const out = work.reserve(8 * 81);
    const rows = work.view(Float64Array, table, 18 * matches.length);
    matches.forEach(({ from, to }, index) => {
      const x = source[0] * from.x + source[2];
      const y = source[4] * from.y + source[5];
      const u = target[0] * to.x + target[2];
      const v = target[4] * to.y + target[5];
      rows.set([x, y, 1, 0, 0, 0, -u * x, -u * y, u, 0, 0, 0, x, y, 1, -v * x, -v * y, v], 18 * index);
    });
    work.run.gramMatrix({ table, rows: 2 * matches.length, columns: 9, out });
    return work.view(Float64Array, out, 81).slice();
  });
}

function fit(matches: readonly Match[], unknowns: 6 | 8): Homography | null {
  if (2 * matches.length < unknowns) return null;
  const source = normaliser(matches.map((match) => match.from));
  const target = normaliser(matches.map((match) => match.to));
  const normal = normalEquations(matches, source, target);
  if (!normal.every(Number.isFinite)) return null;
  const rows = range(unknowns).map((row) => [...normal.subarray(9 * row, 9 * row + unknowns)]);
  const right = range(unknowns).map((row) => normal[9 * row + 8]);
  const factors = new CholeskyDecomposition(rows);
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
