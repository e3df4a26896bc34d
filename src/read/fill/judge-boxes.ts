/** Settles the plain boxes by their fill count, and asks the model about the others. */
import { clamp, median } from '../../base/numbers.js';
import type { Layout } from '../../layout/layout.js';
import { type BoxJudge, chanceOfMark, type Chances } from './box-model.js';
import { measuresOf } from './box-view.js';
import { fullestOf, type Habit, habitsOf } from './habit.js';
import type { Letter, MeasuredBox, MeasuredSheet } from './measure-boxes.js';

/** Less than this is no ink on any sheet. The thinnest pencil slash has three times as much. */
const NO_INK = 0.002;
/** A box is plainly empty with less ink than this, and than this share of the student's lighter marks. */
const PLAINLY_EMPTY = { amount: 0.025, ofLightMarks: 0.2 };
/**
 * A box is plainly filled if it is this full, within these shares of the usual fill, and has little more ink
 * around it and next to none beyond its corners, where an X that strikes it out would be.
 */
const PLAINLY_FILLED = { fill: 0.15, ofUsual: [0.7, 1.4], moreAround: 0.012, corners: 0.01 };
/**
 * Marks are steady if the lighter ones have this much `ink`, and this share `ofUsual`. Beside them a trace is uneven print,
 * unless it has `ofRunnerUp` times the ink of the second fullest boxes and the model gives it this `chance`.
 */
const STEADY = { ink: 0.1, ofUsual: 0.7, ofRunnerUp: 1.5, chance: 0.12 };
/** Pencil comes out unsteady in black and white. There, an erasure with this share `ofLight` marks' ink has this `chance`. */
const WORN = { ofLight: 0.25, chance: 0.04 };
/** Students seldom mark a letter all the way down, so it is suspected only at this chance. */
const SUSPECT_LETTER = 0.2;
/** A few marks, or the few that a rough scan has left, make no habit to count against. */
const FEWEST_FOR_HABIT = 4;
/** An empty box with more `ink` is likelier a fill if it has less `support`, or is of a quiz of so few `questions`. */
const TOO_DARK = { ink: 0.42, support: 3, questions: 12 };

const NOTHING = { empty: 0, marked: 0, odd: 0, erased: 0, struck: 0, stray: 0 };
const markedBy = (chance: number): Chances => ({ ...NOTHING, empty: 1 - chance, marked: chance });
const [EMPTY, UNSURE, LIKELY, MARKED] = [0, 0.4, 0.6, 1].map(markedBy);

function isPlainlyEmpty({ ink }: MeasuredBox, habit: Habit): boolean {
  return ink.amount < clamp(PLAINLY_EMPTY.ofLightMarks * habit.lightAmount, NO_INK, PLAINLY_EMPTY.amount);
}

/** Whether the student has answered most questions with so little ink that a mark may have next to none. */
function isFaint({ amount, runnerUp, share }: Habit): boolean {
  return amount < PLAINLY_EMPTY.amount && runnerUp < amount / 3 && share > 0.5;
}

const isSteady = ({ amount, lightAmount }: Habit) =>
  lightAmount > Math.max(STEADY.ink, STEADY.ofUsual * amount);

function isTooDark({ boxes, empty }: Letter): boolean {
  return empty.ink > TOO_DARK.ink && !empty.isConfirmed && boxes[0].place.group.question !== undefined;
}

function isPlainlyFilled({ ink }: MeasuredBox, habit: Habit): boolean {
  const { fill, ofUsual, moreAround, corners } = PLAINLY_FILLED;
  const isUsual = ink.fill > ofUsual[0] * habit.fill && ink.fill < ofUsual[1] * habit.fill;
  const isNeat = ink.corners < corners && ink.around < Math.min(habit.around, ink.fill / 4) + moreAround;
  return ink.fill > fill && isUsual && isNeat;
}

