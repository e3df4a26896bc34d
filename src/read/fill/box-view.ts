/** What the box model is shown: two pictures of a box, and measures of it, its neighbours, the student and the scan. */
import type { InputShape } from '../../handwriting/network.js';
import type { Layout } from '../../layout/layout.js';
import { grow } from '../../vision/geometry.js';
import { scaleAt } from '../../vision/homography.js';
import { PATCH_AREA, PATCH_SIDE } from './box-patch.js';
import { fullestOf, type Habit } from './habit.js';
import type { MeasuredBox, MeasuredSheet } from './measure-boxes.js';

export const BOX_INPUT: InputShape = { side: PATCH_SIDE, channels: 2, measures: 43 };

/** The faintest marks have about this amount of ink. Amounts are shown as logarithms, which level off below it. */
const TRACE = 0.004;
/** This many levels of added ink are shown at half strength, so that light pencil is plain to see and black does not swamp it. */
const HALF_STRENGTH = 20;

const PRINT_LEVELS = Float32Array.from({ length: 256 }, (_, level) => 1 - level / 255);
const ADDED_LEVELS = Float32Array.from({ length: 256 }, (_, level) => {
  const ink = level - 128;
  return (2 * ink) / (Math.abs(ink) + HALF_STRENGTH);
});

/** Writes the patch and the picture of its added ink as the model's two channels. */
export function writePixels(patch: Uint8Array, added: Uint8Array, out: Float32Array): void {
  for (let at = 0; at < PATCH_AREA; at++) {
    out[2 * at] = PRINT_LEVELS[patch[at]];
    out[2 * at + 1] = ADDED_LEVELS[added[at]];
  }
}

const scaled = (amount: number) => 0.4 * Math.log1p(amount / TRACE) - 0.8;
const ratio = (own: number, usual: number) => 2 * Math.tanh(0.5 * Math.log((own + TRACE) / (usual + TRACE)));

/** Each is about -1 to 1. */
export function measuresOf(
  box: MeasuredBox,
  sheet: MeasuredSheet,
  habit: Habit,
  marking: Layout['marking'],
): number[] {
  const { ink, letter, place } = box;
  const { rect, centre, shape } = place.box;
  const mapping = sheet.placement.groups[place.group.index];
  const others = sheet.groups[place.group.index].filter((other) => other !== box);
  const rival = others.length > 0 ? fullestOf(others).ink : { amount: 0, depth: 0 };
  const leastInGroup = Math.min(ink.amount, ...others.map((other) => other.ink.amount));
  // A streak or a crease goes on through the same choice of the groups before and after.
  const inLine = [-2, -1, 1, 2].flatMap(
    (step) => sheet.groups[place.group.index + step]?.[place.choice]?.ink.amount ?? [],
  );
  return [
    ...[ink.fill, ink.missing, ink.around, ink.ring, ink.corners].map(scaled),
    ...[habit.amount, habit.fill, habit.around, habit.ring, habit.corners, habit.missing, habit.noise].map(
      scaled,
    ),
    ...[
      rival.amount,
      leastInGroup,
      Math.min(ink.amount, ...inLine),
      letter.usualFill,
      letter.usualMissing,
    ].map(scaled),
    ...[ink.difference, habit.difference, ink.depth, habit.depth, letter.empty.ink].map(
      (darkness) => 3 * darkness - 0.6,
    ),
    ratio(ink.amount, habit.amount),
    ratio(ink.amount, habit.lightAmount),
    ratio(ink.fill, habit.fill),
    ratio(ink.around, habit.around),
    2 * ratio(ink.depth, habit.depth),
    ratio(ink.amount, rival.amount),
    ratio(ink.depth, rival.depth),
    ratio(habit.lightAmount, habit.amount),
    ratio(habit.amount, habit.runnerUp),
    ratio(ink.fill, ink.missing),
    ratio(ink.fill, letter.usualFill),
    ratio(Math.max(0, ink.difference), Math.max(0, habit.difference)),
    2 * habit.share - 1,
    Math.min(1, 0.6 * Math.log1p(habit.count) - 1),
    2 / (1 + letter.empty.support),
    2 * Math.tanh(6 * letter.empty.excess),
    3 * (1 - sheet.page.evenness(mapping, grow(rect, rect.width / 2, rect.height / 2))),
    Math.min(1, Math.log((Math.min(rect.width, rect.height) * scaleAt(mapping, centre)) / 20)),
    shape.shape === 'round' ? 0.5 : -0.5,
    others.length === 0 ? 1 : 0,
    marking === 'cross' ? 1 : 0,
  ];
}
