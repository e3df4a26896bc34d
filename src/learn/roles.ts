/** Tells question blocks from digit grids, letter grids and printed examples. */
import { letters } from '../layout/layout.js';
import { extentOf, type Grid, intersectionOf } from './grid.js';
import type { Direction, Inspected } from './inspect.js';
import {
  ALPHABET,
  DIGITS,
  DIRECTIONS,
  evidentRole,
  groupCount,
  lengthOf,
  OTHER,
  type Part,
  questions,
} from './part.js';

/** Without numbers, a longer line than this is taken for questions and not for choices. */
const MOST_CHOICES = 8;
/** Examples are printed smaller than the real thing by more than this. */
const SMALLER = 0.9;
/** Marked rows are an example up to this many. More are somebody's answers. */
const LONGEST_EXAMPLE = 5;
/** The gap after every few questions is at most this many boxes. */
const WIDEST_GAP = 5;
/** In boxes. Samples inside a sentence stand closer together than this, and than the real boxes. */
const ROOMY_PITCH = 1.8;

const isSmaller = (a: Inspected, b: Inspected) => a.grid.box.height < SMALLER * b.grid.box.height;
const isLine = ({ grid }: Inspected) => Math.min(grid.rows, grid.columns) === 1;

const isLevel = (a: Grid, b: Grid, axis: 'x' | 'y') =>
  Math.abs(a.origin[axis] - b.origin[axis]) < a.box.height / 2;

/** Whether a single line follows a block's last group, or stands level with its first. */
function continues({ grid: line }: Inspected, { grid: block }: Inspected, way: Direction): boolean {
  const [along, onward] = way === 'across' ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const gap = -intersectionOf(extentOf(line), extentOf(block))[way === 'across' ? 'height' : 'width'];
  return isLevel(line, block, onward) || (isLevel(line, block, along) && gap < WIDEST_GAP * line.box.height);
}

/** A single line of boxes is a question left over from a block, an example, or a choice such as the exam's version. */
function roleOfLine(found: Inspected, main: Part, blocks: Inspected[]): Part {
  const way = found.grid.rows === 1 ? 'across' : 'down';
  const line = questions(found, way);
  const { area, values } = found.numbers[way];
  const isLikeMain = way === main.choicesRun && !isSmaller(found, main) && !area === !main.numbers[way].area;
  if (values[0] === 0) return { ...line, role: 'example' };
  const onward = way === 'across' ? 'y' : 'x';
  const isAhead = blocks.every(
    ({ grid }) => found.grid.origin[onward] < grid.origin[onward] - grid.box.height,
  );
  if (isAhead && found.marks > 0 && values[0] !== 1) return { ...line, role: 'example' };
  if (isLikeMain && blocks.some((block) => continues(found, block, way))) return line;
  if (found.marks > 0) return { ...line, role: 'example' };
  const pitch = ({ grid }: Inspected) => (way === 'across' ? grid.across.x : grid.down.y);
  const isCramped = pitch(found) < SMALLER * Math.min(pitch(main), ROOMY_PITCH * found.grid.box.width);
  const isClear = found.grid.seen.length === line.labels.length && line.labels.length >= 3;
  return { ...line, role: isClear && !isCramped && !isSmaller(found, main) ? 'choice' : 'unknown' };
}

/** The role of a grid without legible numbers, by its size and how like it is to the form's main question block. */
function roleBySize(found: Inspected, main: Part, numbered: Part[]): Part {
  const way = main.choicesRun;
  const isLikeMain = !isSmaller(found, main) && found.lettersRun !== OTHER[way];
  const isLabelled = found.numbers[way].area !== null;
  const block = questions(found, way);
  const sameChoices = isLikeMain && block.labels.length === main.labels.length;
  const isAligned = ({ grid }: Part) => isLevel(found.grid, grid, 'x') || isLevel(found.grid, grid, 'y');
  const standsApart =
    numbered.length > 0 && groupCount(block) <= LONGEST_EXAMPLE && !numbered.some(isAligned);
  if (standsApart && block.labels.length < 10) return { ...block, role: 'unknown' };
  // On a form without numbers, the next block's boxes pass for a block's labels, so only the first block has none.
  const isBeside =
    !main.numbers[way].sequence && isLevel(found.grid, main.grid, way === 'across' ? 'y' : 'x');
  if (sameChoices && (isLabelled || isBeside || !main.numbers[way].area)) return block;
  for (const run of DIRECTIONS.filter((one) => found.lettersRun !== OTHER[one])) {
    const field = { ...found, choicesRun: run, guessed: true };
    if (lengthOf(found, run) === 10) return { ...field, role: 'digits', labels: DIGITS };
    if (lengthOf(found, run) === ALPHABET) return { ...field, role: 'letters', labels: letters(ALPHABET) };
  }
  return sameChoices || (isLikeMain && (isLabelled || !main.numbers[way].sequence))
    ? block
    : { ...block, role: 'unknown' };
}

