/** What a fit owes to the places that were known before the search: a code, printed targets, or a person's corners. */
import { median } from '../../../base/numbers.js';
import { distance } from '../../../vision/geometry.js';
import { invert, project } from '../../../vision/homography.js';
import type { Candidate, Search } from '../candidate.js';
import { gridOf } from '../grid.js';

/** In boxes. A typical row that is farther than this from where the landmarks put it may be its neighbour. */
const MOST_DRIFT = 0.6;
/** A fit that misses a code by this share of the page's short side is of the sheet beside it. */
const OTHER_SHEET_SHARE = 0.25;

export function landmarksConfirm({ seed, surface, found, layout }: Candidate): boolean {
  if (!seed.landmarks) return false;
  const toForm = invert(seed.mapping);
  const drifts = [...found].map(({ centre }) =>
    distance(centre, project(toForm, project(surface.mappingNear(centre), centre))),
  );
  return drifts.length === 0 || median(drifts) < MOST_DRIFT * gridOf(layout).boxSize;
}

/** A code names a student, so the boxes that are read must be on the same sheet as it is. */
export function keepsToKnown({ known, layout: { page } }: Search, { surface }: Candidate): boolean {
  const toForm = invert(surface.page);
  const allowed = OTHER_SHEET_SHARE * Math.min(page.width, page.height);
  return (
    known.length === 0 ||
    known.some(({ mapping, anchor }) => distance(anchor, project(toForm, project(mapping, anchor))) < allowed)
  );
}
