/** Gives each question block its numbers: the printed ones where they can be read, else the next in reading order. */
import { range } from '../base/numbers.js';
import { inColumnOrder, inRowOrder } from './grid.js';
import { groupCount, type Part } from './part.js';
import { agreeingWith } from './sequence.js';

export interface Numbered extends Part {
  first: number;
  increment: number;
  /** `repeated`: the printed numbers are those of another block, as when each column counts from 1. */
  source: 'printed' | 'order' | 'repeated';
}

export function numbersOf(block: Numbered): number[] {
  return range(groupCount(block)).map((place) => block.first + place * block.increment);
}

const printedOf = (part: Part) => part.numbers[part.choicesRun];

/** Of the ways to number `part` that take no number twice: the best supported by what was read, or one that fills a gap. */
function continued(part: Part, before: Numbered | undefined, taken: Set<number>): Numbered {
  const { values, sequence } = printedOf(part);
  const next = before ? (numbersOf(before).at(-1) ?? 0) : 0;
  const increment = before?.increment ?? 1;
  const starts = [
    { first: next + increment, increment },
    ...[...taken, 0]
      .sort((a, b) => a - b)
      .flatMap((number) => [1, increment].map((by) => ({ first: number + 1, increment: by }))),
  ];
  const highest = Math.max(0, ...taken);
  const fillsGap = (block: Numbered) => Number(Math.max(...numbersOf(block)) < highest);
  const [best] = starts
    .map((start) => ({
      ...part,
      ...start,
      source: 'order' as const,
      agreeing: agreeingWith(values, start.first, start.increment),
    }))
    .filter((block) => !numbersOf(block).some((number) => taken.has(number)))
    .sort((a, b) => b.agreeing - a.agreeing || fillsGap(b) - fillsGap(a));
  const isConfirmed = best.agreeing >= Math.min(2, values.length);
  return { ...best, source: isConfirmed ? 'printed' : sequence ? 'repeated' : 'order' };
}

/** By rising first number. */
export function numberQuestions(parts: Part[]): Numbered[] {
  const ordered = parts.every((part) => part.choicesRun === 'down')
    ? inRowOrder(parts)
    : inColumnOrder(parts);
  const taken = new Set<number>();
  const blocks = new Map<Part, Numbered>();
  const accept = (part: Part, block: Numbered) => {
    blocks.set(part, block);
    for (const number of numbersOf(block)) taken.add(number);
  };
  for (const part of ordered) {
    const { sequence } = printedOf(part);
    if (!sequence?.first) continue;
    const block: Numbered = {
      ...part,
      first: sequence.first,
      increment: sequence.increment,
      source: 'printed',
    };
    if (!numbersOf(block).some((number) => taken.has(number))) accept(part, block);
  }
  for (const [place, part] of ordered.entries()) {
    if (!blocks.has(part)) accept(part, continued(part, blocks.get(ordered[place - 1]), taken));
  }
  return [...blocks.values()].sort((a, b) => a.first - b.first);
}
