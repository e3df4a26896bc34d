import { fitHomography, type Match } from '../../vision/fit-homography.js';
import { boundsOf, distance, type Point } from '../../vision/geometry.js';
import { chain, type Homography, invert, project } from '../../vision/homography.js';
import { createFloats } from '../../vision/image.js';
import { type Address, withKernels, type Workspace } from '../../vision/kernels.js';
import type { Grid } from './grid.js';

/** The matches refit the page's mapping once they span this share of the grid both ways. */
const SPAN_FOR_REFIT = 0.4;
const FEWEST_FOR_REFIT = 12;
/** The local correction listens to matches within about this many boxes. */
const NEIGHBOURHOOD_BOXES = 4;
/** Holds the correction's slopes near zero where the matches do not fix them. */
const SLOPE_STIFFNESS = 0.02;
/** A match this far from what its neighbours say, as a share of a box's side, is a false one. */
const OUTLIER_SHARE = 0.22;

/** The paper as it lies: one mapping for the page, and a smooth correction for curl and feeder slip. */
export class Surface {
  /** The matches' places on the form, and how far from there they were found: every x, every y, and the shifts along each. */
  private readonly shifts: Float32Array;

  constructor(
    private readonly grid: Pick<Grid, 'bounds' | 'boxSize'>,
    readonly page: Homography,
    readonly matches: readonly Match[] = [],
  ) {
    const toForm = invert(page);
    const count = matches.length;
    this.shifts = createFloats(4 * count);
    matches.forEach(({ from, to }, index) => {
      const found = project(toForm, to);
      this.shifts[index] = from.x;
      this.shifts[count + index] = from.y;
      this.shifts[2 * count + index] = found.x - from.x;
      this.shifts[3 * count + index] = found.y - from.y;
    });
  }

  /** The surface through these matches, less those that their neighbours contradict. */
  through(matches: readonly Match[]): Surface {
    const all = new Surface(this.grid, this.refitted(matches), matches);
    const kept = all.agreeingMatches();
    return kept.length === matches.length ? all : new Surface(this.grid, this.refitted(kept), kept);
  }

  /** From the layout's units to pixels, exact near `at`. */
  mappingNear(at: Point): Homography {
    return chain(
      withKernels((work) => this.correctionAt(work, work.put(this.shifts), at)),
      this.page,
    );
  }

  /** How far the matches lie from the page's one mapping, as a root mean square in boxes. */
  unevenness(): number {
    let squares = 0;
    for (let at = 2 * this.matches.length; at < this.shifts.length; at++) squares += this.shifts[at] ** 2;
    return Math.sqrt(squares / Math.max(1, this.matches.length)) / this.grid.boxSize;
  }

  private refitted(matches: readonly Match[]): Homography {
    const span = boundsOf(matches.map((match) => match.from));
    const { width, height } = this.grid.bounds;
    const spread = span.width > SPAN_FOR_REFIT * width && span.height > SPAN_FOR_REFIT * height;
    return (spread && matches.length >= FEWEST_FOR_REFIT && fitHomography(matches)) || this.page;
  }

  /** The matches that lie about where the others put them. */
  private agreeingMatches(): Match[] {
    const { matches, shifts } = this;
    const farthest = OUTLIER_SHARE * this.grid.boxSize;
    return withKernels((work) => {
      const points = work.put(shifts);
      return matches.filter(({ from }, index) => {
        const expected = project(this.correctionAt(work, points, from, index), from);
        const x = from.x + shifts[2 * matches.length + index];
        return distance(expected, { x, y: from.y + shifts[3 * matches.length + index] }) < farthest;
      });
    });
  }

  /** A locally weighted linear fit to the shifts at `points`. Its weights have a long tail, so gaps are interpolated. */
  private correctionAt(work: Workspace, points: Address, { x, y }: Point, without = -1): Homography {
    const out = work.reserve(48);
    work.run.localAffine({
      points,
      count: this.matches.length,
      without,
      atX: x,
      atY: y,
      reach: NEIGHBOURHOOD_BOXES * this.grid.boxSize,
      stiffness: SLOPE_STIFFNESS,
      out,
    });
    // prettier-ignore
    return [
      work.double(out, 0), work.double(out, 1), work.double(out, 2),
      work.double(out, 3), work.double(out, 4), work.double(out, 5),
      0, 0, 1,
    ];
  }
}
