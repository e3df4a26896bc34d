/** Takes scanner streaks, folds and page edges out of a picture, and leaves the strokes that cross them. */
import { median, range } from '../base/numbers.js';
import { offsetBy, withKernels } from '../vision/kernels.js';
import { BOX_PX, type Ink } from './ink.js';

/** The points whose distance from the picture's centre, along the normal, is `offset`. */
interface Line {
  cos: number;
  sin: number;
  offset: number;
}

const ANGLES = 120;
const [COSINES, SINES] = [Math.cos, Math.sin].map((part) =>
  range(ANGLES).map((turn) => part((Math.PI * turn) / ANGLES)),
);
/** No letter has a straight stroke this long. */
const SHORTEST_PX = 2.3 * BOX_PX;
/** A line is inked over this share of its way across the picture. Stems in three rows running are not. */
const LEAST_COVER = 0.84;
/** A line is erased up to this far on each side of its middle. */
const WIDEST_HALF_PX = 7;
/** A line's own darkness varies up to this many times its usual one. What is darker is a stroke on top of it. */
const DARKEST_OWN = 1.7;

/** The stretch of the line inside the picture, as distances from its point nearest the centre. */
function chord({ width, height }: Ink, { cos, sin, offset }: Line): [number, number] {
  const [middleX, halfX] = [(offset * cos) / (sin || 1e-9), width / 2 / Math.abs(sin || 1e-9)];
  const [middleY, halfY] = [(-offset * sin) / cos, height / 2 / Math.abs(cos)];
  return [Math.max(middleX - halfX, middleY - halfY), Math.min(middleX + halfX, middleY + halfY)];
}

/** The best-covered line from edge to edge, by a Hough vote in bins two pixels wide. */
function strongestLine(ink: Ink, level: number): Line | null {
  const { width, height, data } = ink;
  const reach = Math.ceil(Math.hypot(width, height) / 2);
  const bins = 2 * reach + 1;
  return withKernels((work) => {
    const [voters, out, fullest] = [12 * data.length, 4 * ANGLES * bins, 4 * ANGLES].map((bytes) =>
      work.reserve(bytes),
    );
    const count = work.run.listVoters({ ink: work.put(data), width, height, level, voters });
    work.run.voteAlong({
      voters,
      count,
      cosines: work.putFloats(COSINES),
      sines: work.putFloats(SINES),
      angles: ANGLES,
      middle: reach + 0.25,
      votes: out,
      bins,
      fullest,
    });
    let [best, bestCover]: [Line | null, number] = [null, LEAST_COVER];
    for (let turn = 0; turn < ANGLES; turn++) {
      if (work.float(fullest, turn) < bestCover * SHORTEST_PX) continue;
      const votes = work.view(Float32Array, offsetBy(out, 4 * turn * bins), bins);
      for (let bin = 1; bin < bins; bin++) {
        const inked = (votes[bin - 1] + votes[bin]) / 2;
        if (inked < bestCover * SHORTEST_PX) continue;
        const line = { cos: COSINES[turn], sin: SINES[turn], offset: bin - reach - 0.25 };
        const [from, to] = chord(ink, line);
        const cover = inked / Math.max(SHORTEST_PX, to - from);
        if (cover > bestCover) [best, bestCover] = [line, cover];
      }
    }
    return best;
  });
}

function inkAt(
  { width, height, data }: Ink,
  { cos, sin, offset }: Line,
  along: number,
  aside: number,
): number {
  const x = Math.floor(width / 2 + (offset + aside) * cos - along * sin);
  const y = Math.floor(height / 2 + (offset + aside) * sin + along * cos);
  return x >= 0 && x < width && y >= 0 && y < height ? data[y * width + x] : 0;
}

/** The line's usual darkness at a distance from its middle. */
function darknessBeside(ink: Ink, line: Line, aside: number): number {
  const [from, to] = chord(ink, line);
  const values = [];
  for (let along = from; along < to; along += 3) values.push(inkAt(ink, line, along, aside));
  return median(values);
}

/** The first clear distance from the line's middle, on the side of `sign`. */
function edgeOf(ink: Ink, line: Line, sign: number, level: number): number {
  let distance = 1;
  while (distance < WIDEST_HALF_PX && darknessBeside(ink, line, sign * distance) >= level) distance++;
  return sign * (distance + 0.75);
}

/** A pixel of the line stays where ink lies on both sides of it, or where it is much darker than the line. */
function erase(ink: Ink, line: Line, level: number): void {
  const { width, height, data } = ink;
  const before = { width, height, data: data.slice() };
  const [near, far] = [edgeOf(ink, line, -1, level), edgeOf(ink, line, 1, level)];
  const own = DARKEST_OWN * Math.max(...[-1, 0, 1].map((aside) => darknessBeside(ink, line, aside)));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const fromX = x + 0.5 - width / 2;
      const fromY = y + 0.5 - height / 2;
      const aside = fromX * line.cos + fromY * line.sin - line.offset;
      if (aside <= near + 0.5 || aside >= far - 0.5 || data[at] > own + level) continue;
      const along = fromY * line.cos - fromX * line.sin;
      let bridge = 0;
      for (let slope = -1; slope <= 1; slope += 0.5) {
        const one = inkAt(before, line, along + slope * (near - aside), near);
        bridge = Math.max(bridge, Math.min(one, inkAt(before, line, along + slope * (far - aside), far)));
      }
      data[at] = Math.min(data[at], bridge);
    }
  }
}

/** Erases, in place, one straight line at least `level` dark that crosses the whole picture. False if there is none. */
export function eraseLine(ink: Ink, level: number): boolean {
  const line = strongestLine(ink, level);
  if (line) erase(ink, line, level);
  return line !== null;
}
