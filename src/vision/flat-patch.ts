import type { Homography } from './homography.js';
import type { Address, SourceImage, Workspace } from './kernels.js';
import type { Reduced } from './reduce.js';

/** Patches of one size that lie near each other. */
export interface PatchRow {
  /** From the pixels of a patch to those of the page. */
  toPage: Homography;
  /** For each patch, how far it is moved from there in its own pixels: x and then y. */
  shifts: readonly number[];
  width: number;
  height: number;
}

/** Writes warped patches of a page one after another, with their paper white. Off the page they are white too. */
export function writeFlatPatches(
  work: Workspace,
  page: Reduced,
  paper: Reduced,
  { toPage, shifts, width, height }: PatchRow,
  out: Address,
): void {
  work.run.flatPatches({
    source: work.source(page.image),
    sourceWidth: page.image.width,
    sourceHeight: page.image.height,
    sourceFactor: page.factor,
    paper: work.source(paper.image),
    paperWidth: paper.image.width,
    paperHeight: paper.image.height,
    paperFactor: paper.factor,
    toPage: work.putFloats(toPage),
    shifts: work.putFloats(shifts),
    count: shifts.length / 2,
    out,
    width,
    height,
    scratch: work.reserve((2 * height + 6) * width + 80),
  });
}

/** The mean of such patches. */
export function meanFlatPatch(page: Reduced, paper: Reduced, row: PatchRow): SourceImage {
  const { width, height } = row;
  const count = row.shifts.length / 2;
  const length = width * height;
  return {
    width,
    height,
    writeTo(work, out) {
      const images = count === 1 ? out : work.reserve(count * length);
      writeFlatPatches(work, page, paper, row, images);
      if (count > 1) work.run.average({ images, length, count, out });
    },
  };
}
