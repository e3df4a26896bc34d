/** A row matches one box to the side as well as in its place. Only its ends tell the two apart. */
import { groupBy } from '../../../base/collections.js';
import { mean, median } from '../../../base/numbers.js';
import type { Group } from '../../../layout/groups.js';
import { type Point, rectAround } from '../../../vision/geometry.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { bestMatch, END_REACH, WEAKEST_MATCH } from '../box-template.js';
import type { Candidate } from '../candidate.js';
import { gridOf, hasBoxNear } from '../grid.js';
import { confirms } from '../numbers.js';

/** Rows looked at in each block, and then again if they object: rings around a few boxes spoil their match. */
const SAMPLED_ROWS = [4, 15];
/** There is a box where the match is this share of a row's own. Numbers and handwriting stay below 0.6. */
const BOX_LIKE = 0.8;
/** There is none where it is below this share. */
const NOT_BOX_LIKE = 0.4;
/** A box with less than this share of a real one's ink shows through from the back. */
const LEAST_INK = 0.5;

/** How well a box matches at one place of the sampled rows, and how much ink is there. Places may lie beyond the ends. */
function boxAt(page: FlatPage, { surface }: Candidate, groups: Group[], choice: number) {
  const { box } = groups[0].block;
  const centres = groups.map((group) => placeOf(group, choice));
  const mappings = centres.map((centre) => surface.mappingNear(centre));
  const matches = centres.map((centre, i) =>
    bestMatch(page, { mapping: mappings[i], boxes: [{ centre }], box, reach: END_REACH }),
  );
  const lights = () =>
    centres.map((centre, i) =>
      mean(page.patch(mappings[i], rectAround(centre, box.width, box.height), 10, 10).data),
    );
  return { match: median(matches), ink: () => 255 - Math.max(...lights()) };
}

function placeOf({ block: { choiceStep }, boxes: [{ centre }] }: Group, choice: number): Point {
  return { x: centre.x + choice * choiceStep[0], y: centre.y + choice * choiceStep[1] };
}

/** Whether the rows of a block have their first and last box, and no box beyond either. */
function endsHold(page: FlatPage, candidate: Candidate, groups: Group[], sampleSize: number): boolean {
  const { block } = groups[0];
  const every = Math.ceil(groups.length / sampleSize);
  const sampled = groups.filter((_, index) => index % every === 0);
  // Legible numbers stand where a box before the first would.
  const startsRight = confirms(candidate.numbers.filter(({ group }) => group.block === block));
  const ends = [
    { own: block.labels.length - 1, beyond: block.labels.length },
    ...(startsRight ? [] : [{ own: 0, beyond: -1 }]),
  ];
  const inner = boxAt(page, candidate, sampled, block.labels.length >> 1);
  // Marks can hide every outline. But unless numbers hold the block, a middle that is no box must not excuse its ends.
  const boxMatch = startsRight ? inner.match : Math.max(inner.match, WEAKEST_MATCH);
  return ends.every(({ own, beyond }) => {
    if (boxAt(page, candidate, sampled, own).match < NOT_BOX_LIKE * boxMatch) return false;
    const place = placeOf(sampled[0], beyond);
    if (hasBoxNear(gridOf(candidate.layout), place, block.box.width)) return true;
    const { match, ink } = boxAt(page, candidate, sampled, beyond);
    return match < BOX_LIKE * inner.match || ink() < LEAST_INK * inner.ink();
  });
}

/** A question in a block whose rows on the page are longer or shorter than the layout's, or lie a box aside. */
export function findOddBlock(page: FlatPage, candidate: Candidate): Group | undefined {
  const numbered = [...new Set([...candidate.found].map((row) => row.group))].filter(
    ({ numberArea, block }) => numberArea && !block.choiceOffsets && !block.boxes && !block.box.outline,
  );
  const blocks = [...groupBy(numbered, (group) => group.block).values()];
  return blocks.find(
    (groups) => groups.length >= 3 && !SAMPLED_ROWS.some((size) => endsHold(page, candidate, groups, size)),
  )?.[0];
}
