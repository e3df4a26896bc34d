/** A block matches one row up or down as well as in its place, but for the row that then falls off its end. */
import { groupBy } from '../../../base/collections.js';
import type { Group } from '../../../layout/groups.js';
import type { Point } from '../../../vision/geometry.js';
import type { FlatPage } from '../../../vision/flat-page.js';
import { bestMatch, widestReach } from '../box-template.js';
import type { Candidate } from '../candidate.js';
import { gridOf, hasBoxNear, type Row } from '../grid.js';
import { confirms, isCountedInColumn } from '../numbers.js';

/** There is a row where the match is this share of that of its neighbour. */
const ROW_LIKE = 0.8;
/** In a shorter block too little is left to go by once an end is lost. */
const FEWEST_ROWS = 3;

/** Whether the page has boxes, and the layout none, one step before (-1) or after (1) a row. */
function hasRowBeside(page: FlatPage, { layout, surface }: Candidate, row: Row, side: number): boolean {
  const { block } = row.group;
  const [x, y] = block.groupStep.map((step) => side * step);
  const beside = row.boxes.map(({ centre }) => ({ centre: { x: centre.x + x, y: centre.y + y } }));
  if (hasBoxNear(gridOf(layout), beside[0].centre, block.box.width / 2)) return false;
  const mapping = surface.mappingNear(row.centre);
  const match = (boxes: { centre: Point }[]) =>
    bestMatch(page, { mapping, boxes, box: block.box, reach: widestReach(block) });
  return match(beside) > ROW_LIKE * match(row.boxes);
}

function mayHaveSlipped(page: FlatPage, candidate: Candidate, rows: Row[]): boolean {
  const { found, numbers } = candidate;
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const [hasFirst, hasLast] = [first, last].map(({ group }) =>
    rows.some((row) => row.group === group && found.has(row)),
  );
  if (hasFirst && hasLast) return false;
  const own = numbers.filter(({ group }) => group.block === first.group.block);
  if (confirms(own) || own.filter(isCountedInColumn).length >= FEWEST_ROWS) return false;
  // Numbers that are legible in other blocks would be so here, if they were sought in the right place.
  if (own.length >= FEWEST_ROWS && confirms(numbers)) return true;
  return hasFirst
    ? hasRowBeside(page, candidate, first, -1)
    : hasLast && hasRowBeside(page, candidate, last, 1);
}

/** The first group of a block that lacks a row at one end, and that nothing shows to be in its place. */
export function findSlippedBlock(page: FlatPage, candidate: Candidate): Group | undefined {
  const blocks = groupBy(gridOf(candidate.layout).rows, ({ group }) => group.block);
  return [...blocks].find(
    ([block, rows]) => block.count >= FEWEST_ROWS && mayHaveSlipped(page, candidate, rows),
  )?.[1][0].group;
}

/** The first group of a block that is mostly missing while another is like it: the whole fit may then be a column off. */
export function findLostTwin({ layout, found }: Candidate): Group | undefined {
  const blocks = [...groupBy(gridOf(layout).rows, ({ group }) => group.block)];
  return blocks.find(
    ([block, rows]) =>
      2 * rows.filter((row) => found.has(row)).length < rows.length &&
      block.count >= FEWEST_ROWS &&
      blocks.some(([other]) => other !== block && other.labels.length === block.labels.length),
  )?.[1][0].group;
}