/** With no numbers to go by: the largest grid that is not sized like a field, or else the largest. */
function mainByShape(grids: Inspected[]): Part {
  const wayOf = (found: Inspected): Direction => {
    const way = found.lettersRun ?? 'across';
    return lengthOf(found, way) > Math.max(MOST_CHOICES, lengthOf(found, OTHER[way])) ? OTHER[way] : way;
  };
  const isFieldSized = (found: Inspected) =>
    found.lettersRun !== 'across' && [10, ALPHABET].includes(found.grid.rows);
  const main =
    grids.find((found) => !isFieldSized(found) && Math.min(found.grid.rows, found.grid.columns) > 2) ??
    grids[0];
  return questions(main, wayOf(main));
}

function isExample(part: Part, parts: Part[]): boolean {
  if (part.marks < groupCount(part) / 2) return false;
  const others = parts.filter((other) => other !== part && other.role === part.role);
  if (part.role === 'digits') return others.some((other) => isSmaller(part, other));
  if (groupCount(part) > LONGEST_EXAMPLE) return false;
  const isBlankForm = others.length > 0 && others.every((other) => other.marks === 0);
  const repeats = (other: Part) =>
    groupCount(other) > groupCount(part) &&
    other.numbers[other.choicesRun].values[0] === part.numbers[part.choicesRun].values[0];
  return (
    part.role === 'unknown' ||
    others.some((other) => isSmaller(part, other) || repeats(other)) ||
    (isBlankForm && groupCount(part) < 3)
  );
}

/** Digits that head a column hold for its later blocks too, and where most blocks show digits the rest have them. */
function withSharedLabels(part: Part, blocks: Part[]): Part {
  const alike = blocks.filter(({ labels }) => labels.length === part.labels.length);
  const numeric = alike.filter(({ labels }) => labels[0] !== 'A');
  const along = part.choicesRun === 'across' ? 'x' : 'y';
  const isInLane = ({ grid }: Part) => isLevel(grid, part.grid, along);
  const model = numeric.length > alike.length / 2 ? numeric[0] : numeric.find(isInLane);
  // In one block among many bare ones, what seems to be letters is marks.
  const isLettered =
    part.lettersRun && 2 * alike.filter(({ lettersRun }) => lettersRun).length >= alike.length;
  return part.role === 'questions' && model && (!isLettered || numeric.length > alike.length / 2)
    ? { ...part, labels: model.labels }
    : part;
}

/** @param grids The largest first. */
export function assignRoles(grids: Inspected[]): Part[] {
  const evident = grids.map((found) => evidentRole(found, grids));
  const rest = grids.filter((found, place) => !evident[place] && !isLine(found));
  const numbered = evident.filter((part): part is Part => part?.role === 'questions');
  if (rest.length + numbered.length === 0) return evident.filter((part) => part !== null);
  const main = numbered[0] ?? mainByShape(rest);
  const blocks = grids.map((found, place) => {
    if (found.grid === main.grid) return main;
    return evident[place] ?? (isLine(found) ? null : roleBySize(found, main, numbered));
  });
  const asked = blocks.filter((part): part is Part => part?.role === 'questions');
  const parts = grids.map((found, place) => blocks[place] ?? roleOfLine(found, main, asked));
  return parts.map((part) =>
    part !== main && isExample(part, parts) ? { ...part, role: 'example' } : withSharedLabels(part, asked),
  );
}
