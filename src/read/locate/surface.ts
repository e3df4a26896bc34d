import { fitHomography, type Match, putMatches } from '../../vision/fit-homography.js';
import { boundsOf, type Point } from '../../vision/geometry.js';
import { type Homography, invert } from '../../vision/homography.js';
import { withKernels } from '../../vision/kernels.js';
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
    const count = matches.length;
    this.shifts = withKernels((work) => {
      const points = work.reserve(4 * 4 * count);
      const toForm = work.putDoubles(invert(page));
      work.run.listShifts({ matches: putMatches(work, matches), count, toForm, points });
      return work.copy(points, 4 * count);
    });
  }

  /** The surface through these matches, less those that their neighbours contradict. */
  through(matches: readonly Match[]): Surface {
    const all = new Surface(this.grid, this.refitted(matches), matches);
    const kept = all.agreeingMatches();
    return kept.length === matches.length ? all : new Surface(this.grid, this.refitted(kept), kept);
  }

  /**
   * From the layout's units to pixels, exact near `at`. The correction is a locally weighted linear fit to the shifts.
   * Its weights have a long tail, so gaps are interpolated.
   */
  mappingNear(at: Point): Homography {
    return withKernels((work) => {
      const mapping = work.putDoubles(this.page);
      work.run.correctMapping({
        points: work.put(this.shifts),
        count: this.matches.length,
        atX: at.x,
        atY: at.y,
        reach: NEIGHBOURHOOD_BOXES * this.grid.boxSize,
        stiffness: SLOPE_STIFFNESS,
        mapping,
      });
      return work.copyDoubles(mapping, 9);
    });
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
  private agreeingMatches(): readonly Match[] {
    const { matches, grid } = this;
    return withKernels((work) => {
      const out = work.reserve(matches.length);
      const outliers = work.run.findOutliers({
        points: work.put(this.shifts),
        count: matches.length,
        reach: NEIGHBOURHOOD_BOXES * grid.boxSize,
        stiffness: SLOPE_STIFFNESS,
        farthest: OUTLIER_SHARE * grid.boxSize,
        out,
      });
      if (outliers === 0) return matches;
      const isOutlier = work.view(Uint8Array, out, matches.length);
      return matches.filter((_, index) => !isOutlier[index]);
    });
  }
}
