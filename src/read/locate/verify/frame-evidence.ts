/** A template has no numbers and no picture. A fit of it is confirmed by lying where its frame puts it, one way up only. */
import { median } from '../../../base/numbers.js';
import type { Layout } from '../../../layout/layout.js';
import { distance } from '../../../vision/geometry.js';
import { foundShareOf, type Proposal, type Rival, type Search } from '../candidate.js';
import { gridOf } from '../grid.js';

/** With nothing else to confirm it, a fit must find most rows. */
const LEAST_FOUND_SHARE = 0.85;
/** One way up wins if it finds this much more of the rows than any other. */
export const CLEAR_LEAD = 0.08;
/** It also wins if it lies this many boxes nearer to the template. */
const CLEARLY_NEARER = 0.15;
/** A frame seed's score is the cosine of its turn, so those of two ways up differ by more than this. */
const TURNED = 0.5;

/** How far the fit moved the boxes from where the template has them, in boxes. */
export function driftOf(template: Layout, { layout }: Rival): number {
  const { boxes, boxSize } = gridOf(layout);
  return median(gridOf(template).boxes.map(({ centre }, at) => distance(centre, boxes[at].centre))) / boxSize;
}

/** Whether the template fits as well another way up. */
export function hasTurnedRival({ layout }: Search, { candidate, rivals }: Proposal): boolean {
  return rivals.some(
    (rival) =>
      foundShareOf(rival) >= Math.max(LEAST_FOUND_SHARE, foundShareOf(candidate) - CLEAR_LEAD) &&
      driftOf(layout, rival) < driftOf(layout, candidate) + CLEARLY_NEARER &&
      Math.abs(rival.seed.score - candidate.seed.score) > TURNED,
  );
}

export function frameConfirms(search: Search, proposal: Proposal): boolean {
  return foundShareOf(proposal.candidate) >= LEAST_FOUND_SHARE && !hasTurnedRival(search, proposal);
}
