/** Which format of layout file a layout needs. */
import { isQuestionBlock, type Block, type Layout } from '../layout.js';

export const NEWEST_FORMAT = 2;

/** The most blocks that a file of format 1 may hold. It must hold one. */
const MOST_BLOCKS_IN_FORMAT_1 = 500;

function addedMembersOf(block: Block): unknown[] {
  const { choiceOffsets, groupOffsets, boxes, box } = block;
  return [
    choiceOffsets,
    groupOffsets,
    boxes,
    box.outline,
    isQuestionBlock(block) ? block.printedFirst : block.role,
  ];
}

/** The layout's own format, or 2 if it says what format 1 cannot. An older omr-grade then asks to be updated. */
export function formatOf(layout: Layout): Layout['format'] {
  const { blocks, cells, writtenAnswers, part, blank, leftOut } = layout;
  const added = [cells, writtenAnswers, part, blank, leftOut, ...blocks.flatMap(addedMembersOf)];
  const fitsFormat1 =
    added.every((member) => member === undefined) &&
    blocks.length > 0 &&
    blocks.length <= MOST_BLOCKS_IN_FORMAT_1;
  return fitsFormat1 ? layout.format : NEWEST_FORMAT;
}
