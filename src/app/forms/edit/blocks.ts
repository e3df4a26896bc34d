/** Changes to one block. Each returns new blocks and leaves the given one as it is. */
import {
  type Block,
  type BoxShape,
  isQuestionBlock,
  type Pair,
  type QuestionBlock,
  tidy,
} from '../../../layout/layout.js';
import type { Rect } from '../../../vision/geometry.js';
import {
  type Direction,
  directionOf,
  gridOfBlock,
  placesOnGrid,
  type PrintedGrid,
  runsAcross,
  spreadGrid,
  stepsFor,
} from './direction.js';
import { fitLabels } from './labels.js';
import { blockAt, minus, type Places, placesOfBlock, tidyBox, withCount } from './places.js';

/** The block at these places, with as many labels and shapes as they have choices. */
export function withPlaces(block: Block, places: Places): Block {
  const labels = fitLabels(block.labels, places.choices.length);
  const boxes = block.boxes && labels.map((_, choice) => block.boxes?.[choice] ?? places.box);
  return { ...blockAt(block, places), labels, boxes };
}

/** Groups are added or removed at the end, and the others stay where they are. */
export function withGroupCount(block: Block, count: number): Block {
  const places = placesOfBlock(block);
  return withPlaces(block, { ...places, groups: withCount(places.groups, count, block.groupStep) });
}

/** Boxes are added or removed at the end of each group until there is one for each label. */
export function withLabels(block: Block, labels: string[]): Block {
  const places = placesOfBlock(block);
  const choices = withCount(places.choices, labels.length, block.choiceStep);
  return withPlaces({ ...block, labels }, { ...places, choices });
}

/** The block with its boxes spread evenly over an area. */
export function spreadAgain(block: Block, area: Rect): Block {
  const { columns, rows, box } = gridOfBlock(block);
  return withPlaces(
    block,
    placesOnGrid(spreadGrid(area, columns.length, rows.length, box), directionOf(block)),
  );
}

/** The places of a question's number and margin are given from its first box, so they change when that does. */
function withFirstBoxMoved(block: Block, [x, y]: Pair): Block {
  if (!isQuestionBlock(block)) return block;
  const kept = (area?: Rect) => area && { ...area, x: tidy(area.x - x), y: tidy(area.y - y) };
  return { ...block, number: kept(block.number), margin: kept(block.margin) };
}

/** The same printed boxes, read in another direction. */
export function withDirection(block: Block, direction: Direction): Block {
  const before = directionOf(block);
  const places = placesOnGrid(gridOfBlock(block), direction);
  const turned = { ...block, ...stepsFor(direction, block.box) };
  if (runsAcross(before) !== runsAcross(direction)) {
    const bare = isQuestionBlock(turned) ? { ...turned, number: undefined, margin: undefined } : turned;
    return withPlaces({ ...bare, boxes: undefined }, places);
  }
  const boxes = before.choices === direction.choices ? block.boxes : block.boxes?.toReversed();
  return withPlaces(withFirstBoxMoved({ ...turned, boxes }, places.choices[0]), places);
}

/** The block with the numbers that it would have if it began `groups` later. */
function countedOn(block: Block, groups: number): Block {
  if (!isQuestionBlock(block)) return block;
  const by = groups * (block.increment ?? 1);
  const printedFirst = block.printedFirst === undefined ? undefined : block.printedFirst + by;
  return { ...block, first: block.first + by, printedFirst };
}

/**
 * The block on boxes that were found in the print, in its own direction. Where the reader checks the printed numbers,
 * the questions keep theirs as rows come or go at the start.
 */
export function onGrid(block: Block, grid: PrintedGrid): Block {
  const placed = withPlaces({ ...block, boxes: undefined }, placesOnGrid(grid, directionOf(block)));
  if (!isQuestionBlock(block) || !block.number) return placed;
  const [x, y] = minus(placed.origin, block.origin);
  const isAcross = runsAcross(directionOf(block));
  const groups = Math.round(isAcross ? y / block.groupStep[1] : x / block.groupStep[0]) || 0;
  const counted = countedOn(withFirstBoxMoved(placed, isAcross ? [x, 0] : [0, y]), groups) as QuestionBlock;
  if (counted.first >= 1 && (counted.printedFirst ?? 0) >= 0) return counted;
  return { ...counted, first: block.first, printedFirst: undefined, number: undefined };
}

