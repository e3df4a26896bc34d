import type { Point } from './geometry.js';
import type { GreyImage } from './image.js';
import { peakOffset } from './peaks.js';

export interface Corner extends Point {
  response: number;
}

/** How much an edge counts against a corner; the usual value. */
const EDGE_PENALTY = 0.05;
/** The response grows with the fourth power of contrast, so this keeps corners a quarter as crisp as the best. */
const WEAKEST_SHARE = 0.004;

/** The three products of the gradient at each pixel, summed over a 3×3 binomial window. */
function structureTensor({ width, data }: GreyImage): Float32Array {
  const products = new Float32Array(3 * data.length);
  for (let at = width + 1; at < data.length - width - 1; at++) {
    const gx = data[at + 1] - data[at - 1];
    const gy = data[at + width] - data[at - width];
    products[3 * at] = gx * gx;
    products[3 * at + 1] = gy * gy;
    products[3 * at + 2] = gx * gy;
  }
  const across = new Float32Array(products.length);
  for (let i = 3; i < products.length - 3; i++)
    across[i] = products[i - 3] + 2 * products[i] + products[i + 3];
  const row = 3 * width;
  for (let i = row; i < products.length - row; i++)
    products[i] = across[i - row] + 2 * across[i] + across[i + row];
  return products;
}

/** Corners by Harris and Stephens (1988): the local maxima of the response, placed between pixels. */
export function harrisCorners(image: GreyImage): Corner[] {
  const { width, height } = image;
  const tensor = structureTensor(image);
  const response = new Float32Array(width * height);
  let strongest = 0;
  for (let y = 2; y < height - 2; y++) {
    for (let at = y * width + 2, end = at + width - 4; at < end; at++) {
      const xx = tensor[3 * at];
      const yy = tensor[3 * at + 1];
      const xy = tensor[3 * at + 2];
      response[at] = xx * yy - xy * xy - EDGE_PENALTY * (xx + yy) ** 2;
      if (response[at] > strongest) strongest = response[at];
    }
  }
  const corners: Corner[] = [];
  for (let at = 2 * width; at < response.length - 2 * width; at++) {
    const value = response[at];
    if (value <= WEAKEST_SHARE * strongest || !isLocalMaximum(response, at, width)) continue;
    corners.push({
      x: (at % width) + 0.5 + peakOffset(response[at - 1], value, response[at + 1]),
      y: Math.floor(at / width) + 0.5 + peakOffset(response[at - width], value, response[at + width]),
      response: value,
    });
  }
  return corners;
}

/** Of equal neighbours the first counts. */
function isLocalMaximum(response: Float32Array, at: number, width: number): boolean {
  const value = response[at];
  if (value <= response[at - 1] || value < response[at + 1]) return false;
  for (let shift = -1; shift <= 1; shift++) {
    if (value <= response[at - width + shift] || value < response[at + width + shift]) return false;
  }
  return true;
}
