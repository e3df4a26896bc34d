/** A template has no numbers and no picture. A fit of it is confirmed by lying where its frame puts it, one way up only. */
import { groupBy } from '../../../base/collections.js';
import { median } from '../../../base/numbers.js';
import { groupsOf } from '../../../layout/groups.js';
import type { Block, Layout } from '../../../layout/layout.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { distance } from '../../../vision/geometry.js';
import { LEAST_BLOCK_SHARE } from '../align-blocks.js';
import { endOf, fitsBetterAside, STEPS } from '../block-shift.js';
import { type Candidate, foundShareOf, type Proposal, type Rival, type Search } from '../candidate.js';
import { gridOf, hasBoxNear, type Row } from '../grid.js';

/** With nothing else to confirm it, a fit must find most rows. */
const LEAST_FOUND_SHARE = 0.85;
/** One way up wins if it finds this much more of the rows than any other. */
export const CLEAR_LEAD = 0.08;
/** It also wins if it lies this many boxes nearer to the template. */
const CLEARLY_NEARER = 0.15;
/** A frame seed's score is the cosine of its turn, so those of two ways up differ by more than this. */
const TURNED = 0.5;
/** In a shorter line of boxes one mark changes how well they match. */
const FEWEST_IN_LINE = 4;
/** Groups adjoin if they are within the first of these many steps, and have parted if their moves differ by the second. */
const [ADJOINING_STEPS, PARTED_STEPS] = [1.5, 0.7];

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

/** Whether a block is lost, or has better boxes one step aside than at its own far end. */
export function hasStrayBlock(page: FlatPage, { layout, surface, found }: Candidate): boolean {
  const grid = gridOf(layout);
  const isStray = (block: Block, rows: Row[]) => {
    if (rows.length > 2 && rows.filter((row) => found.has(row)).length < LEAST_BLOCK_SHARE * rows.length)
      return true;
    const mapping = surface.mappingNear(rows[rows.length >> 1].centre);
    return STEPS.some((step) =>
      [-1, 1].some((side) => {
        const beyond = endOf(layout, block, step, side > 0 ? -1 : 0, side);
        return (
          beyond.length >= FEWEST_IN_LINE &&
          !hasBoxNear(grid, beyond[0].centre, block.box.width / 2) &&
          fitsBetterAside(page, mapping, layout, block, step, side)
        );
      }),
    );
  };
  return [...groupBy(grid.rows, ({ group }) => group.block)].some(([block, rows]) => isStray(block, rows));
}

/** Whether two blocks that adjoin in the template went to their boxes by moves that differ by about a step. */
export function hasPartedBlocks(template: Layout, { layout }: Candidate): boolean {
  const fitted = groupsOf(layout);
  const ends = groupsOf(template).flatMap(({ block, boxes, index }, _, all) => {
    const isEnd = all[index - 1]?.block !== block || all[index + 1]?.block !== block;
    const [from, to] = [boxes[0].centre, fitted[index].boxes[0].centre];
    return isEnd
      ? [{ block, from, move: { x: to.x - from.x, y: to.y - from.y }, pitch: Math.hypot(...block.groupStep) }]
      : [];
  });
  return ends.some((one) =>
    ends.some(
      (other) =>
        other.block !== one.block &&
        distance(one.from, other.from) < ADJOINING_STEPS * one.pitch &&
        distance(one.move, other.move) > PARTED_STEPS * one.pitch,
    ),
  );
}
