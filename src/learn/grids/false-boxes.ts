/** Finds the rows and columns of a cluster that are print which passed for boxes. */
import { quantile } from '../../base/numbers.js';
import type { Box } from '../boxes/find-boxes.js';
import { LEAST_SPACING } from '../boxes/overlaps.js';
import { isClear, transposed } from './grid.js';
import { AXES, SIDE_ALONG } from './neighbours.js';
import { boxesIn, linesOfTable, mainFinder, type Table } from './table.js';

/** A line with no empty box is real if marks fill this share of it, as the zeros of an ID do. Numbers match less often. */
const ALL_MARKED_SHARE = 0.75;
/** A shorter line in the middle of a grid is real however it looks, as all its boxes may be scribbled over. */
const LONG_LINE = 8;
/** This share of a grid's empty boxes match as badly as print may. */
const WEAK_SHARE = 0.04;
/** Nothing but a filled box matches this well. */
const SURE_MARK_MATCH = 0.88;

/** Under ticks and scribbles an outline is whole, and about as dark as ever. Bold print has gaps, or far more ink. */
function hasWholeOutline(box: Box): boolean {
  const { palest, usual } = box.finder.outlineAt(box);
  return usual > 0.75 && usual < 1.5 && palest > usual / 2;
}

/**
 * The boxes of the lines that are only print: sparse ones with hardly an empty box, such as a column of bold
 * numbers, and those in which nothing was matched at all, such as a dark band with a heading.
 */
export function falseBoxes(table: Table): Box[] {
  const clear = boxesIn(table.flat()).filter(isClear);
  const weakMatch = quantile([0, ...clear.map(({ match }) => match)], WEAK_SHARE);
  const isFalse = (line: Table[number]) => {
    const boxes = boxesIn(line);
    // A few boxes that stick out of a long grid are real only if they match as well as the others do.
    if (boxes.length <= line.length / LONG_LINE && boxes.every(({ match }) => match < weakMatch)) return true;
    if (line.length === 1 || boxes.filter(isClear).length > boxes.length / 5) return false;
    if (boxes.every(({ seen }) => seen === 'inferred'))
      return boxes.length < line.length || !boxes.every(hasWholeOutline);
    if (line.length < 3) return false;
    return (
      boxes.length < ALL_MARKED_SHARE * line.length && boxes.some(({ match }) => match < SURE_MARK_MATCH)
    );
  };
  const outer = (lines: Table) => {
    const [first, last] = [
      lines.findIndex((line) => !isFalse(line)),
      lines.findLastIndex((line) => !isFalse(line)),
    ];
    return lines.filter(
      (line, place) => place < first || place > last || (line.length >= LONG_LINE && isFalse(line)),
    );
  };
  return [...outer(table), ...outer(transposed(table))].flatMap(boxesIn);
}

/** The boxes of each line that stands too near a fuller one for both to be real. */
export function crowdedBoxes(table: Table): Box[] {
  return AXES.flatMap((axis) => {
    const { lines, places } = linesOfTable(table, axis);
    // The last term only breaks ties.
    const worth = lines.map(
      (line, at) => line.length + line.filter(isClear).length + at / (2 * lines.length),
    );
    const least = LEAST_SPACING * mainFinder(lines.flat()).kind[SIDE_ALONG[axis]];
    const isCrowded = (at: number) =>
      places.some((place, other) => Math.abs(place - places[at]) < least && worth[other] > worth[at]);
    return lines.filter((_, at) => isCrowded(at)).flat();
  });
}
