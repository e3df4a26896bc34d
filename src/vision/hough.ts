import type { Edges } from './canny.js';
import type { Point } from './geometry.js';

/** The points p with (p − centre) · (cos angle, sin angle) = offset. The angle is its normal's, in [0, π). */
export interface Line {
  angle: number;
  offset: number;
  votes: number;
}

/** Votes by angle (rows) and offset (columns, one a pixel, with offset 0 at `reach`). */
export interface HoughSpace {
  votes: Uint16Array;
  reach: number;
}

const ANGLES = 360;
const ANGLE_STEP = Math.PI / ANGLES;
/** A pixel votes this many steps to each side of its gradient, which on a small box is a few degrees off. */
const SPREAD = 10;
/** A peak is the highest this many angle steps to each side. */
const PEAK_SPREAD = 3;
/** A line has at least this many pixels: the sides of three small boxes. */
const FEWEST_VOTES = 20;

const COSINES = Float32Array.from({ length: ANGLES }, (_, step) => Math.cos(step * ANGLE_STEP));
const SINES = Float32Array.from({ length: ANGLES }, (_, step) => Math.sin(step * ANGLE_STEP));

/** Each edge pixel votes only for lines across its own gradient (O'Gorman and Clowes, 1976). */
export function voteForLines(edges: Edges, centre: Point): HoughSpace {
  const reach = Math.ceil(Math.hypot(centre.x, centre.y)) + 2;
  const stride = 2 * reach + 1;
  const votes = new Uint16Array(ANGLES * stride);
  for (let i = 0; i < edges.count; i++) {
    const x = edges.x[i] - centre.x;
    const y = edges.y[i] - centre.y;
    const own = Math.round(Math.atan2(edges.gradientY[i], edges.gradientX[i]) / ANGLE_STEP);
    let step = (own - SPREAD + 2 * ANGLES) % ANGLES;
    for (let cast = -SPREAD; cast <= SPREAD; cast++) {
      votes[step * stride + ((x * COSINES[step] + y * SINES[step] + reach + 0.5) | 0)]++;
      if (++step === ANGLES) step = 0;
    }
  }
  return { votes, reach };
}

/** The votes at a place whose angle may lie beyond either end, where the same lines recur with offsets negated. */
function votesAt({ votes, reach }: HoughSpace, step: number, offset: number): number {
  const stride = 2 * reach + 1;
  if (step < 0) return votes[(step + ANGLES) * stride + reach - offset];
  if (step >= ANGLES) return votes[(step - ANGLES) * stride + reach - offset];
  return votes[step * stride + reach + offset];
}

function isPeak(space: HoughSpace, step: number, offset: number, value: number): boolean {
  for (let turn = -PEAK_SPREAD; turn <= PEAK_SPREAD; turn++) {
    for (let shift = -1; shift <= 1; shift++) {
      const other = votesAt(space, step + turn, offset + shift);
      if (other > value || (other === value && 3 * turn + shift < 0)) return false;
    }
  }
  return true;
}

/** The strongest local peaks of the space, strongest first. */
export function strongestLines(space: HoughSpace, most: number): Line[] {
  const { votes, reach } = space;
  const stride = 2 * reach + 1;
  const lines: Line[] = [];
  for (let step = 0; step < ANGLES; step++) {
    for (let at = step * stride + 1, offset = 1 - reach; offset < reach; at++, offset++) {
      const value = votes[at];
      if (value < FEWEST_VOTES || value < votes[at - 1] || value < votes[at + 1]) continue;
      if (isPeak(space, step, offset, value)) lines.push({ angle: step * ANGLE_STEP, offset, votes: value });
    }
  }
  return lines.sort((a, b) => b.votes - a.votes).slice(0, most);
}
