/** Forms in the manner of the ACT letter their questions A-E and F-K in turn, so that nobody slips a row. */
import { median } from '../base/numbers.js';
import type { GreyImage } from '../vision/image.js';
import { type Pair, type QuestionBlock, tidy } from '../layout/layout.js';
import { columnsOf, rowsOf } from './grid.js';
import { changeBetween, LEAST_LETTER_CHANGE, typicalInside } from './insides.js';
import { groupCount, type Part } from './part.js';
import type { View } from './view.js';

/** The second set follows the first, from F at the earliest. It has no I, which looks like a 1. */
const LETTERS = [...'ABCDEFGHJKLMNOPQRSTUVWXYZ'];
/** Each of the two sets is seen twice at least, so that one marked row is not taken for a set. */
const FEWEST_QUESTIONS = 4;
/** One block among others that do not alternate must show it over this many questions. */
const FEWEST_ALONE = 8;
/** With fewer choices, marks hide the letters in half the boxes. */
const FEWEST_CHOICES = 3;
/** Another letter differs about as much as the next choice's does. The same letter, in a photo, differs half as much. */
const OTHER_LETTER_SHARE = 0.7;
/** It also differs this many times as much as the same letter does two questions on, which noise does not. */
const OVER_SAME_LETTER = 1.6;

const isLettered = ({ labels }: Part) =>
  labels[0] === 'A' && labels.length >= FEWEST_CHOICES && 2 * labels.length <= LETTERS.length;

/** Whether every other question has other letters in its boxes. */
function lettersAlternate(view: View, part: Part): boolean {
  const { grid, choicesRun } = part;
  if (groupCount(part) < FEWEST_QUESTIONS) return false;
  const choices = choicesRun === 'across' ? columnsOf(grid) : rowsOf(grid);
  const everyNth = (step: number, from: number) =>
    choices.map((line) =>
      typicalInside(
        view,
        grid,
        line.filter((_, place) => place % step === from),
      ),
    );
  const changeOf = (some: GreyImage[], others: GreyImage[]) =>
    median(some.map((picture, choice) => changeBetween(picture, others[choice])));
  const first = everyNth(2, 0);
  const toNextQuestion = changeOf(first, everyNth(2, 1));
  const toNextChoice = median(first.slice(1).map((picture, choice) => changeBetween(picture, first[choice])));
  if (toNextQuestion <= Math.max(LEAST_LETTER_CHANGE, OTHER_LETTER_SHARE * toNextChoice)) return false;
  const withinSet = Math.min(...[0, 1].map((turn) => changeOf(everyNth(4, turn), everyNth(4, turn + 2))));
  return toNextQuestion > OVER_SAME_LETTER * withinSet;
}

/** The blocks whose letters alternate. Where most do, the others are only too short or too marked to show it. */
export function findAlternating<T extends Part>(view: View, questions: T[]): T[] {
  const lettered = questions.filter(isLettered);
  const seen = lettered.filter((part) => lettersAlternate(view, part));
  return 2 * seen.length > lettered.length
    ? lettered
    : seen.filter((part) => groupCount(part) >= FEWEST_ALONE);
}

/** A block as two that interleave, with the second set of letters on the even questions. */
export function splitAlternating(block: QuestionBlock): QuestionBlock[] {
  const { first, increment = 1, count, labels, origin, groupStep, ...rest } = block;
  const secondLetters = LETTERS.slice(Math.max(LETTERS.indexOf('F'), labels.length)).slice(0, labels.length);
  return [0, 1].slice(0, count).map((turn) => ({
    first: first + turn * increment,
    increment: 2 * increment,
    count: Math.ceil((count - turn) / 2),
    labels: (Math.floor((first - 1) / increment) + turn) % 2 === 0 ? labels : secondLetters,
    origin: origin.map((start, axis) => tidy(start + turn * groupStep[axis])) as Pair,
    groupStep: groupStep.map((step) => 2 * step) as Pair,
    ...rest,
  }));
}
