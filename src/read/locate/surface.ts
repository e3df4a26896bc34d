import { fitHomography, type Match } from '../../vision/fit-homography.js';
import { boundsOf, distance, type Point } from '../../vision/geometry.js';
import { chain, type Homography, IDENTITY, invert, project } from '../../vision/homography.js';
import { kernels } from '../../vision/kernels.js';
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
  /** For each match its place on the form, and how far from there it was found: x, y, shift x, shift y. */
  private readonly shifts: Float32Array;

  constructor(
    private readonly grid: Grid,
    readonly page: Homography,
    readonly matches: readonly Match[] = [],
  ) {
    const toForm = invert(page);
    this.shifts = new Float32Array(4 * matches.length);
    for (const [index, { from, to }] of matches.entries()) {
      const found = project(toForm, to);
      this.shifts.set([from.x, from.y, found.x - from.x, found.y - from.y], 4 * index);
    }
  }

  /** The surface through these matches, less those that their neighbours contradict. */
  through(matches: readonly Match[]): Surface {
    const all = new Surface(this.grid, this.refitted(matches), matches);
    const toForm = invert(all.page);
    const kept = matches.filter(({ from, to }, index) => {
      const expected = project(all.correctionAt(from, index), from);
      return distance(expected, project(toForm, to)) < OUTLIER_SHARE * this.grid.boxSize;
    });
    return kept.length === matches.length ? all : new Surface(this.grid, this.refitted(kept), kept);
  }

  /** From the layout's units to pixels, exact near `at`. */
  mappingNear(at: Point): Homography {
    return chain(this.correctionAt(at), this.page);
  }

  private refitted(matches: readonly Match[]): Homography {
    const span = boundsOf(matches.map((match) => match.from));
    const { width, height } = this.grid.bounds;
    const spread = span.width > SPAN_FOR_REFIT * width && span.height > SPAN_FOR_REFIT * height;
    return (spread && matches.length >= FEWEST_FOR_REFIT && fitHomography(matches)) || this.page;
  }

  /** A locally weighted linear fit to the shifts. Its weights have a long tail, so gaps are interpolated. */
  private correctionAt(at: Point, without = -1): Homography {
    const reach = NEIGHBOURHOOD_BOXES * this.grid.boxSize;
    const work = kernels();
    const out = work.reserve(48);
    const total = work.run.localSums(
      work.put(this.shifts),
      this.matches.length,
      without,
      at.x,
      at.y,
      reach,
      out,
    );
    if (total === 0) return IDENTITY;
    // Rows: times x, y and 1. Columns: x, y, and the shift along each.
    const sums = work.view(Float32Array, out, 12);
    const stiffness = SLOPE_STIFFNESS * (sums[0] + sums[5] + total);
    // prettier-ignore
    const solver = invert([
      sums[0] + stiffness, sums[1], sums[8],
      sums[4], sums[5] + stiffness, sums[9],
      sums[8], sums[9], total,
    ]);
    const [ux, uy, u, vx, vy, v] = chain(solver, [
      sums[2],
      sums[6],
      sums[10],
      sums[3],
      sums[7],
      sums[11],
      0,
      0,
      0,
    ]);
    // prettier-ignore
    return [
      1 + ux / reach, uy / reach, u - (ux * at.x + uy * at.y) / reach,
      vx / reach, 1 + vy / reach, v - (vx * at.x + vy * at.y) / reach,
      0, 0, 1,
    ];
  }
}
