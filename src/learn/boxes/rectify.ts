/** Undoes turn, skew and perspective: the right mapping makes every lattice level and evenly spaced. */
import { Matrix, solve } from 'ml-matrix';
import { mean, median, sum } from '../../base/numbers.js';
import { fitAffine, type Match } from '../../vision/fit-homography.js';
import { boundsOf, centreOf, type Point } from '../../vision/geometry.js';
import {
  axesAt,
  chain,
  type Homography,
  invert,
  project,
  scaleAt,
  scaling,
  translation,
} from '../../vision/homography.js';

/** Boxes of one lattice, each from its whole-number place to its pixel. */
export type Places = Match[];

const ROUNDS = 8;
/** Lattices that are turned or slanted against the largest by more than this are accidents of text. Radians. */
const MOST_TURN = 0.25;
/** Perspective is believed when it leaves less than this share of the error that remains without it. */
const PERSPECTIVE_GAIN = 0.8;
/** A phone's focal length, in long sides of its picture. It tells how much a slant has foreshortened the page. */
const FOCAL_LENGTH = 0.8;

const angleOf = (step: Point) => Math.atan2(step.y, step.x);
/** How far a direction is from the nearer axis. */
const offAxis = (step: Point) => Math.abs(Math.asin(Math.sin(2 * angleOf(step)))) / 2;

/** The angles by which the lattice's rows and its columns are turned. */
function turnsOf(places: Places): [across: number, down: number] | null {
  const fit = fitAffine(places);
  if (!fit) return null;
  const levelness = (step: Point) => Math.abs(Math.cos(angleOf(step)));
  const [across, down] = Object.values(axesAt(fit, places[0].from)).sort(
    (a, b) => levelness(b) - levelness(a),
  );
  return [Math.atan(across.y / across.x), -Math.atan(down.x / down.y)];
}

/** The lattice with its places counted along the x and y of `rough`; none if it does not lie along them. */
function alignedWith(rough: Homography, places: Places): Places[] {
  const fit = fitAffine(places.map(({ from, to }) => ({ from, to: project(rough, to) })));
  if (!fit) return [];
  const { alongX, alongY } = axesAt(fit, places[0].from);
  if (Math.max(offAxis(alongX), offAxis(alongY)) > MOST_TURN) return [];
  const swap = Math.abs(alongX.x) < Math.abs(alongX.y);
  return [swap ? places.map(({ from, to }) => ({ from: { x: from.y, y: from.x }, to })) : places];
}

/** What is left of `values` after the best straight line through them against `steps`. */
function lineErrors(steps: number[], values: number[]): number[] {
  const [step, value] = [mean(steps), mean(values)];
  const slope =
    sum(steps.map((s, i) => (s - step) * (values[i] - value))) / sum(steps.map((s) => (s - step) ** 2));
  return steps.map((s, i) => values[i] - value - slope * (s - step));
}

function errorsOf(lattices: Places[], mapping: Homography): number[] {
  return lattices.flatMap((places) => {
    const points = places.map(({ to }) => project(mapping, to));
    return (['x', 'y'] as const).flatMap((axis) =>
      lineErrors(
        places.map(({ from }) => from[axis]),
        points.map((point) => point[axis]),
      ),
    );
  });
}

/** Gauss-Newton, with Cauchy weights so that stray blobs count for little. */
function minimise(start: number[], errorsAt: (values: number[]) => number[]) {
  const nudge = 1e-5;
  let values = start;
  for (let round = 0; round < ROUNDS; round++) {
    const errors = errorsAt(values);
    const scale = 3 * median(errors.map(Math.abs)) + 1e-6;
    const weights = errors.map((error) => 1 / Math.hypot(1, error / scale));
    const slopes = values.map((value, place) =>
      errorsAt(values.with(place, value + nudge)).map(
        (error, i) => (weights[i] * (error - errors[i])) / nudge,
      ),
    );
    const wanted = Matrix.columnVector(errors.map((error, i) => -weights[i] * error));
    const steps = solve(new Matrix(slopes).transpose(), wanted, true).to1DArray();
    values = values.map((value, place) => value + steps[place]);
  }
  return { values, error: mean(errorsAt(values).map(Math.abs)) };
}

/** The same mapping, stretched so that a square on the paper comes out square. */
function trueToScale(toFlat: Homography, centre: Point, size: { width: number; height: number }): Homography {
  const h = chain(invert(toFlat), translation(-size.width / 2, -size.height / 2));
  const focal = FOCAL_LENGTH * Math.max(size.width, size.height);
  const stretch = Math.hypot(h[0], h[3], focal * h[6]) / Math.hypot(h[1], h[4], focal * h[7]);
  const scale = 1 / scaleAt(toFlat, centre);
  return chain(toFlat, scaling(scale * Math.sqrt(stretch), scale / Math.sqrt(stretch)));
}

/** From the image to a plane in which the lattices are upright. The first lattice leads. Null if it is a line. */
export function rectify(lattices: Places[], size: { width: number; height: number }): Homography | null {
  const turns = turnsOf(lattices[0]);
  if (!turns) return null;
  const { x, y } = centreOf(boundsOf(lattices.flat().map(({ to }) => to)));
  const unit = Math.max(size.width, size.height);
  const mappingOf = ([across, down, tiltX = 0, tiltY = 0]: number[]) => {
    const axes = [Math.cos(across), -Math.sin(down), 0, Math.sin(across), Math.cos(down), 0, 0, 0, 1];
    const tilt = [1, 0, 0, 0, 1, 0, tiltX / unit, tiltY / unit, 1];
    return chain(chain(translation(-x, -y), tilt), invert(axes));
  };
  const aligned = lattices.flatMap((places) => alignedWith(mappingOf(turns), places));
  const errorsAt = (values: number[]) => errorsOf(aligned, mappingOf(values));
  const flat = minimise(turns, errorsAt);
  const tilted = minimise([...flat.values, 0, 0], errorsAt);
  const best = tilted.error < PERSPECTIVE_GAIN * flat.error ? tilted : flat;
  return trueToScale(mappingOf(best.values), { x, y }, size);
}
