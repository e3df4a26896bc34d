import { gaussianBlur } from './blur.js';
import type { GreyImage } from './image.js';
import { levelAtShare } from './threshold.js';

/** Edge pixels as parallel lists. The gradient points from dark to light. */
export interface Edges {
  count: number;
  x: Float32Array;
  y: Float32Array;
  gradientX: Int16Array;
  gradientY: Int16Array;
}

/** Enough to calm noise while the 4-pixel gap between two rows of boxes stays two edges. */
const SMOOTHING_PX = 0.7;
/** An edge starts where the gradient reaches this share of the page's strong ones, so faint print works too. */
const START_SHARE = 0.3;
/** An edge is followed while its gradient stays above this share of the starting level. */
const FOLLOW_SHARE = 0.5;
/** Sobel's answer to a step of 4 grey levels. Anything weaker is paper grain. */
const WEAKEST_GRADIENT = 16;

const [NONE, WEAK, STRONG] = [0, 1, 2];

function sobelX(data: Uint8Array, at: number, width: number): number {
  const right = data[at - width + 1] + 2 * data[at + 1] + data[at + width + 1];
  return right - data[at - width - 1] - 2 * data[at - 1] - data[at + width - 1];
}

function sobelY(data: Uint8Array, at: number, width: number): number {
  const below = data[at + width - 1] + 2 * data[at + width] + data[at + width + 1];
  return below - data[at - width - 1] - 2 * data[at - width] - data[at - width + 1];
}

/** The sum of the Sobel gradient's two absolute parts. It is 0 on the border. */
function gradientStrength({ width, height, data }: GreyImage): Uint16Array {
  const strength = new Uint16Array(data.length);
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1, end = at + width - 2; at < end; at++) {
      strength[at] = Math.abs(sobelX(data, at, width)) + Math.abs(sobelY(data, at, width));
    }
  }
  return strength;
}

function startLevel(strength: Uint16Array): number {
  const histogram = new Uint32Array(2041);
  for (let at = 0; at < strength.length; at += 7) histogram[strength[at]]++;
  return Math.max(2 * WEAKEST_GRADIENT, START_SHARE * levelAtShare(histogram, 0.97));
}

/** Non-maximum suppression: keeps the pixels that are strongest along their own gradient. */
function ridges({ width, data }: GreyImage, strength: Uint16Array, start: number) {
  const state = new Uint8Array(data.length);
  const strong: number[] = [];
  const follow = FOLLOW_SHARE * start;
  for (let at = 0; at < strength.length; at++) {
    const value = strength[at];
    if (value < follow) continue;
    const gx = sobelX(data, at, width);
    const gy = sobelY(data, at, width);
    // 5/12 is close to tan 22.5°, the border between two of the four directions.
    let step = gx > 0 === gy > 0 ? width + 1 : width - 1;
    if (12 * Math.abs(gy) < 5 * Math.abs(gx)) step = 1;
    else if (12 * Math.abs(gx) < 5 * Math.abs(gy)) step = width;
    if (value <= strength[at - step] || value < strength[at + step]) continue;
    state[at] = value >= start ? STRONG : WEAK;
    if (value >= start) strong.push(at);
  }
  return { state, strong };
}

/** Hysteresis: adds to `strong` every weak pixel that is joined to one. */
function followEdges(strong: number[], state: Uint8Array, width: number): void {
  for (let next = 0; next < strong.length; next++) {
    for (let row = strong[next] - width, last = strong[next] + width; row <= last; row += width) {
      for (let at = row - 1; at <= row + 1; at++) {
        if (state[at] !== WEAK) continue;
        state[at] = NONE;
        strong.push(at);
      }
    }
  }
}

/** Thin edges by Canny's method (1986), with thresholds taken from the image itself. */
export function canny(image: GreyImage): Edges {
  const smooth = gaussianBlur(image, SMOOTHING_PX);
  const { width, data } = smooth;
  const strength = gradientStrength(smooth);
  const { state, strong } = ridges(smooth, strength, startLevel(strength));
  followEdges(strong, state, width);
  const count = strong.length;
  const [x, y] = [new Float32Array(count), new Float32Array(count)];
  const [gradientX, gradientY] = [new Int16Array(count), new Int16Array(count)];
  for (let i = 0; i < count; i++) {
    const at = strong[i];
    x[i] = (at % width) + 0.5;
    y[i] = Math.floor(at / width) + 0.5;
    gradientX[i] = sobelX(data, at, width);
    gradientY[i] = sobelY(data, at, width);
  }
  return { count, x, y, gradientX, gradientY };
}
