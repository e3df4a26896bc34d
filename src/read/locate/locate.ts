/** From a page to the place of the form on it: seeds are proposed, probed, completed and judged. */
import type { SheetRefused } from '../../base/errors.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { centreOf } from '../../vision/geometry.js';
import { chain, type Homography, invert } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { NO_RECORDER, type Recorder } from '../../vision/picture.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { type Candidate, foundShareOf, type Probe } from './candidate.js';
import { type Method, proposals } from './proposals.js';
import { blankPage, isBlank, whyNothingFits } from './refusals.js';
import type { Seed } from './seed.js';
import { verify } from './verify/verify.js';

export type { Method };

export interface LocateOptions {
  method?: Method;
  recorder?: Recorder;
}

export interface FindOptions extends LocateOptions {
  /** Guesses to try before any search, such as one from a printed code. They are checked like any other. */
  seeds?: Seed[];
}

/** Lighter than this is the grain of paper; lighter than the second, print that shows through from the back. */
const [FAINTEST_PRINT, FAINTEST_OWN_PRINT] = [228, 185];
/** A fit that finds less than this share of the rows may have gone astray, so up to this many are compared. */
const [GOOD_ENOUGH, MOST_USABLE] = [0.97, 2];
/** A page on which this many confirmed fits fail is not going to give a good one. */
const MOST_FAILURES = 6;

/** @throws SheetRefused */
export function findForm(page: FlatPage, layout: Layout, options: FindOptions = {}): Candidate {
  const { method = 'auto', recorder = NO_RECORDER, seeds: known = [] } = options;
  if (isBlank(page, FAINTEST_PRINT)) throw blankPage();
  const search = { page, layout, recorder, known, correlate: method !== 'hough' };
  const failures: { objection: SheetRefused; rowsFound: number }[] = [];
  const usable: Candidate[] = [];
  const unsettled: Probe[] = [];
  for (const proposal of proposals(search, method, unsettled)) {
    if (!proposal) continue;
    const { candidate } = proposal;
    const { objection, recognised } = verify(search, proposal);
    if (!objection) usable.push(candidate);
    else if (recognised || candidate.confirmedAtAnchor)
      failures.push({ objection, rowsFound: candidate.found.size });
    if (!objection && (candidate.seed.landmarks || foundShareOf(candidate) >= GOOD_ENOUGH)) break;
    if (
      usable.length === MOST_USABLE ||
      failures.length === MOST_FAILURES ||
      objection?.refusal === 'mirrored'
    )
      break;
  }
  if (usable.length > 0) return usable.reduce((a, b) => (b.found.size > a.found.size ? b : a));
  const [closest] = failures.sort((a, b) => b.rowsFound - a.rowsFound);
  const objection = closest?.objection ?? whyNothingFits(search, unsettled);
  const seenThrough = objection.refusal === 'mirrored' || objection.refusal === 'no-grid';
  throw seenThrough && isBlank(page, FAINTEST_OWN_PRINT) ? blankPage() : objection;
}

/** From a group's boxes to the same group's in a fitted layout. A shift, a turn and a scale. */
function moveOf(drawn: Group, fitted: Group): Homography {
  const [from, to] = [drawn, fitted].map(({ block, boxes: [{ centre }] }) => {
    const [x, y] = block.labels.length > 1 ? block.choiceStep : [1, 0];
    return [x, -y, centre.x, y, x, centre.y, 0, 0, 1];
  });
  return chain(invert(from), to);
}

/** `layout` is the one that was sought, or the candidate's own, whose groups may have moved and turned a little. */
export function placeGroups({ width, height }: GreyImage, layout: Layout, candidate: Candidate): Placement {
  const { surface } = candidate;
  const fitted = groupsOf(candidate.layout);
  const groups = groupsOf(layout).map((group) => {
    const own = fitted[group.index];
    const mapping = surface.mappingNear(centreOf(own.bounds));
    return own === group ? mapping : chain(moveOf(group, own), mapping);
  });
  return { width, height, page: surface.page, groups };
}
