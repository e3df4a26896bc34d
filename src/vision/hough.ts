import { type Edges, putEdges } from './canny.js';
import type { Point } from './geometry.js';
import { kernels } from './kernels.js';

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
/** Of more edge pixels a sample votes. It still leaves each line of a grid dozens of voters. */
const MOST_VOTERS = 20_000;

/** The cosine and the sine of each angle. */
const NORMALS = Float32Array.from({ length: 2 * ANGLES }, (_, i) =>
  (i % 2 ? Math.sin : Math.cos)((i >> 1) * ANGLE_STEP),
);

/** Each edge pixel votes only for lines across its own gradient (O'Gorman and Clowes, 1976). */
export function voteForLines(edges: Edges, centre: Point): HoughSpace {
  const reach = Math.ceil(Math.hypot(centre.x, centre.y)) + 2;
  const size = ANGLES * (2 * reach + 1);
  const work = kernels();
  const lists = putEdges(work, edges);
  const votes = work.reserve(2 * size);
  work.run.houghVote(
    ...lists,
    edges.count,
    Math.ceil(edges.count / MOST_VOTERS),
    centre.x,
    centre.y,
    work.put(NORMALS),
    ANGLES,
    SPREAD,
    votes,
    reach,
  );
  return { votes: work.view(Uint16Array, votes, size).slice(), reach };
}

/** The strongest local peaks of the space, strongest first. */
export function strongestLines({ votes, reach }: HoughSpace, most: number): Line[] {
  const stride = 2 * reach + 1;
  const work = kernels();
  const peaks = work.reserve(votes.length);
  const count = work.run.houghPeaks(work.put(votes), ANGLES, reach, PEAK_SPREAD, FEWEST_VOTES, peaks);
  // Votes above and the place below in one number, so that a plain numeric sort ranks them.
  const ranked = new Float64Array(work.view(Int32Array, peaks, count));
  for (let i = 0; i < count; i++) ranked[i] += votes[ranked[i]] * votes.length;
  return Array.from(ranked.sort().subarray(-most).reverse(), (key) => {
    const at = key % votes.length;
    return { angle: Math.floor(at / stride) * ANGLE_STEP, offset: (at % stride) - reach, votes: votes[at] };
  });
}
