import { type Block, isQuestionBlock, type Layout } from '../layout.js';
import { conflictsOf } from './conflicts.js';
import { LIMITS } from './limits.js';
import { writingConflictsOf } from './writing-conflicts.js';

const isUpTo = (count: number, most: number) => count >= 1 && count <= most;

const isWithinLimits = (block: Block) =>
  isUpTo(block.count, LIMITS.groups) &&
  isUpTo(block.labels.length, LIMITS.labels) &&
  (!isQuestionBlock(block) || block.first >= 1) &&
  [...block.origin, ...block.choiceStep, ...block.groupStep].every(Number.isFinite) &&
  Math.min(block.box.width, block.box.height) > 0;

const byPlace = <T>(items: T[] = []) => new Map(items.entries());

/**
 * Whether a layout that our own code made is within a file's limits, and free of conflicts. Its types are known to be
 * right, so unlike `checkLayout` this needs no schema, nor the library that checks one.
 */
export function isStorable({ page, ...layout }: Layout): boolean {
  const [blocks, cells] = [byPlace(layout.blocks), byPlace(layout.cells)];
  const writtenAnswers = byPlace(layout.writtenAnswers);
  return (
    isUpTo(Math.max(blocks.size, cells.size, writtenAnswers.size), LIMITS.blocks) &&
    layout.blocks.every(isWithinLimits) &&
    conflictsOf(blocks, page).length === 0 &&
    writingConflictsOf({ blocks, cells, writtenAnswers }, page).length === 0
  );
}
