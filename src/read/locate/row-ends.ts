/** A row matches one box to the side as well as in its place. Only its ends tell the two apart. */
import { groupBy } from '../../base/collections.js';
import { median } from '../../base/numbers.js';
import type { Box, Group } from '../../layout/groups.js';
import { bestPeak } from '../../vision/correlation.js';
import { distance, type Point } from '../../vision/geometry.js';
import type { FlatPage } from '../flat-page.js';
import { matchBoxes } from './box-template.js';
import type { Candidate } from './candidate.js';
import { gridOf } from './grid.js';

/** Rows looked at in each block. */
const SAMPLED_ROWS = 5;
/** There is a box where the match is this share of a row's own. Numbers and handwriting stay below 0.6. */
const BOX_LIKE = 0.8;
/** There is none where it is below this share. */
const NOT_BOX_LIKE = 0.4;

/** Whether the rows of a block have their first and last box, and no box beyond either. */
function endsHold(page: FlatPage, { surface, layout }: Candidate, groups: Group[]): boolean {
  const { box, choiceStep, labels } = groups[0].block;
  const every = Math.ceil(groups.length / SAMPLED_ROWS);
  const sampled = groups.filter((_, index) => index % every === 0);
  const placeOf = ({ boxes: [{ centre }] }: Group, choice: number) => ({
    x: centre.x + choice * choiceStep[0],
    y: centre.y + choice * choiceStep[1],
  });
  const matchAt = (centre: Point) =>
    bestPeak(matchBoxes(page, surface.mappingNear(centre), [{ centre }], box, { x: 2, y: 2 }))?.value ?? 0;
  const [before, first, last, after] = [-1, 0, labels.length - 1, labels.length].map((choice) => {
    const isOwn = ({ centre }: Box) => distance(centre, placeOf(sampled[0], choice)) < box.width;
    const isBeyond = choice < 0 || choice === labels.length;
    return isBeyond && gridOf(layout).boxes.some(isOwn)
      ? 0
      : median(sampled.map((group) => matchAt(placeOf(group, choice))));
  });
  const own = Math.max(first, last);
  return Math.min(first, last) > NOT_BOX_LIKE * own && Math.max(before, after) < BOX_LIKE * own;
}

/** A question in a block whose rows on the page are longer or shorter than the layout's, or lie a box aside. */
export function findOddBlock(page: FlatPage, candidate: Candidate): Group | undefined {
  const numbered = [...new Set([...candidate.found].map((row) => row.group))].filter(
    (group) => group.numberArea,
  );
  const blocks = [...groupBy(numbered, (group) => group.block).values()];
  return blocks.find((groups) => groups.length >= 3 && !endsHold(page, candidate, groups))?.[0];
}