/** The numbers on the paper stay what they are, so a block whose printed numbers are checked remembers them. */
export function withFirst(block: QuestionBlock, first: number): QuestionBlock {
  const printed = block.printedFirst ?? (block.number ? block.first : first);
  return { ...block, first, printedFirst: printed === first ? undefined : printed };
}

/** Changes the shape of every box, or of one choice in every group. */
export function withShape(block: Block, change: Partial<BoxShape>, choice?: number): Block {
  const changed = (box: BoxShape) => tidyBox({ ...box, ...change });
  if (choice === undefined) return { ...block, box: changed(block.box), boxes: block.boxes?.map(changed) };
  const boxes = block.boxes ?? block.labels.map(() => block.box);
  return { ...block, boxes: boxes.with(choice, changed(boxes[choice])) };
}

/** Groups `start` up to but not including `end`, with their own numbers: one block, or none if that is no group. */
function groupsBetween(block: Block, start: number, end: number): Block[] {
  const places = placesOfBlock(block);
  const groups = places.groups.slice(start, end);
  return groups.length > 0 ? [withPlaces(countedOn(block, start), { ...places, groups })] : [];
}

/** Two blocks, of which the second begins with this group. */
export function splitBefore(block: Block, group: number): Block[] {
  return [...groupsBetween(block, 0, group), ...groupsBetween(block, group, block.count)];
}

/** The later groups move up in the count, as when a heading was taken for a question. */
export function withoutGroup(block: Block, group: number): Block[] {
  const places = placesOfBlock(block);
  if (block.count === 1) return [];
  if (isQuestionBlock(block) && block.number) {
    // Printed numbers show that the later questions have the right numbers as they are.
    return [...groupsBetween(block, 0, group), ...groupsBetween(block, group + 1, block.count)];
  }
  return [withPlaces(block, { ...places, groups: places.groups.toSpliced(group, 1) })];
}

/** Takes one choice out of every group. The other boxes keep their labels. */
export function withoutChoice(block: Block, choice: number): Block[] {
  if (block.labels.length === 1) return [];
  const places = placesOfBlock(block);
  const choices = places.choices.toSpliced(choice, 1);
  const fewer = {
    ...block,
    labels: block.labels.toSpliced(choice, 1),
    boxes: block.boxes?.toSpliced(choice, 1),
  };
  return [withPlaces(withFirstBoxMoved(fewer, choices[0]), { ...places, choices })];
}

/** Changes one group alone, which becomes a block of its own between those of the earlier and the later groups. */
export function changingGroup(block: Block, group: number, change: (alone: Block) => Block[]): Block[] {
  return [
    ...groupsBetween(block, 0, group),
    ...groupsBetween(block, group, group + 1).flatMap(change),
    ...groupsBetween(block, group + 1, block.count),
  ];
}

/** Where forms commonly print a question's number, in box sizes: before its first box, or above where choices run down. */
export function usualNumberArea(block: Block): Rect {
  const { origin, columns, rows, box } = gridOfBlock(block);
  const [left, top] = minus([origin[0] + columns[0][0], origin[1] + rows[0][1]], block.origin);
  const [width, height] = [tidy(2 * box.height), tidy(1.2 * box.height)];
  return runsAcross(directionOf(block))
    ? { x: tidy(left - 0.6 * box.width - width), y: -height / 2, width, height }
    : { x: -width / 2, y: tidy(top - 0.6 * box.height - height), width, height };
}

/** Room for two or three handwritten letters, left of the number. */
export function usualMargin(block: QuestionBlock): Rect {
  const { x, y, height } = block.number ?? usualNumberArea(block);
  const width = tidy(3 * block.box.height);
  return { x: tidy(x - width), y, width, height };
}
