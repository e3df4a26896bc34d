/** The numbers of the questions, over the whole form. */
import { range } from '../../../base/numbers.js';
import { skippedBy } from '../../../base/ranges.js';
import { isQuestionBlock } from '../../../layout/layout.js';
import type { Rect } from '../../../vision/geometry.js';
import { withFirst } from './blocks.js';
import { areaOf, type Part, questionsIn } from './parts.js';

export type ReadingOrder = 'columns' | 'rows';

/** The numbers up to the highest that no question has. */
export const skippedNumbers = (parts: Part[]) => skippedBy(parts.flatMap(questionsIn));

/** Column by column or row by row. An area is in the line of an earlier one that reaches past its middle. */
function inReadingOrder<Item extends { area: Rect }>(items: Item[], order: ReadingOrder): Item[] {
  const [across, side, along] =
    order === 'columns' ? (['x', 'width', 'y'] as const) : (['y', 'height', 'x'] as const);
  const lines: Item[][] = [];
  for (const item of items.toSorted((a, b) => a.area[across] - b.area[across])) {
    const line = lines.at(-1);
    const middle = item.area[across] + item.area[side] / 2;
    if (line?.some(({ area }) => area[across] + area[side] > middle)) line.push(item);
    else lines.push([item]);
  }
  return lines.flatMap((line) => line.sort((a, b) => a.area[along] - b.area[along]));
}

/** Numbers the blocks of questions from 1 in reading order. Number answers and written answers keep their numbers. */
export function renumbered(parts: Part[], order: ReadingOrder): Part[] {
  const blocks = parts.flatMap((part, index) =>
    part.kind === 'block' && isQuestionBlock(part.block)
      ? { index, block: part.block, area: areaOf(part) }
      : [],
  );
  const taken = new Set(
    parts.filter((_, at) => !blocks.some(({ index }) => index === at)).flatMap(questionsIn),
  );
  const result = [...parts];
  let first = 1;
  for (const { index, block } of inReadingOrder(blocks, order)) {
    while (range(block.count).some((group) => taken.has(first + group))) first++;
    // Printed numbers that go up in larger steps would no longer agree with the count.
    const plain = (block.increment ?? 1) > 1 ? { ...block, increment: undefined, number: undefined } : block;
    result[index] = { kind: 'block', block: withFirst(plain, first) };
    first += block.count;
  }
  return result;
}
