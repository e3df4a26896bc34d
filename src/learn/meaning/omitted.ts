/** Tells the fields of a form from the boxes that are not meant to be marked: examples, codes and cells for writing. */
import { areSameSize } from '../boxes/shapes.js';
import { boxesOf, extentOf, isClear, pitchOf, type Place } from '../grids/grid.js';
import { headingOf } from '../print/headings.js';
import type { View } from '../view.js';
import { boxCount, choiceCount, isField, type Part } from './part.js';

export interface Omitted extends Part {
  /** `example`: it shows how to mark. `print`: a code, a table or a lone box. `unknown`: it may be meant to be read. */
  why: 'example' | 'print' | 'unknown';
}

/** Examples are printed smaller than the real thing by more than this. */
const SMALLER = 0.88;
/** Bare boxes that are this much larger than the answer boxes are for writing in. */
const WRITING_SIZE = 1.35;
/** In their own heights: how far above a field the cells for writing stand. */
const CELLS_REACH = 2.5;
/** Marked rows are an example up to this many. More are somebody's answers. */
export const LONGEST_EXAMPLE = 5;
/** An example has no more boxes than this. */
const LARGEST_EXAMPLE = 4 * LONGEST_EXAMPLE;
/** Fewer boxes than this, of no known use, are taken for print and are not worth a note to the user. */
const FEWEST_UNKNOWN = 8;
/** No example shows more choices than this. */
const LONGEST_SAMPLE = 8;
/** In boxes. Samples inside a sentence stand closer together than this, and than the real boxes. */
const ROOMY_PITCH = 1.8;

export const isSmaller = (a: Part, b: Part) => a.grid.box.height < SMALLER * b.grid.box.height;

/** A sample row is numbered 0. An empty bubble beside a block reads as a 0 too, so two such rows must also be marked. */
export const isSampleRow = ({ numbers, lines, marks }: Part) =>
  numbers.values[0] === 0 && lines.length <= (marks > 0 ? 2 : 1);

/** Whether a row of squares stands right above the columns of a field, whose characters are written in it. */
export function isForWriting({ grid, support }: Part, all: Part[]): boolean {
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

function headingRoleOf(view: View, part: Part, all: Part[]) {
  const grids = all.map((other) => other.grid);
  return headingOf(view, part, grids)?.role;
}

/** On a page that a student has filled in, marks do not show a grid of digits or letters to be an example. */
function whyFieldOmitted(view: View, part: Part, all: Part[]): Omitted['why'] | null {
  const { grid, lines, marks } = part;
  if ((grid.box.outline === 'cell' && part.support === 0) || isForWriting(part, all)) return 'print';
  const isFilledPage = all.some(
    (other) => other.marks > 0 && boxCount(other) > LARGEST_EXAMPLE && other !== part,
  );
  const isSmallCopy =
    marks >= lines.length / 2 &&
    all.some((other) => other.kind === part.kind && isSmaller(part, other) && other.marks === 0);
  if (!isFilledPage && (isSmallCopy || (lines.length === 1 && marks > 0))) return 'example';
  return marks > 0 && headingRoleOf(view, part, all) === 'example' ? 'example' : null;
}

/** Whether the boxes are a code, a table, cells for writing or the strokes of some text. */
function isMerePrint(part: Part, all: Part[]): boolean {
  const { outline } = part.grid.box;
  // Brackets have labels, so a few without any are text.
  const isText = outline === 'brackets' && part.support === 0 && boxCount(part) < LARGEST_EXAMPLE;
  return boxCount(part) < 2 || outline === 'cell' || isForWriting(part, all) || isText;
}

/** One line of boxes with no telling heading is a choice, such as the version, unless it is marked or cramped. */
function isExampleLine(part: Part, main: Part | undefined): boolean {
  const { grid, marks } = part;
  if (part.kind === 'list' || part.way === 'down')
    return marks > 1 || (main !== undefined && isSmaller(part, main) && boxCount(part) < 3);
  const isCramped =
    main &&
    pitchOf(grid, 'across') < SMALLER * Math.min(pitchOf(main.grid, 'across'), ROOMY_PITCH * grid.box.width);
  const isUnmarked = boxesOf(grid).every(isClear) && marks === 0;
  return !(isUnmarked && (part.support > 0 || (!isCramped && boxCount(part) >= 3)));
}

/** Why a part that holds no questions is left out, or null if it is a field. `main` is the largest block of questions. */
export function whyOmitted(
  view: View,
  part: Part,
  main: Part | undefined,
  all: Part[],
): Omitted['why'] | null {
  const { grid, lines, marks } = part;
  if (isField(part)) return whyFieldOmitted(view, part, all);
  if (isMerePrint(part, all)) return 'print';
  if (isSampleRow(part)) return 'example';
  if (main && grid.box.height > WRITING_SIZE * main.grid.box.height && part.support === 0) return 'print';
  const isAmongQuestions = all
    .filter((other) => other.kind === 'choices' && other.numbers.sequence && other !== part)
    .some((block) => areSameSize(block.grid.box, grid.box) && isLevelWith(part, block));
  if (lines.length > 2 && isAmongQuestions) return 'unknown';
  if (lines.length > 1) {
    if (marks > 0 && lines.length <= LONGEST_EXAMPLE && choiceCount(part) <= LONGEST_SAMPLE) return 'example';
    return boxCount(part) < FEWEST_UNKNOWN ? 'print' : 'unknown';
  }
  const role = headingRoleOf(view, part, all);
  if (role === 'version' && marks <= 1) return null;
  if (role !== 'example' && !isExampleLine(part, main)) return null;
  return boxCount(part) > LONGEST_SAMPLE && part.support > 0 ? 'unknown' : 'example';
}
