/** Tells a form's questions from its fields, and both from the examples that are printed on it. */
import { sum } from '../../base/numbers.js';
import { areTwins } from '../boxes/shapes.js';
import { boxesOf, extentOf, gridOfLines, isClear, linesOf, pitchOf, type Place } from '../grids/grid.js';
import { intersectionOf } from '../intersection.js';
import { headingOf, numberAbove } from '../print/headings.js';
import type { View } from '../view.js';
import { withSettledLabels } from './choice-labels.js';
import { inspect, type Inspected } from './inspect.js';
import { type Numbered, numberQuestions } from './numbering.js';
import { type Part, partsOf } from './part.js';

export interface Omitted extends Part {
  /** `example`: it shows how to mark. `print`: a code, a table or a lone box. `unknown`: it may be meant to be read. */
  why: 'example' | 'print' | 'unknown';
}

export interface Roles {
  questions: Numbered[];
  fields: Part[];
  omitted: Omitted[];
}

/** Examples are printed smaller than the real thing by more than this. */
const SMALLER = 0.88;
/** Bare boxes that are this much larger than the answer boxes are for writing in. */
const WRITING_SIZE = 1.35;
/** In their own heights: how far above a field the cells for writing stand. */
const CELLS_REACH = 2.5;
/** Marked rows are an example up to this many. More are somebody's answers. */
const LONGEST_EXAMPLE = 5;
/** The gap after every few questions is at most this many boxes. */
const WIDEST_GAP = 6;
/** In boxes. Samples inside a sentence stand closer together than this, and than the real boxes. */
const ROOMY_PITCH = 1.8;
/** Beside so many questions in rows, a list of choices above them asks about the student and is no question. */
const MANY_QUESTIONS = 10;

const isSmaller = (a: Part, b: Part) => a.grid.box.height < SMALLER * b.grid.box.height;
const isField = ({ kind }: Part) => kind === 'digits' || kind === 'letters';
const countOf = (parts: Part[]) => sum(parts.map(({ lines }) => lines.length));
/** An empty bubble of the block beside it reads as a 0 too, so two rows must also be marked. */
const isSampleRow = ({ numbers, lines, marks }: Part) =>
  numbers.values[0] === 0 && lines.length <= (marks > 0 ? 2 : 1);
const sizeOf = ({ grid }: Part) => boxesOf(grid).length;
const startOf = ({ grid }: Part) => grid.rows[0][0];
const choicesOf = ({ lines }: Part) => Math.max(...lines.map(({ boxes }) => boxes.length));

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

/** Whether a part follows a block in its column, or stands level with it. */
function isInLineWith(part: Part, block: Part): boolean {
  const [along, onward] = block.way === 'across' ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const isLevel = (axis: 'x' | 'y') =>
    Math.abs(startOf(part)[axis] - startOf(block)[axis]) < part.grid.box.height / 2;
  const gap = -intersectionOf(extentOf(part.grid), extentOf(block.grid))[
    block.way === 'across' ? 'height' : 'width'
  ];
  const reach = part.lines.length > 1 || choicesOf(part) === choicesOf(block) ? 3 : 1;
  return isLevel(onward) || (isLevel(along) && gap < reach * WIDEST_GAP * part.grid.box.height);
}

/** Whether a row of squares stands right above the columns of a field, whose characters are written in it. */
function isForWriting({ grid, support }: Part, all: Part[]): boolean {
  if (grid.rows.length > 1 || grid.box.shape !== 'square' || support > 0) return false;
  const tops = all
    .filter((part) => isField(part) && part.way === 'down')
    .flatMap((field) => field.grid.rows[0]);
  const isAbove = ({ x, y }: Place) =>
    tops.some(
      (top) =>
        Math.abs(top.x - x) < grid.box.width / 2 && top.y > y && top.y - y < CELLS_REACH * grid.box.height,
    );
  return boxesOf(grid).filter(isAbove).length > 0.7 * boxesOf(grid).length;
}

/** Whether a part ends level with a block, as the last block of a row does. */
function isLevelWith({ grid }: Part, block: Part): boolean {
  const [own, other] = [grid, block.grid].map(extentOf);
  return Math.abs(own.y + own.height - other.y - other.height) < grid.box.height / 2;
}

function isAhead(part: Part, blocks: Part[]): boolean {
  const { y, height } = extentOf(part.grid);
  return blocks.every(({ grid }) => y + height < extentOf(grid).y);
}

/** Whether the first number beside a part is the one after the last beside a block. */
function goesOnFrom({ numbers }: Part, { kind, lines, numbers: { sequence } }: Part): boolean {
  const first = numbers.sequence?.first ?? numbers.values[0];
  return (
    kind === 'choices' &&
    sequence !== null &&
    first > 1 &&
    first === sequence.first + lines.length * sequence.increment
  );
}

