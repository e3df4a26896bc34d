/** A fit is confirmed by the print around its boxes, if that is like the layout's reference picture. */
import type { EmbeddedPicture } from '../../../layout/layout.js';
import { chain } from '../../../vision/homography.js';
import type { Candidate, Search } from '../candidate.js';
import { gridOf, latticeSteps } from '../grid.js';
import { correlationWith } from '../reference.js';

/** Curled photos give 0.45 and more, other forms seldom 0.3. */
const LEAST_CORRELATION = 0.38;

export function referenceConfirms(
  { page, layout }: Search,
  reference: EmbeddedPicture,
  { surface, seed }: Candidate,
): boolean {
  const correlation = correlationWith(reference, page, layout);
  // A small grid says little about the far corners of the page, where the seed may know better.
  const [{ mapping, value }] = [surface.page, seed.mapping]
    .map((each) => ({ mapping: each, value: correlation(each) }))
    .sort((a, b) => b.value - a.value);
  // A grid repeats, so the fit must also beat those one row or one box away.
  const moves = latticeSteps(gridOf(layout), seed.anchor);
  return value >= LEAST_CORRELATION && moves.every((move) => correlation(chain(move, mapping)) <= value);
}
