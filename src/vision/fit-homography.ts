import { sum } from '../base/numbers.js';
import type { Point } from './geometry.js';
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

/** Centres one end of the matches and scales it to unit spread, which conditions the equations (Hartley, 1997). */
function normaliser(matches: readonly Match[], end: keyof Match): Homography {
  const points = matches.map((match) => match[end]);
  let [x, y, spread] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    x += points[i].x / points.length;
    y += points[i].y / points.length;
  }
  for (let i = 0; i < points.length; i++)
    spread += Math.sqrt((points[i].x - x) ** 2 + (points[i].y - y) ** 2);
  return chain(translation(-x, -y), scaling(1 / (spread / points.length || 1)));
}

/** The kernel's rows hold this many numbers: eight factors, the right-hand side and a spare. */
const ROW_LENGTH = 10;

/** Each match gives two equations in the mapping's eight unknowns. These are their least-squares normal equations. */
function normalEquations(matches: readonly Match[], source: Homography, target: Homography): Float64Array {
  return withKernels((work) => {
    const table = work.reserve(8 * 4 * matches.length);
    const out = work.reserve(8 * 9 * ROW_LENGTH);
    const places = work.view(Float64Array, table, 4 * matches.length);
    for (let i = 0; i < matches.length; i++) {
      const { from, to } = matches[i];
      places[4 * i] = source[0] * from.x + source[2];
      places[4 * i + 1] = source[4] * from.y + source[5];
      places[4 * i + 2] = target[0] * to.x + target[2];
      places[4 * i + 3] = target[4] * to.y + target[5];
    }
    work.run.normalEquations({ matches: table, count: matches.length, out });
    return work.view(Float64Array, out, 9 * ROW_LENGTH).slice();
  });
}

function fit(matches: readonly Match[], unknowns: 6 | 8): Homography | null {
  if (2 * matches.length < unknowns) return null;
  const source = normaliser(matches, 'from');
  const target = normaliser(matches, 'to');
  const normal = normalEquations(matches, source, target);
  if (!Number.isFinite(sum(normal))) return null;
  const [left, right] = [new Matrix(unknowns, unknowns), new Matrix(unknowns, 1)];
  for (let row = 0; row < unknowns; row++) {
    for (let column = 0; column <= row; column++) {
      left
        .set(row, column, normal[ROW_LENGTH * row + column])
        .set(column, row, normal[ROW_LENGTH * row + column]);
    }
    right.set(row, 0, normal[ROW_LENGTH * row + 8]);
  }
  const factors = new CholeskyDecomposition(left);
  const pivots = factors.lowerTriangularMatrix.diag();
  if (!factors.isPositiveDefinite() || !(Math.min(...pivots) > DEGENERATE_PIVOT)) return null;
  const solution = factors.solve(right).to1DArray();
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
