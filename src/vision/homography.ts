import type { Point } from './geometry.js';

/** A projective mapping of the plane: a 3×3 matrix, row after row. */
export type Homography = readonly number[];

export const IDENTITY: Homography = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export function project(h: Homography, { x, y }: Point): Point {
  const w = h[6] * x + h[7] * y + h[8];
  return { x: (h[0] * x + h[1] * y + h[2]) / w, y: (h[3] * x + h[4] * y + h[5]) / w };
}

/** The mapping that applies `first`, then `second`. */
export function chain(first: Homography, second: Homography): Homography {
  const product = new Array<number>(9);
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      product[row + column] =
        second[row] * first[column] +
        second[row + 1] * first[3 + column] +
        second[row + 2] * first[6 + column];
    }
  }
  return product;
}

export function invert([a, b, c, d, e, f, g, h, i]: Homography): Homography {
  // prettier-ignore
  const adjugate = [
    e * i - f * h, c * h - b * i, b * f - c * e,
    f * g - d * i, a * i - c * g, c * d - a * f,
    d * h - e * g, b * g - a * h, a * e - b * d,
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}

export function translation(x: number, y: number): Homography {
  return [1, 0, x, 0, 1, y, 0, 0, 1];
}

export function scaling(x: number, y = x): Homography {
  return [x, 0, 0, 0, y, 0, 0, 0, 1];
}

export function rotation(angle: number): Homography {
  return [Math.cos(angle), -Math.sin(angle), 0, Math.sin(angle), Math.cos(angle), 0, 0, 0, 1];
}

/** Where a unit step along x, and one along y, lead near `at`. */
export function axesAt(h: Homography, at: Point): { alongX: Point; alongY: Point } {
  const w = h[6] * at.x + h[7] * at.y + h[8];
  const { x, y } = project(h, at);
  return {
    alongX: { x: (h[0] - h[6] * x) / w, y: (h[3] - h[6] * y) / w },
    alongY: { x: (h[1] - h[7] * x) / w, y: (h[4] - h[7] * y) / w },
  };
}

/** How much the mapping multiplies areas near `at`. Negative where it mirrors. */
export function areaScaleAt(h: Homography, at: Point): number {
  const { alongX, alongY } = axesAt(h, at);
  return alongX.x * alongY.y - alongX.y * alongY.x;
}

/** How much the mapping multiplies lengths near `at`, on average over directions. */
export function scaleAt(h: Homography, at: Point): number {
  return Math.sqrt(Math.abs(areaScaleAt(h, at)));
}
