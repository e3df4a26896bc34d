/**
 * What a glyph looks like whatever its size: how much of its outline faces each of eight ways, in each cell of a
 * grid laid over it by its moments. The gradients are mapped into the grid, so the glyph is never resampled
 * (Liu, "Normalization-cooperated gradient feature extraction", 2007).
 */
import type { Coverage } from './glyph.js';

const CELLS = 5;
const DIRECTIONS = 8;
/** The last feature is the aspect, which the grid hides. */
export const FEATURE_COUNT = CELLS * CELLS * DIRECTIONS + 1;

/** The grid reaches this many standard deviations of the ink each way, which holds nearly all of a digit. */
const REACH = 2.1;
const ASPECT_WEIGHT = 0.3;
/** Glyphs are brought between these sizes, so that an edge is about as sharp, and as cheap, in all. */
const SMALLEST_PX = 12;
const LARGEST_PX = 40;
/** A Sobel response this small (of 1020) is noise in the paper or in the ink. */
const FLAT = 70;
const BORDER_PX = 2;

/** A glyph's edges and spread, about its centroid. */
export interface Outline {
  /** Four numbers an edge pixel: x, y and the gradient's x and y. */
  edges: number[];
  varianceX: number;
  varianceY: number;
  covariance: number;
}

/** A copy with a border of paper, enlarged or reduced by a whole factor. */
function atWorkingSize({ width, height, data }: Coverage) {
  const size = Math.max(width, height);
  const zoom = Math.ceil(SMALLEST_PX / size);
  const shrink = Math.ceil(size / LARGEST_PX);
  const stride = Math.ceil((width * zoom) / shrink) + 2 * BORDER_PX;
  const rows = Math.ceil((height * zoom) / shrink) + 2 * BORDER_PX;
  const ink = new Array<number>(stride * rows).fill(0);
  for (let y = 0; y < height * zoom; y++) {
    const from = ((y / zoom) | 0) * width;
    const to = (((y / shrink) | 0) + BORDER_PX) * stride + BORDER_PX;
    for (let x = 0; x < width * zoom; x++) ink[to + ((x / shrink) | 0)] += data[from + ((x / zoom) | 0)];
  }
  return { ink, stride, rows, flat: FLAT * shrink * shrink };
}

export function outlineOf(coverage: Coverage): Outline {
  const { ink, stride, rows, flat } = atWorkingSize(coverage);
  const edges: number[] = [];
  let [mass, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let y = 1; y < rows - 1; y++) {
    for (let x = 1, at = y * stride + 1; x < stride - 1; x++, at++) {
      const falling = ink[at + stride + 1] - ink[at - stride - 1];
      const rising = ink[at - stride + 1] - ink[at + stride - 1];
      const alongX = falling + rising + 2 * (ink[at + 1] - ink[at - 1]);
      const alongY = falling - rising + 2 * (ink[at + stride] - ink[at - stride]);
      if (alongX * alongX + alongY * alongY > flat * flat) edges.push(x, y, alongX, alongY);
      mass += ink[at];
      sumX += ink[at] * x;
      sumY += ink[at] * y;
      sumXX += ink[at] * x * x;
      sumYY += ink[at] * y * y;
      sumXY += ink[at] * x * y;
    }
  }
  const centreX = sumX / mass;
  const centreY = sumY / mass;
  for (let i = 0; i < edges.length; i += 4) {
    edges[i] -= centreX;
    edges[i + 1] -= centreY;
  }
  // The quarter is the spread of a pixel and of the gradient's window, which keeps a hairline from having none.
  return {
    edges,
    varianceX: sumXX / mass - centreX ** 2 + 0.25,
    varianceY: sumYY / mass - centreY ** 2 + 0.25,
    covariance: sumXY / mass - centreX * centreY,
  };
}

/** The grid has a spare cell on each side, for the shares that fall off it. */
const SPAN = CELLS + 2;
const votes = new Float64Array(SPAN * SPAN * DIRECTIONS);

/** Shares `weight` among the four cells around a place in the grid. */
function vote(column: number, row: number, direction: number, weight: number): void {
  const right = column - (column | 0);
  const lower = weight * (row - (row | 0));
  const at = ((row | 0) * SPAN + (column | 0)) * DIRECTIONS + direction;
  votes[at] += (weight - lower) * (1 - right);
  votes[at + DIRECTIONS] += (weight - lower) * right;
  votes[at + SPAN * DIRECTIONS] += lower * (1 - right);
  votes[at + (SPAN + 1) * DIRECTIONS] += lower * right;
}

function castVotes(edges: number[], cos: number, sin: number, scaleX: number, scaleY: number): void {
  votes.fill(0);
  const middle = (SPAN - 1) / 2;
  for (let i = 0; i < edges.length; i += 4) {
    const column = middle + scaleX * (edges[i] * cos + edges[i + 1] * sin);
    const row = middle + scaleY * (edges[i + 1] * cos - edges[i] * sin);
    if (column <= 0 || row <= 0 || column >= SPAN - 1 || row >= SPAN - 1) continue;
    const alongX = scaleY * (edges[i + 2] * cos + edges[i + 3] * sin);
    const alongY = scaleX * (edges[i + 3] * cos - edges[i + 2] * sin);
    // A gradient is the sum of a step along an axis (directions 0 to 3) and one along a diagonal (4 to 7).
    const sizeX = Math.abs(alongX);
    const sizeY = Math.abs(alongY);
    const leftwards = alongX < 0 ? 1 : 0;
    const upwards = alongY < 0 ? 1 : 0;
    vote(column, row, sizeX > sizeY ? leftwards : 2 + upwards, Math.abs(sizeX - sizeY));
    vote(column, row, 4 + 2 * upwards + leftwards, Math.SQRT2 * Math.min(sizeX, sizeY));
  }
}

/** The features of a glyph that is turned by `angle`, as if it stood upright. They are written to `out`. */
export function featuresOf(outline: Outline, angle = 0, out = new Float64Array(FEATURE_COUNT)): Float64Array {
  const { edges, varianceX, varianceY, covariance } = outline;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const across = varianceX * cos * cos + varianceY * sin * sin + 2 * covariance * sin * cos;
  const spreadX = Math.sqrt(across);
  const spreadY = Math.sqrt(varianceX + varianceY - across);
  // A bar is not stretched to fill the grid, or its ragged edge would become its shape.
  const scaleX = CELLS / (2 * REACH * Math.max(spreadX, 0.35 * spreadY));
  const scaleY = CELLS / (2 * REACH * Math.max(spreadY, 0.35 * spreadX));
  castVotes(edges, cos, sin, scaleX, scaleY);
  let total = Number.MIN_VALUE;
  for (let row = 1, to = 0; row <= CELLS; row++) {
    const start = (row * SPAN + 1) * DIRECTIONS;
    for (let at = start; at < start + CELLS * DIRECTIONS; at++) total += out[to++] = votes[at];
  }
  for (let i = 0; i < FEATURE_COUNT - 1; i++) out[i] = Math.sqrt(out[i] / total);
  out[FEATURE_COUNT - 1] = ASPECT_WEIGHT * Math.log(spreadX / spreadY);
  return out;
}
