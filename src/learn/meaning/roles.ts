/** Tells a form's questions from its fields, and both from the examples that are printed on it. */
import { gridOfLines, linesOf } from '../grids/grid.js';
import { numberAbove } from '../print/headings.js';
import type { View } from '../view.js';
import { withSettledLabels } from './choice-labels.js';
import { inspect, type Inspected } from './inspect.js';
import { partsOf } from './interpret-grids.js';
import { type Numbered, numberQuestions } from './numbering.js';
import { isForWriting, type Omitted, whyOmitted } from './omitted.js';
import { boxCount, isField, type Part } from './part.js';
import { claimToBeMain, isStrayBlock, mayBeQuestions } from './question-parts.js';

export interface Roles {
  questions: Numbered[];
  fields: Part[];
  omitted: Omitted[];
}

/** A block without the lines before its question 1, such as a key or a sample, and those lines. */
function withoutLeadingLines(view: View, part: Part, found: Inspected): Inspected[] {
  const { sequence } = part.numbers;
  if (part.kind !== 'choices' || !sequence || sequence.first > 0) return [found];
  const count = Math.ceil((1 - sequence.first) / sequence.increment);
  const lines = linesOf(part.grid, part.way);
  return [lines.slice(count), lines.slice(0, count)]
    .filter((some) => some.length > 0)
    .map((some) => inspect(view, gridOfLines(part.grid.box, some, part.way)));
}

/** Lists have their numbers in the text above them. */
function withNumberAbove(view: View, part: Part, all: Part[]): Part {
  if (part.kind !== 'list' || !Number.isNaN(part.numbers.values[0])) return part;
  const number = numberAbove(
    view,
    part.grid,
    all.map(({ grid }) => grid),
  );
  return { ...part, numbers: { ...part.numbers, area: null, values: [number] } };
}

export function assignRoles(view: View, inspected: Inspected[]): Roles {
  const rough = partsOf(view, inspected);
  const parts = partsOf(
    view,
    inspected.flatMap((found, place) => withoutLeadingLines(view, rough[place], found)),
  );
  const rest = parts
    .filter((part) => !isField(part) && boxCount(part) > 1 && !isForWriting(part, parts))
    .map((part) => withNumberAbove(view, part, parts));
  const main = rest
    .filter(claimToBeMain)
    .sort((a, b) => claimToBeMain(b) - claimToBeMain(a))
    .at(0);
  const candidates = main ? rest.filter((part) => mayBeQuestions(part, main, rest)) : [];
  const trial = numberQuestions(candidates);
  const asked = candidates.filter(
    ({ grid }) => !trial.some((block) => block.grid === grid && isStrayBlock(block, trial)),
  );
  const questions = withSettledLabels(view, numberQuestions(asked));
  const others = parts
    .filter(({ grid }) => !asked.some((part) => part.grid === grid))
    .map((part) => ({ part, why: whyOmitted(view, part, main, parts) }));
  return {
    questions,
    fields: others.flatMap(({ part, why }) => (why ? [] : part)),
    omitted: others.flatMap(({ part, why }) => (why ? { ...part, why } : [])),
  };
}
