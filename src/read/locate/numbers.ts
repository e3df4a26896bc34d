/** The printed question numbers, which tell the right fit from one that is a row off, turned or mirrored. */
import { groupBy } from '../../base/collections.js';
import { readNumber } from '../../digits/read-number.js';
import { agreesWith } from '../../digits/repair.js';
import { confidenceAt, SURE_DISTANCE } from '../../digits/templates.js';
import { type Group, questionsOf } from '../../layout/groups.js';
import { isQuestionBlock, type Layout } from '../../layout/layout.js';
import { centreOf, distance, type Point } from '../../vision/geometry.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Row } from './grid.js';
import type { Surface } from './surface.js';

/** What was read beside one question, before any help from the sequence. */
export interface PrintedNumber {
  group: Group;
  text: string;
  /** Whether every digit is as clear as good print. */
  isClear: boolean;
}

/** The number's area is sampled this high, which makes digits about 22 pixels. */
const PATCH_HEIGHT_PX = 37;
/** A fit is confirmed by this many numbers that agree, if they are this share of those looked at. */
const FEWEST_AGREEING = 3;
const LEAST_SHARE = 0.3;
/** This many wrong numbers in sequence are no misreading: the rows are not the ones that we take them for. */
const SLIP_LENGTH = 3;

/** Reads the numbers of the rows that begin a numbered question. */
export function readNumbers(page: FlatPage, surface: Surface, rows: Iterable<Row>): PrintedNumber[] {
  return [...rows].flatMap(({ group, boxes }) => {
    const area = group.numberArea;
    if (!area || boxes[0] !== group.boxes[0]) return [];
    const width = Math.max(1, Math.round((PATCH_HEIGHT_PX * area.width) / area.height));
    const patch = page.patch(surface.mappingNear(boxes[0].centre), area, width, PATCH_HEIGHT_PX);
    const { text, confidence } = readNumber(patch);
    return [{ group, text, isClear: confidence > confidenceAt(SURE_DISTANCE) }];
  });
}

/**
 * Enough of the rows' numbers to show where a guess lies. The first few settle it if they all count on from one start,
 * which is either the expected one or tells how far off the guess is.
 */
export function sampleNumbers(page: FlatPage, surface: Surface, rows: Row[]): PrintedNumber[] {
  const first = readNumbers(page, surface, rows.slice(0, FEWEST_AGREEING));
  const errors = first.map((printed) => valueOf(printed) - (printed.group.printedNumber ?? NaN));
  // A tens digit that is misread or lost recurs from row to row, so it shows no shift.
  const isSettled =
    errors.length === FEWEST_AGREEING &&
    errors.every((error) => error === errors[0]) &&
    (errors[0] === 0 || errors[0] % 10 !== 0);
  return isSettled ? first : [...first, ...readNumbers(page, surface, rows.slice(FEWEST_AGREEING))];
}

function valueOf({ text }: PrintedNumber): number {
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

export function isAsExpected(printed: PrintedNumber): boolean {
  return valueOf(printed) === printed.group.printedNumber;
}

/** Some printings of a form count each column from 1 again. */
export function isCountedInColumn(printed: PrintedNumber): boolean {
  const { block, question = NaN } = printed.group;
  return isQuestionBlock(block) && valueOf(printed) === question - block.first + 1;
}

function isEnough(agreeing: number, numbers: PrintedNumber[]): boolean {
  return agreeing >= Math.max(Math.min(FEWEST_AGREEING, numbers.length), 1, LEAST_SHARE * numbers.length);
}

export function confirms(numbers: PrintedNumber[]): boolean {
  const verdicts = numbers.map(({ text, group }) => agreesWith(text, group.printedNumber ?? NaN));
  const [exact, repaired] = ['exact', 'repaired'].map(
    (kind) => verdicts.filter((verdict) => verdict === kind).length,
  );
  // A number one row off can look like a misreading, so repairs never outnumber the exact ones.
  return (
    exact >= Math.min(FEWEST_AGREEING, numbers.length) && isEnough(exact + Math.min(exact, repaired), numbers)
  );
}

/** Whether some number is printed beside more than one question, so that a fit a whole section off reads the same. */
export function hasRepeatedNumbers(layout: Layout): boolean {
  const numbers = questionsOf(layout).flatMap((group) => (group.numberArea ? [group.printedNumber] : []));
  return new Set(numbers).size < numbers.length;
}

/** If the numbers agree that they belong to other questions: the way from the supposed questions to those. */
export function agreedShift(layout: Layout, numbers: PrintedNumber[]): Point | null {
  const byNumber = groupBy(questionsOf(layout), (group) => group.printedNumber ?? null);
  const shifts = numbers.flatMap((printed) => {
    const from = centreOf(printed.group.bounds);
    // Where sections each start at 1, the nearest question with that number is the likeliest.
    const [actual] = (byNumber.get(valueOf(printed)) ?? []).toSorted(
      (a, b) => distance(from, centreOf(a.bounds)) - distance(from, centreOf(b.bounds)),
    );
    if (!actual) return [];
    const to = centreOf(actual.bounds);
    return [{ x: to.x - from.x, y: to.y - from.y, tolerance: actual.block.box.height / 2 }];
  });
  const support = (shift: (typeof shifts)[number]) =>
    shifts.filter(({ x, y }) => Math.hypot(x - shift.x, y - shift.y) < shift.tolerance).length;
  const [best] = shifts.toSorted((a, b) => support(b) - support(a));
  return best && isEnough(support(best), numbers) ? best : null;
}

/** The first of several neighbouring numbers that count on from another start than the layout's, if any. */
export function findSlip(numbers: PrintedNumber[]): PrintedNumber | undefined {
  const legible = numbers
    .filter((printed) => !Number.isNaN(valueOf(printed)))
    .sort((a, b) => a.group.index - b.group.index);
  const errors = legible.map((printed) => valueOf(printed) - (printed.group.printedNumber ?? 0));
  return legible.find(({ group }, index) => {
    const run = errors.slice(index, index + SLIP_LENGTH);
    if (run.length < SLIP_LENGTH || run[0] === 0 || run.some((error) => error !== run[0])) return false;
    if (run[0] % 10 !== 0) return true;
    // A tens digit that is misread or lost recurs for ten rows. So it counts only if the whole block is off, and where
    // other blocks are as expected, only in clear print.
    const expected = legible.filter(isAsExpected);
    if (expected.some((other) => other.group.block === group.block)) return false;
    return (
      expected.length < FEWEST_AGREEING ||
      legible.slice(index, index + SLIP_LENGTH).every(({ isClear }) => isClear)
    );
  });
}
