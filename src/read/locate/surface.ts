import { fitHomography, type Match } from '../../vision/fit-homography.js';
import { boundsOf, distance, type Point } from '../../vision/geometry.js';
import { chain, type Homography, invert, project } from '../../vision/homography.js';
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
  private readonly shifts: Float64Array;

  constructor(
    private readonly grid: Grid,
    readonly page: Homography,
    readonly matches: readonly Match[] = [],
  ) {
    const toForm = invert(page);
    this.shifts = new Float64Array(4 * matches.length);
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
    const { shifts } = this;
    const reach = NEIGHBOURHOOD_BOXES * this.grid.boxSize;
    let total = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0, sumYY = 0; // prettier-ignore
    let sumU = 0, sumUX = 0, sumUY = 0, sumV = 0, sumVX = 0, sumVY = 0; // prettier-ignore
    for (let i = 0; i < shifts.length; i += 4) {
      if (i === 4 * without) continue;
      const x = (shifts[i] - at.x) / reach;
      const y = (shifts[i + 1] - at.y) / reach;
      const near = 1 / (1 + x * x + y * y);
      const weight = near * near * near;
      const u = weight * shifts[i + 2];
      const v = weight * shifts[i + 3];
      total += weight;
      sumX += weight * x;
      sumY += weight * y;
      sumXX += weight * x * x;
      sumXY += weight * x * y;
      sumYY += weight * y * y;
      sumU += u;
      sumUX += u * x;
      sumUY += u * y;
      sumV += v;
      sumVX += v * x;
      sumVY += v * y;
    }
    if (total === 0) return [1, 0, 0, 0, 1, 0, 0, 0, 1];
    const stiffness = SLOPE_STIFFNESS * (sumXX + sumYY + total);
    const solver = invert([
      sumXX + stiffness,
      sumXY,
      sumX,
      sumXY,
      sumYY + stiffness,
      sumY,
      sumX,
      sumY,
      total,
    ]);
    const [ux, uy, u, vx, vy, v] = chain(solver, [sumUX, sumUY, sumU, sumVX, sumVY, sumV, 0, 0, 0]);
    // prettier-ignore
    return [
      1 + ux / reach, uy / reach, u - (ux * at.x + uy * at.y) / reach,
      vx / reach, 1 + vy / reach, v - (vx * at.x + vy * at.y) / reach,
      0, 0, 1,
    ];
  }
}