/** Whether a part could be questions at all, beside the form's largest block of them. */
function mayBeQuestions(part: Part, main: Part, others: Part[]): boolean {
  if (sizeOf(part) < 2 || isSampleRow(part)) return false;
  if (part === main) return true;
  if (part.grid.box.outline === 'cell' && main.grid.box.outline !== 'cell')
    return part.numbers.sequence !== null && part.lines.length > LONGEST_EXAMPLE;
  if (part.numbers.sequence && part.lines.length > LONGEST_EXAMPLE) return true;
  const isTaken = others.some(
    (other) => other !== part && other.numbers.sequence?.first === part.numbers.values[0],
  );
  if (part.kind === 'choices' && !isTaken && others.some((other) => goesOnFrom(part, other))) return true;
  if (isSmaller(part, main) || (!part.numbers.sequence && !areTwins(part.grid.box, main.grid.box, 0.3)))
    return false;
  const blocks = others.filter((other) => other !== part && other.kind === 'choices');
  if (part.kind === 'list')
    return (
      countOf(blocks) < MANY_QUESTIONS ||
      !(isAhead(part, blocks) || blocks.some(({ numbers }) => numbers.sequence))
    );
  const repeats = blocks.some(
    (other) => other.lines.length > part.lines.length && other.numbers.sequence?.first === 1,
  );
  if (part.numbers.sequence)
    return !(
      repeats &&
      part.marks >= part.lines.length &&
      !blocks.some((block) => isInLineWith(part, block))
    );
  const isQuestionnaire =
    main.kind === 'list' ||
    (countOf(blocks) < MANY_QUESTIONS && !blocks.some(({ numbers }) => numbers.sequence));
  if (isQuestionnaire)
    return (
      part.lines.length > 1 || part.marks === 0 || others.some((other) => other !== part && other.marks > 0)
    );
  const isLikeMain =
    part.way === main.way && (part.lines.length > 1 || !main.numbers.area || part.numbers.area !== null);
  return (
    isLikeMain && (part.lines.length > LONGEST_EXAMPLE || blocks.some((block) => isInLineWith(part, block)))
  );
}

/** On a form whose numbers were read, a block with none is questions only if it comes after them and has print where they stand. */
function isAfterthought(block: Numbered, all: Numbered[]): boolean {
  const printed = all.filter(({ source }) => source === 'printed');
  if (block.source === 'printed' || block.kind === 'list' || countOf(printed) < countOf(all) / 3)
    return false;
  if (printed.some(({ first }) => first > block.first)) return false;
  const [opening] = printed;
  const isBefore = extentOf(block.grid).y < extentOf(opening.grid).y - block.grid.box.height;
  return (
    isBefore ||
    !block.numbers.area ||
    (block.lines.length === 1 && !isInLineWith(block, printed[printed.length - 1])) ||
    (block.lines.length <= LONGEST_EXAMPLE && !printed.some((other) => isInLineWith(block, other)))
  );
}

function whyOmitted(view: View, part: Part, main: Part | undefined, all: Part[]): Omitted['why'] | null {
  const { grid, lines, marks } = part;
  const isFilledPage = all.some(
    (other) => other.marks > 0 && sizeOf(other) > 4 * LONGEST_EXAMPLE && other !== part,
  );
  if (isField(part)) {
    const isSample =
      marks >= lines.length / 2 &&
      all.some((other) => other.kind === part.kind && isSmaller(part, other) && other.marks === 0);
    if (grid.box.outline === 'cell' && part.support === 0) return 'print';
    if (lines.length === 1 && marks > 0 && !isFilledPage) return 'example';
    const isShown = () =>
      marks > 0 &&
      headingOf(
        view,
        grid,
        part.way === 'across',
        all.map((other) => other.grid),
      )?.role === 'example';
    return (isSample && !isFilledPage) || isShown() ? 'example' : null;
  }
  if (sizeOf(part) < 2 || grid.box.outline === 'cell' || isForWriting(part, all)) return 'print';
  // Brackets have labels, so a few without any are the strokes of some text.
  if (grid.box.outline === 'brackets' && part.support === 0 && sizeOf(part) < 4 * LONGEST_EXAMPLE)
    return 'print';
  if (isSampleRow(part)) return 'example';
  if (main && grid.box.height > WRITING_SIZE * main.grid.box.height && part.support === 0) return 'print';
  const numbered = all.filter(
    (other) => other.kind === 'choices' && other.numbers.sequence && other !== part,
  );
  const isAmongQuestions = numbered.some(
    (block) => areTwins(block.grid.box, grid.box) && isLevelWith(part, block),
  );
  if (lines.length > 2 && isAmongQuestions) return 'unknown';
  const heading =
    lines.length === 1
      ? headingOf(
          view,
          grid,
          part.way === 'across',
          all.map((other) => other.grid),
        )
      : undefined;
  if (heading?.role === 'example') return 'example';
  if (heading?.role === 'version' && marks <= 1) return null;
  if (lines.length > 1)
    return marks > 0 && lines.length <= LONGEST_EXAMPLE ? 'example' : sizeOf(part) < 8 ? 'print' : 'unknown';
  if (part.kind === 'list' || part.way === 'down')
    return marks > 1 || (main && isSmaller(part, main) && sizeOf(part) < 3) ? 'example' : null;
  const isCramped =
    main &&
    pitchOf(grid, 'across') < SMALLER * Math.min(pitchOf(main.grid, 'across'), ROOMY_PITCH * grid.box.width);
  const isWhole = boxesOf(grid).every(isClear) && marks === 0;
  return isWhole && (part.support > 0 || (!isCramped && sizeOf(part) >= 3)) ? null : 'example';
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
    .filter((part) => !isField(part) && sizeOf(part) > 1 && !isForWriting(part, parts))
    .map((part) => withNumberAbove(view, part, parts));
  // A strip of cells is a printed code or a row to write in, unless it is numbered.
  const weightOf = (part: Part) =>
    sizeOf(part) *
    (part.numbers.sequence
      ? 3
      : part.grid.box.outline === 'cell'
        ? part.lines.length > 3 && choicesOf(part) > 2
          ? 0.2
          : 0
        : 1);
  const main = rest
    .filter(weightOf)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .at(0);
  const candidates = main ? rest.filter((part) => mayBeQuestions(part, main, rest)) : [];
  const trial = numberQuestions(candidates);
  const asked = candidates.filter(
    ({ grid }) => !trial.some((block) => block.grid === grid && isAfterthought(block, trial)),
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
