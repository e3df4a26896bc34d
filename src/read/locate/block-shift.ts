/** A block fits the boxes one step aside nearly as well as its own. Only its two ends tell which are its own. */
import { groupsOf } from '../../layout/groups.js';
import type { Block, Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Homography } from '../../vision/homography.js';
import { bestMatch, ROW_REACH } from './box-template.js';

export const STEPS = ['groupStep', 'choiceStep'] as const;
export type Step = (typeof STEPS)[number];

/** A line of boxes correlates at least this well, and this much better than the numbers, rules or paper beside it. */
const [LEAST_BOX_MATCH, CLEARLY_BETTER] = [0.5, 0.15];

/** The centres of a block's first or last group, or of each group's first or last box, moved by so many steps. */
export function endOf(layout: Layout, block: Block, step: Step, end: 0 | -1, steps: number) {
  const groups = groupsOf({ ...layout, blocks: [block] });
  const boxes =
    step === 'groupStep' ? groups.slice(end)[0].boxes : groups.map((group) => group.boxes.slice(end)[0]);
  const [x, y] = block[step];
  return boxes.map(({ centre }) => ({ centre: { x: centre.x + steps * x, y: centre.y + steps * y } }));
}

/** Whether the block would gain better boxes than it would lose by moving one step back (−1) or on (1). */
export function fitsBetterAside(
  page: FlatPage,
  mapping: Homography,
  layout: Layout,
  block: Block,
  step: Step,
  side: number,
): boolean {
  const [lost, gained] = [
    endOf(layout, block, step, side > 0 ? 0 : -1, 0),
    endOf(layout, block, step, side > 0 ? -1 : 0, side),
  ].map((boxes) => bestMatch(page, { mapping, boxes, box: block.box, reach: ROW_REACH }));
  return gained > Math.max(LEAST_BOX_MATCH, lost + CLEARLY_BETTER);
}
