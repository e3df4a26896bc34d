/** A grid looks the same every way up. Numbers count upwards only one way. */
import { sum } from '../base/numbers.js';
import { withoutHeadings } from './headings.js';
import { inspect, type Inspected } from './inspect.js';
import { haveLetterFirst, withoutLetter } from './printed-numbers.js';
import { type Survey, turned } from './survey.js';
import type { View } from './view.js';

export interface Upright {
  view: View;
  grids: Inspected[];
  /** Whether numbers showed which way is up. If not, the page is taken as it lies. */
  settled: boolean;
}

/** No wrong way up gives this many numbers in sequence, so the other ways need no look. */
const AMPLE_NUMBERS = 12;

function numbersInSequence({ numbers, inside }: Inspected): number {
  return sum(
    [...Object.values(numbers), ...Object.values(inside)].map(({ sequence }) => sequence?.agreeing ?? 0),
  );
}

function withoutLetters(grids: Inspected[]): Inspected[] {
  if (!haveLetterFirst(grids.flatMap(({ numbers }) => Object.values(numbers)))) return grids;
  return grids.map((grid) => ({
    ...grid,
    numbers: { across: withoutLetter(grid.numbers.across), down: withoutLetter(grid.numbers.down) },
  }));
}

export function turnUpright(survey: Survey): Upright {
  const ways = [];
  for (const quarters of [0, 2, 1, 3]) {
    const { view, grids } = turned(survey, quarters);
    const inspected = withoutLetters(grids.map((grid) => withoutHeadings(view, inspect(view, grid))));
    const evidence = sum(inspected.map(numbersInSequence));
    ways.push({ view, grids: inspected, evidence });
    if (evidence >= AMPLE_NUMBERS) break;
  }
  const [{ view, grids, evidence }] = ways.sort((a, b) => b.evidence - a.evidence);
  return { view, grids, settled: evidence > 0 };
}
