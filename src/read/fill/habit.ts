/** How this student usually marks a box, from the fullest box of each group. */
import { groupBy } from '../../base/collections.js';
import { quantile, weightedQuantile } from '../../base/numbers.js';
import type { AddedInk } from './added-ink.js';
import type { MeasuredBox } from './measure-boxes.js';

export interface Habit extends Omit<AddedInk, 'picture'> {
  /** The amount of the student's lighter marks. */
  lightAmount: number;
  /** The usual amount in the second fullest box. On a blank sheet it is nearly that of the fullest. */
  runnerUp: number;
  /** How many groups have a mark of about the usual amount, and what share of all that is. */
  count: number;
  share: number;
  /** The amount of ink that the sheet's emptier boxes seem to have. */
  noise: number;
}

/** A box that leads its group by this much is surely meant, and more ink gives it no more say. */
const CLEAR_LEAD = 0.05;
const LIGHTER_SHARE = 0.12;
/** A mark has at least this share of the usual amount. */
const COUNTED_SHARE = 0.4;

export function fullestOf(boxes: MeasuredBox[]): MeasuredBox {
  return boxes.reduce((best, box) => (box.ink.amount > best.ink.amount ? box : best));
}

/** How much more ink the fullest box of a group has than its middling one, and the amount in the second fullest. */
export function standingsOf(boxes: MeasuredBox[]): { lead: number; runnerUp: number } {
  const amounts = boxes.map(({ ink }) => ink.amount).sort((a, b) => b - a);
  return {
    lead: amounts[0] - (amounts.length > 1 ? amounts[amounts.length >> 1] : 0),
    runnerUp: amounts[1] ?? 0,
  };
}

/**
 * Each group has a say by how far its fullest box leads its middling one. So unanswered questions and tinted rows count
 * for next to nothing, and a few marks on a long form still give the habit.
 */
function habitOf(groups: MeasuredBox[][]): Habit {
  const marks = groups.map((boxes) => {
    const { ink, obstacle } = fullestOf(boxes);
    const { lead, runnerUp } = standingsOf(boxes);
    return { ink, lead: obstacle ? 0 : lead, runnerUp };
  });
  const weights = marks.map(({ lead }) => Math.min(lead, CLEAR_LEAD) ** 2);
  const usual = (measure: (mark: (typeof marks)[number]) => number, share = 0.5) =>
    weightedQuantile(marks.map(measure), weights, share);
  const amount = usual(({ ink }) => ink.amount);
  const amounts: number[] = [];
  for (const boxes of groups) for (const { ink } of boxes) amounts.push(ink.amount);
  const count = marks.filter(({ lead }) => lead > COUNTED_SHARE * amount).length;
  return {
    amount,
    fill: usual(({ ink }) => ink.fill),
    missing: usual(({ ink }) => ink.missing),
    difference: usual(({ ink }) => ink.difference),
    around: usual(({ ink }) => ink.around),
    ring: usual(({ ink }) => ink.ring),
    corners: usual(({ ink }) => ink.corners),
    depth: usual(({ ink }) => ink.depth),
    lightAmount: usual(({ ink }) => ink.amount, LIGHTER_SHARE),
    runnerUp: usual(({ runnerUp }) => runnerUp),
    count,
    share: count / groups.length,
    noise: quantile(amounts, 0.25),
  };
}

/** Marks show a habit of their own if there are this many, with this many times the ink of the boxes beside them. */
const OWN_HABIT = { count: 3, lead: 3 };

/**
 * The habit that each group is judged by. An ID may be filled in, or printed, on a sheet whose answers are ticked. So
 * the questions and each field have a habit of their own where their marks show one, and else that of the whole sheet.
 */
export function habitsOf(groups: MeasuredBox[][]): Habit[] {
  const whole = habitOf(groups);
  const habits = groups.map(() => whole);
  const parts = groupBy(groups, ([{ place }]) => place.group.field ?? '');
  for (const part of parts.size > 1 ? parts.values() : []) {
    const own = habitOf(part);
    const isShown = own.count >= OWN_HABIT.count || own.amount > 2 * whole.amount;
    if (isShown && own.amount > OWN_HABIT.lead * own.runnerUp)
      for (const [{ place }] of part) habits[place.group.index] = own;
  }
  return habits;
}
