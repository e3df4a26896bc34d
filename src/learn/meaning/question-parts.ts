/** Tells which parts of a form hold questions, by their numbers and their likeness to its main block. */
import { areSameSize } from '../boxes/shapes.js';
import { extentOf } from '../grids/grid.js';
import { intersectionOf } from '../intersection.js';
import { agreeing, type Numbered } from './numbering.js';
import { isSampleRow, isSmaller, LONGEST_EXAMPLE } from './omitted.js';
import { boxCount, choiceCount, lineCount, type Part } from './part.js';

/** The gap after every few questions is at most this many boxes. */
const WIDEST_GAP = 6;
/** Beside so many questions in rows, a list of choices above them asks about the student and is no question. */
const MANY_QUESTIONS = 10;
/** What a box counts for in the choice of the main block: more beside printed numbers, and less as a table's cell. */
const [NUMBERED_WEIGHT, TABLE_WEIGHT] = [3, 0.2];

const startOf = ({ grid }: Part) => grid.rows[0][0];

/** How strongly a part claims to be the form's main block of questions. */
export function claimToBeMain(part: Part): number {
  if (part.numbers.sequence) return NUMBERED_WEIGHT * boxCount(part);
  if (part.grid.box.outline !== 'cell') return boxCount(part);
  // Without numbers, a strip of cells is a printed code or a row to write in.
  return part.lines.length > 3 && choiceCount(part) > 2 ? TABLE_WEIGHT * boxCount(part) : 0;
}

/** Whether a part follows a block in its column, or stands level with it. */
function isInLineWith(part: Part, block: Part): boolean {
  const [along, onward] = block.way === 'across' ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const isLevel = (axis: 'x' | 'y') =>
    Math.abs(startOf(part)[axis] - startOf(block)[axis]) < part.grid.box.height / 2;
  const gap = -intersectionOf(extentOf(part.grid), extentOf(block.grid))[
    block.way === 'across' ? 'height' : 'width'
  ];
  const reach = part.lines.length > 1 || choiceCount(part) === choiceCount(block) ? 3 : 1;
  return isLevel(onward) || (isLevel(along) && gap < reach * WIDEST_GAP * part.grid.box.height);
}

function isAboveAll(part: Part, blocks: Part[]): boolean {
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
export function mayBeQuestions(part: Part, main: Part, others: Part[]): boolean {
  if (boxCount(part) < 2 || isSampleRow(part)) return false;
  if (part === main) return true;
  if (part.grid.box.outline === 'cell' && main.grid.box.outline !== 'cell')
    return part.numbers.sequence !== null && part.lines.length > LONGEST_EXAMPLE;
  if (part.numbers.sequence && part.lines.length > LONGEST_EXAMPLE) return true;
  const isTaken = others.some(
    (other) => other !== part && other.numbers.sequence?.first === part.numbers.values[0],
  );
  if (part.kind === 'choices' && !isTaken && others.some((other) => goesOnFrom(part, other))) return true;
  if (isSmaller(part, main) || (!part.numbers.sequence && !areSameSize(part.grid.box, main.grid.box, 0.3)))
    return false;
  const blocks = others.filter((other) => other !== part && other.kind === 'choices');
  if (part.kind === 'list')
    return (
      lineCount(blocks) < MANY_QUESTIONS ||
      !(isAboveAll(part, blocks) || blocks.some(({ numbers }) => numbers.sequence))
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
    (lineCount(blocks) < MANY_QUESTIONS && !blocks.some(({ numbers }) => numbers.sequence));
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

/**
 * On a form whose numbers were read, whether a block without any shows no sign of holding questions. To show one, it
 * must come after the numbered blocks and have print where its numbers would stand.
 */
function looksStray(block: Numbered, all: Numbered[]): boolean {
  const printed = all.filter(({ source }) => source === 'printed');
  if (block.source === 'printed' || block.kind === 'list' || lineCount(printed) < lineCount(all) / 3)
    return false;
  if (printed.some(({ first }) => first > block.first)) return false;
  const [opening] = printed;
  const isBefore = extentOf(block.grid).y < extentOf(opening.grid).y - block.grid.box.height;
  // Where nobody has answered the numbered questions, a few marked rows show how to.
  const isExample =
    block.lines.length <= LONGEST_EXAMPLE &&
    block.marks > 0 &&
    agreeing(block) === 0 &&
    printed.every(({ marks }) => marks === 0);
  return (
    isBefore ||
    isExample ||
    !block.numbers.area ||
    (block.lines.length === 1 && !isInLineWith(block, printed[printed.length - 1])) ||
    (block.lines.length <= LONGEST_EXAMPLE && !printed.some((other) => isInLineWith(block, other)))
  );
}

/** Whether a block holds no questions. Like blocks side by side may share the numbers or letters beside the first. */
export function isStrayBlock(block: Numbered, all: Numbered[]): boolean {
  const isTwin = (other: Numbered) =>
    other.source !== 'printed' &&
    other.lines.length > 1 &&
    other.lines.length === block.lines.length &&
    choiceCount(other) === choiceCount(block) &&
    Math.abs(startOf(other).y - startOf(block).y) < block.grid.box.height / 2;
  return looksStray(block, all) && all.filter(isTwin).every((twin) => looksStray(twin, all));
}
