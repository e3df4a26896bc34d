/** Where a line of writing might divide into letters. */
import { withKernels } from '../vision/kernels.js';
import { BOX_PX, type Ink } from './ink.js';

export interface Cut {
  /** Where it crosses the top row of the ink. */
  x: number;
  /** 1 through bare paper, and less the more ink it severs. */
  ease: number;
}

/** How far left a cut moves for each pixel down. */
const SLANTS = [0, 0.15, -0.15, 0.3, 0.45];
/** No letter is narrower. */
const NARROWEST_PX = 0.2 * BOX_PX;
/** Five letters need four; the rest are alternatives. */
const MOST_CUTS = 9;
/** A cut through this many pixels of ink is about a third as likely as one through none. */
const SEVERED_PX = 14;

/** The inked pixels in each slanted column, the first of which crosses the top row at `start`, and how many have any. */
function columnsAt({ width, height, data }: Ink, slant: number) {
  const start = Math.min(0, Math.floor(slant * height));
  const length = width + Math.ceil(Math.abs(slant) * height) + 1;
  return withKernels((work) => {
    const counts = work.reserveZeros(4 * length);
    const inked = work.run.countColumns({ ink: work.put(data), width, height, slant, start, counts });
    return { slant, start, inked, counts: work.copy(counts, length) };
  });
}

/** Cuts at and beside the valleys of the ink, along the writing's slant, from left to right and with both ends. */
export function findCuts(ink: Ink): { slant: number; cuts: Cut[] } {
  const [{ slant, counts, start }] = SLANTS.map((slant) => columnsAt(ink, slant)).sort(
    (a, b) => a.inked - b.inked,
  );
  const first = counts.findIndex((count) => count > 0);
  const end = counts.findLastIndex((count) => count > 0) + 1;
  const chosen = [first, end];
  const valleys = [...counts.keys()]
    .filter((at) => at > first && at < end && counts[at] <= counts[at - 1] && counts[at] < counts[at + 1])
    .sort((a, b) => counts[a] - counts[b]);
  // Where a bowl leans on the next letter's stem, as in DE, they meet on the slope beside the valley and not in it.
  const slopes = valleys.flatMap((at) => (counts[at] > 0 ? at + Math.ceil(NARROWEST_PX) : []));
  for (const at of [...valleys, ...slopes]) {
    const clear = at < end && chosen.every((other) => Math.abs(other - at) >= NARROWEST_PX);
    if (clear && chosen.length < MOST_CUTS + 2) chosen.push(at);
  }
  const cuts = chosen
    .sort((a, b) => a - b)
    .map((at) => ({
      x: start + at,
      ease: at === first || at === end ? 1 : Math.exp(-counts[at] / SEVERED_PX),
    }));
  return { slant, cuts };
}
