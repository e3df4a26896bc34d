import type { Point } from './geometry.js';
import { chain, type Homography, translation } from './homography.js';
import type { Line } from './hough.js';
import { withKernels } from './kernels.js';

/**
 * Lines through one vanishing point. The member through the centre has its normal at `angle`; the one
 * that crosses that normal at distance t is turned from it by atan(`fan` × t).
 */
export interface LineFamily {
  angle: number;
  fan: number;
  lines: Line[];
}

/** A little more than one step of the Hough space. */
const ANGLE_TOLERANCE = (0.6 * Math.PI) / 180;
/** A tilt of 45° seen through a wide lens spreads a family by less than this to each side. */
const WIDEST_FAN = (22 * Math.PI) / 180;
/** Rows and columns meet at more than this from any usable viewpoint. */
const NARROWEST_CROSSING = (50 * Math.PI) / 180;
/** Each of the strongest few lines proposes a family with each of the strongest many. */
const [PROPOSERS, PARTNERS] = [16, 48];
const FEWEST_LINES = 4;

/** The smallest turn from one undirected angle to another. */
function turnBetween(from: number, to: number): number {
  return to - from - Math.PI * Math.round((to - from) / Math.PI);
}

/** A line as seen from a normal at `angle`: where it crosses it and its slope. A family is straight in these. */
function seenFrom(angle: number, line: Line): { place: number; slope: number; weight: number } {
  const turn = line.angle - angle;
  return { place: line.offset / Math.cos(turn), slope: Math.tan(turn), weight: line.votes };
}

/** Fits slope = base + fan × place, weighted by votes. */
function fitFamily(angle: number, lines: Line[]): LineFamily {
  let [total, places, slopes, squares, products] = [0, 0, 0, 0, 0];
  for (const { place, slope, weight } of lines.map((line) => seenFrom(angle, line))) {
    total += weight;
    places += weight * place;
    slopes += weight * slope;
    squares += weight * place * place;
    products += weight * place * slope;
  }
  const spread = squares - (places * places) / total;
  const fan = spread > 1 ? (products - (places * slopes) / total) / spread : 0;
  const turn = Math.atan((slopes - fan * places) / total);
  return { angle: angle + turn, fan: fan * Math.cos(turn), lines };
}

function membersOf({ angle, fan }: LineFamily, lines: Line[]): Line[] {
  return lines.filter((line) => {
    const { place, slope } = seenFrom(angle, line);
    return Math.abs(slope - fan * place) < ANGLE_TOLERANCE && Math.abs(slope) < Math.tan(WIDEST_FAN);
  });
}

/** Of the families through a proposer and a partner, the two lines of the one that `lines` give most votes. */
function bestPair(lines: Line[]): [Line, Line] {
  return withKernels((work) => {
    const values: number[] = [];
    for (const { angle, offset, votes } of lines)
      values.push(Math.cos(angle), Math.sin(angle), offset, votes);
    const pair = work.run.bestPair({
      lines: work.putFloats(values),
      count: lines.length,
      proposers: PROPOSERS,
      partners: PARTNERS,
      leastCosine: Math.cos(WIDEST_FAN),
      tolerance: ANGLE_TOLERANCE,
      scratch: work.reserve(12 * lines.length + 48),
    });
    return [lines[Math.floor(pair / PARTNERS)], lines[pair % PARTNERS]];
  });
}

function strongestFamily(lines: Line[]): LineFamily | null {
  if (lines.length < FEWEST_LINES) return null;
  const [first, second] = bestPair(lines);
  let best: LineFamily | null = fitFamily(first.angle, [first, second]);
  for (let round = 0; best && round < 3; round++) {
    const members = membersOf(best, lines);
    best = members.length < FEWEST_LINES ? null : fitFamily(best.angle, members);
  }
  return best;
}

/** The two strongest families that cross each other. `lines` come strongest first. */
export function findLineFamilies(lines: Line[]): [LineFamily, LineFamily] | null {
  const first = strongestFamily(lines);
  if (!first) return null;
  const second = strongestFamily(
    lines.filter((line) => Math.abs(turnBetween(first.angle, line.angle)) > NARROWEST_CROSSING),
  );
  return second && [first, second];
}

/**
 * From a plane in which the first family runs along x and the second along y, to the image. It keeps
 * lengths near the centre and never mirrors.
 */
export function planeOfFamilies(families: [LineFamily, LineFamily], centre: Point): Homography {
  const [u, v] = families.map(({ angle, fan }) => [-Math.sin(angle), Math.cos(angle), fan]);
  const sign = Math.sign(u[0] * v[1] - u[1] * v[0]);
  const centred = [u[0], sign * v[0], 0, u[1], sign * v[1], 0, u[2], sign * v[2], 1];
  return chain(centred, translation(centre.x, centre.y));
}
