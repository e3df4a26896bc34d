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
  const a = second;
  const b = first;
  // prettier-ignore
  return [
    a[0] * b[0] + a[1] * b[3] + a[2] * b[6], a[0] * b[1] + a[1] * b[4] + a[2] * b[7], a[0] * b[2] + a[1] * b[5] + a[2] * b[8],
    a[3] * b[0] + a[4] * b[3] + a[5] * b[6], a[3] * b[1] + a[4] * b[4] + a[5] * b[7], a[3] * b[2] + a[4] * b[5] + a[5] * b[8],
    a[6] * b[0] + a[7] * b[3] + a[8] * b[6], a[6] * b[1] + a[7] * b[4] + a[8] * b[7], a[6] * b[2] + a[7] * b[5] + a[8] * b[8],
  ];
}

export function invert(h: Homography): Homography {
  // prettier-ignore
  const inverse = [
    h[4] * h[8] - h[5] * h[7], h[2] * h[7] - h[1] * h[8], h[1] * h[5] - h[2] * h[4],
    h[5] * h[6] - h[3] * h[8], h[0] * h[8] - h[2] * h[6], h[2] * h[3] - h[0] * h[5],
    h[3] * h[7] - h[4] * h[6], h[1] * h[6] - h[0] * h[7], h[0] * h[4] - h[1] * h[3],
  ];
  const determinant = h[0] * inverse[0] + h[1] * inverse[3] + h[2] * inverse[6];
  for (let i = 0; i < 9; i++) inverse[i] /= determinant;
  return inverse;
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
  const w = h[6] * at.x + h[7] * at.y + h[8];
  const determinant =
    h[0] * (h[4] * h[8] - h[5] * h[7]) +
    h[1] * (h[5] * h[6] - h[3] * h[8]) +
    h[2] * (h[3] * h[7] - h[4] * h[6]);
  return determinant / (w * w * w);
}

/** How much the mapping multiplies lengths near `at`, on average over directions. */
export function scaleAt(h: Homography, at: Point): number {
  return Math.sqrt(Math.abs(areaScaleAt(h, at)));
}