/** The chances of what each box holds, by group. */
export function judgeBoxes(sheet: MeasuredSheet, marking: Layout['marking'], judge: BoxJudge): Chances[][] {
  const habits = habitsOf(sheet.groups);
  const habitAt = ({ place }: MeasuredBox) => habits[place.group.index];
  const judged = new Map<MeasuredBox, Chances>();
  const ask = (box: MeasuredBox) => {
    const chances = judged.get(box) ?? judge(box, measuresOf(box, sheet, habitAt(box), marking));
    judged.set(box, chances);
    return chances;
  };
  const hasFills = (habit: Habit) =>
    marking !== 'cross' && habit.count >= FEWEST_FOR_HABIT && habit.fill > PLAINLY_FILLED.fill;
  // The habit may come from an ID alone, while every box of the questions is filled.
  const answersShow = sheet.groups.some(
    (boxes) =>
      boxes[0].place.group.question !== undefined && isPlainlyFilled(fullestOf(boxes), habitAt(boxes[0])),
  );
  // A mark that is in every box of a letter becomes part of its empty box, and the count misses it. So the model is
  // shown two of each letter's seemingly empty boxes. If it suspects either, the middling one of all stands for them.
  const plainChancesOf = (letter: Letter): Chances => {
    const { boxes, empty } = letter;
    const habit = habitAt(boxes[0]);
    const plain = boxes.filter((box) => isPlainlyEmpty(box, habitAt(box)));
    const isQuestion = boxes[0].place.group.question !== undefined;
    const wouldShow = hasFills(habit) && empty.excess < habit.fill / 4 && (!isQuestion || answersShow);
    if (plain.length === 0 || empty.isConfirmed || wouldShow) return EMPTY;
    const chanceIn = (box: MeasuredBox) => chanceOfMark(ask(box));
    const isSuspect = [1, 2].some(
      (third) => chanceIn(plain[Math.floor((third * plain.length) / 3)]) >= SUSPECT_LETTER,
    );
    const marked = isSuspect ? median(plain.map(chanceIn)) : 0;
    if (marked >= SUSPECT_LETTER) return markedBy(marked);
    return empty.support < TOO_DARK.support && isTooDark(letter) ? LIKELY : EMPTY;
  };
  const plainChances = new Map(sheet.letters.map((letter) => [letter, plainChancesOf(letter)]));
  const chancesOf = (box: MeasuredBox, fullest: MeasuredBox, habit: Habit): Chances => {
    // Any ink but noise in the fullest box is looked at, since that is where a very faint answer would be.
    const mayHide = isFaint(habit) && fullest.ink.amount < habit.lightAmount;
    const noise = Math.max(NO_INK, isSteady(habit) ? STEADY.ofRunnerUp * habit.runnerUp : 0);
    const isPlain = !mayHide && isPlainlyEmpty(box, habit) && (box !== fullest || box.ink.amount < noise);
    const least = plainChances.get(box.letter) ?? EMPTY;
    if (isPlain && least === EMPTY) return EMPTY;
    const own = hasFills(habit) && isPlainlyFilled(box, habit) ? MARKED : ask(box);
    // The count cannot tell a box that keeps its letter's mark from one that lacks it.
    if (own.marked + own.struck < least.marked) return chanceOfMark(own) > LIKELY.marked ? least : UNSURE;
    if (isSteady(habit) && isPlainlyEmpty(box, habit) && chanceOfMark(own) < STEADY.chance) return EMPTY;
    const isWorn = hasFills(habit) && !isSteady(habit) && box.ink.amount > WORN.ofLight * habit.lightAmount;
    return isWorn ? { ...own, marked: own.marked + WORN.chance * own.erased } : own;
  };
  return sheet.groups.map((boxes, index) => {
    const fullest = fullestOf(boxes);
    return boxes.map((box) => {
      const own = chancesOf(box, fullest, habits[index]);
      const mayBeFull = box.letter.boxes.length <= TOO_DARK.questions && isTooDark(box.letter);
      return mayBeFull && own.marked < LIKELY.marked ? LIKELY : own;
    });
  });
}
