import { type Edges, putEdges } from './canny.js';
import type { Point } from './geometry.js';
import { type Address, withKernels, type Workspace } from './kernels.js';

/** The points p with (p − centre) · (cos angle, sin angle) = offset. The angle is its normal's, in [0, π). */
export interface Line {
  angle: number;
  offset: number;
  votes: number;
}

/** The address of the votes by angle (rows) and offset (columns, one a pixel, with offset 0 at `reach`). */
interface HoughSpace {
  address: Address;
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

/** Twice through the angles. */
const [COSINES, SINES] = [Math.cos, Math.sin].map((part) =>
  new Float32Array(2 * ANGLES).map((_, step) => part((step % ANGLES) * ANGLE_STEP)),
);

/** Each edge pixel votes only for lines across its own gradient (O'Gorman and Clowes, 1976). */
function voteForLines(work: Workspace, edges: Edges, centre: Point, mostVoters: number): HoughSpace {
  const reach = Math.ceil(Math.hypot(centre.x, centre.y)) + 2;
  const address = work.reserve(2 * ANGLES * (2 * reach + 1));
  work.run.houghVote({
    ...putEdges(work, edges),
    count: edges.count,
    every: Math.max(1, Math.ceil(edges.count / mostVoters)),
    centreX: centre.x,
    centreY: centre.y,
    cosines: work.constant(COSINES),
    sines: work.constant(SINES),
    angles: ANGLES,
    spread: SPREAD,
    votes: address,
    reach,
    scratch: work.reserve(8 * ANGLES + 8 * SPREAD + 4),
  });
  return { address, reach };
}

function strongestPeaks(work: Workspace, { address, reach }: HoughSpace, most: number): Line[] {
  const stride = 2 * reach + 1;
  const peaks = work.reserve(ANGLES * stride);
  const count = work.run.houghPeaks({
    votes: address,
    angles: ANGLES,
    reach,
    spread: PEAK_SPREAD,
    fewest: FEWEST_VOTES,
    peaks,
  });
  const votes = work.view(Uint16Array, address, ANGLES * stride);
  // Votes above and the place below in one number, so that a plain numeric sort ranks them.
  const ranked = new Float64Array(work.view(Int32Array, peaks, count));
  for (let i = 0; i < count; i++) ranked[i] += votes[ranked[i]] * votes.length;
  return Array.from(ranked.sort().subarray(-most).reverse(), (key) => {
    const at = key % votes.length;
    return { angle: Math.floor(at / stride) * ANGLE_STEP, offset: (at % stride) - reach, votes: votes[at] };
  });
}

/** The lines with most edge pixels on them, strongest first. Of more pixels than `mostVoters` a sample votes. */
export function strongestLines(edges: Edges, centre: Point, most: number, mostVoters = Infinity): Line[] {
  return withKernels((work) => strongestPeaks(work, voteForLines(work, edges, centre, mostVoters), most));
}
