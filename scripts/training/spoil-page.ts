/** The harm that evaluation does to a composed page. */
import type { Random } from '../../src/base/random.js';
import { randomCombination } from '../../src/synth/conditions.js';
import type { PlacedPage } from '../../src/synth/form/draw-form.js';
import { spoilSheet } from '../../src/synth/make-sheet.js';
import type { Pen } from '../../src/synth/paint/ink.js';
import { greyInk } from './pens.js';

/** The conditions of `grade validate` that change how writing looks. */
const CONDITIONS = [
  'coloured-paper',
  'folds',
  'soft-shadow',
  'hard-shadow',
  'streaks',
  'blur',
  'low-resolution',
  'speckle',
  'threshold',
  'dither',
  'jpeg',
];

/** With those that need a whole page. */
export const PAGE_CONDITIONS = [...CONDITIONS, 'rotation', 'photo-dark', 'photo-white', 'photo-cluttered'];

/** A ballpoint or a pencil. `mm` is a millimetre in the units of the strokes. */
export function everydayPen(mm: number, random: Random): Pen {
  const isPencil = random.chance(0.4);
  const darkness = isPencil ? random.between(0.45, 0.7) : random.between(0.7, 0.95);
  return {
    width: mm * random.between(0.3, 0.55),
    darkness: greyInk(darkness),
    grain: isPencil ? 0.2 : 0.05,
    unevenness: 0.1,
  };
}

/** One page in five stays clean, three get one condition, and one gets two or three together. */
export async function spoilPage(page: PlacedPage, random: Random, names = CONDITIONS) {
  const conditions: string[] = random.pick([
    () => [],
    ...Array(3).fill(() => [random.pick(names)]),
    () => randomCombination(names, random),
  ])();
  const scene = { ...page, truth: { answers: [], fields: {} } };
  return { ...(await spoilSheet(scene, conditions, random.integer(0, 2 ** 30))), conditions };
}
