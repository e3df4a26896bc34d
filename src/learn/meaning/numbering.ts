/** Gives each question its number: the printed one where that can be read, else the next in reading order. */
import { range, sum } from '../../base/numbers.js';
import { agreeingWith } from '../print/sequence.js';
import type { Part } from './part.js';
import { columnsOf, inBands, rowsOf } from './reading-order.js';

export interface Numbered extends Part {
  first: number;
  increment: number;
  /** The number printed beside the first question, where sections count from the start again. */
  printedFirst?: number;
  /** `between`: its own numbers were not read, but those of the other blocks leave it no other place. */
  source: 'printed' | 'between' | 'order';
}

export function numbersOf(block: Numbered): number[] {
  return range(block.lines.length).map((place) => block.first + place * block.increment);
}

/** How many of the numbers beside a block were read as it is numbered. */
export const agreeing = (block: Numbered) =>
  agreeingWith(block.numbers.values, block.printedFirst ?? block.first, block.increment);
const isConfirmed = (block: Numbered) => agreeing(block) >= Math.min(2, block.lines.length);
const agreement = (blocks: Numbered[]) => sum(blocks.map(agreeing));
const startingAt = (part: Part, first: number, increment = 1): Numbered => ({
  ...part,
  first,
  increment,
  source: 'order',
});
/** The first of the best. */
const bestBy = <T>(items: T[], score: (item: T) => number) =>
  items.toSorted((a, b) => score(b) - score(a))[0];

/** The likeliest first. */
function readingOrders(parts: Part[]): Part[][] {
  const [columns, rows] = [columnsOf(parts), rowsOf(parts)];
  const [byColumns, byRows, byBands] = [columns.flat(), rows.flat(), inBands(parts, 'all')];
  const isRagged = parts.some(({ kind }) => kind === 'list');
  const isFromRight = parts.some(({ numbers }) => (numbers.area?.x ?? 0) > 0) && !isRagged;
  const fromRight = columns.toReversed().flat();
  const usual = isRagged
    ? byBands
    : parts.every(({ way }) => way === 'down')
      ? byRows
      : isFromRight
        ? fromRight
        : byColumns;
  return [usual, byColumns, inBands(parts, 'wide'), byBands, byRows, fromRight];
}

function countedOn(ordered: Part[], from = 1): Numbered[] {
  let next = from;
  return ordered.map((part) => startingAt(part, (next += part.lines.length) - part.lines.length));
}

/** Numbers that run across the page: 1, 2, 3 in the first row of three blocks. */
function countedAcross(parts: Part[]): Numbered[] {
  let next = 1;
  return rowsOf(parts).flatMap((row) => {
    const blocks = row.map((part, lane) => startingAt(part, next + lane, row.length));
    next = Math.max(...blocks.flatMap(numbersOf)) + 1;
    return blocks;
  });
}

/** The one count through all blocks that agrees best with what was read. */
function countedThrough(parts: Part[]): Numbered[] {
  const counts = readingOrders(parts).flatMap((ordered) => {
    const plain = countedOn(ordered);
    const starts = plain.flatMap(({ first, numbers }) =>
      numbers.sequence ? numbers.sequence.first - first + 1 : [],
    );
    return [
      plain,
      ...[...new Set(starts)].filter((start) => start > 1).map((start) => countedOn(ordered, start)),
    ];
  });
  // One misread number must not reorder the page.
  const other = bestBy([...counts, countedAcross(parts)], agreement);
  return agreement(other) > agreement(counts[0]) + 1 ? other : counts[0];
}

/** Of the ways to number `part` that take no number twice: the best supported by what was read, or one that fills a gap. */
function continued(part: Part, before: Numbered | undefined, taken: Set<number>): Numbered {
  const increment = before?.increment ?? 1;
  const highest = Math.max(0, ...taken);
  const free = [
    ...(before ? [startingAt(part, Math.max(...numbersOf(before)) + increment, increment)] : []),
    ...[0, ...taken]
      .sort((a, b) => a - b)
      .flatMap((number) => [1, increment].map((by) => startingAt(part, number + 1, by))),
  ].filter((block) => !numbersOf(block).some((number) => taken.has(number)));
  return bestBy(free, (block) => 2 * agreeing(block) + Number(Math.max(...numbersOf(block)) < highest));
}

/** Each block by its own printed numbers, whatever their order, and the rest in the gaps or after them. */
function countedApart(parts: Part[]): Numbered[] {
  const [ordered] = readingOrders(parts);
  const taken = new Set<number>();
  const blocks = new Map<Part, Numbered>();
  const accept = (part: Part, block: Numbered) => {
    blocks.set(part, block);
    for (const number of numbersOf(block)) taken.add(number);
  };
  for (const part of ordered.toSorted(
    (a, b) => (b.numbers.sequence?.agreeing ?? 0) - (a.numbers.sequence?.agreeing ?? 0),
  )) {
    const { sequence } = part.numbers;
    const block = sequence && sequence.first > 0 && startingAt(part, sequence.first, sequence.increment);
    if (block && !numbersOf(block).some((number) => taken.has(number))) accept(part, block);
  }
  const next = (part: Part) => continued(part, blocks.get(ordered[ordered.indexOf(part) - 1]), taken);
  for (const part of ordered.filter((one) => !blocks.has(one))) {
    const block = next(part);
    if (isConfirmed(block) || block.first < Math.max(0, ...taken)) accept(part, block);
  }
  for (const part of inBands(
    ordered.filter((one) => !blocks.has(one)),
    'all',
  ))
    accept(part, startingAt(part, Math.max(0, ...taken) + 1));
  return [...blocks.values()];
}

/** Sections that each count from the start: the count goes on through them, and each block keeps its printed number. */
function countedInSections(parts: Part[]): Numbered[] {
  const [usual, ...others] = readingOrders(parts);
  const counts = [others[1], usual, ...others].map((ordered) => {
    let next = 1;
    return countedOn(ordered).map((block) => {
      const printedFirst = bestBy([next, 1], (first) => agreeingWith(block.numbers.values, first, 1));
      next = printedFirst + block.lines.length;
      return printedFirst === block.first ? block : { ...block, printedFirst };
    });
  });
  return bestBy(counts, agreement);
}

/** By rising first number. */
export function numberQuestions(parts: Part[]): Numbered[] {
  if (parts.length === 0) return [];
  const counts = [countedThrough(parts), countedApart(parts), countedInSections(parts)];
  // The simpler count stands unless another explains clearly more of the print.
  const best = counts.reduce((kept, other) => (agreement(other) > agreement(kept) + 1 ? other : kept));
  const blocks = best.toSorted((a, b) => a.first - b.first);
  const [first, last] = [blocks.findIndex(isConfirmed), blocks.findLastIndex(isConfirmed)];
  return blocks.map((block, place) => ({
    ...block,
    source: isConfirmed(block)
      ? 'printed'
      : first >= 0 && (place < last || blocks.length - last <= 2)
        ? 'between'
        : 'order',
  }));
}
