import { InputError } from '../base/errors.js';
import type { Random } from '../base/random.js';
import type { PrintWeight } from './form/draw-form.js';
import { COMMON_STYLES, type MarkStyle, STYLES } from './paint/styles.js';
import { erasures, struckOut } from './spoil/corrections.js';
import { dither, jpeg, resolution, threshold } from './spoil/file.js';
import { blur, shadow, speckle, streaks } from './spoil/optics.js';
import { colouredPaper, folds, punchHoles, showThrough } from './spoil/paper.js';
import { photoOn } from './spoil/photo.js';
import { anyRotation, otherPaper, shiftOnBlack, unequalScale } from './spoil/placing.js';
import { faintToner, photocopy } from './spoil/print.js';
import type { Spoiler } from './spoil/scene.js';
import type { AnswerPattern } from './truth.js';

/** One way in which a sheet can be hard to read. */
export interface Condition {
  name: string;
  weight?: PrintWeight;
  /** Spoils the form before it is filled in. On a real scan it spoils the marks too. */
  misprint?: Spoiler;
  pattern?: AnswerPattern;
  style?: MarkStyle;
  spoil?: Spoiler;
  /** Whether a run has it only if it is asked for by name. */
  onRequest?: boolean;
}

/** In the order in which they happen to a sheet: printer, student, paper, scanner or camera, file. */
export const CONDITIONS: readonly Condition[] = [
  { name: 'clean' },
  { name: 'hairline', weight: 'hairline' },
  { name: 'heavy-print', weight: 'heavy' },
  { name: 'photocopy', misprint: photocopy },
  { name: 'faint-toner', misprint: faintToner },
  { name: 'all-empty', pattern: 'empty' },
  { name: 'all-full', pattern: 'full' },
  { name: 'one-letter', pattern: 'one-letter' },
  ...STYLES.map((style) => ({
    name: style,
    style,
    onRequest: !COMMON_STYLES.some((common) => common === style),
  })),
  { name: 'struck-out', spoil: struckOut, onRequest: true },
  { name: 'erasures', spoil: erasures },
  { name: 'print-scale', spoil: otherPaper },
  { name: 'show-through', spoil: showThrough },
  { name: 'coloured-paper', spoil: colouredPaper },
  { name: 'folds', spoil: folds },
  { name: 'punch-holes', spoil: punchHoles },
  { name: 'unequal-scale', spoil: unequalScale },
  { name: 'black-borders', spoil: shiftOnBlack },
  { name: 'rotation', spoil: anyRotation },
  { name: 'photo-dark', spoil: photoOn('dark') },
  { name: 'photo-white', spoil: photoOn('white') },
  { name: 'photo-cluttered', spoil: photoOn('cluttered') },
  { name: 'soft-shadow', spoil: shadow(40) },
  { name: 'hard-shadow', spoil: shadow(1) },
  { name: 'streaks', spoil: streaks },
  { name: 'blur', spoil: blur },
  { name: 'low-resolution', spoil: resolution([100, 100, 120, 150]) },
  { name: 'high-resolution', spoil: resolution([240, 300, 300, 400, 600]) },
  { name: 'speckle', spoil: speckle },
  { name: 'threshold', spoil: threshold },
  { name: 'dither', spoil: dither },
  { name: 'jpeg', spoil: jpeg },
];

const PHOTOS = ['photo-dark', 'photo-white', 'photo-cluttered'];
const ONE_BIT = ['threshold', 'dither'];

/** A random combination takes at most one name from each of these. */
const RIVALS: string[][] = [
  // Alternatives.
  ['hairline', 'heavy-print', 'photocopy', 'faint-toner'],
  ['all-empty', 'all-full', 'one-letter'],
  ['all-empty', ...STYLES],
  ['all-full', 'erasures'],
  ['all-full', 'struck-out'],
  ['low-resolution', 'high-resolution'],
  // A camera has no glass, feeder or 1-bit mode, and turns the page by itself.
  ...['unequal-scale', 'black-borders', 'rotation', 'streaks', 'high-resolution', ...ONE_BIT].map((name) => [
    name,
    ...PHOTOS,
  ]),
  // Together these wipe out print or marks, and leave a person nothing to read either.
  ['soft-shadow', 'hard-shadow', 'threshold'],
  ...['hairline', 'faint-toner'].map((name) => [name, 'low-resolution', 'blur', ...ONE_BIT]),
  ['faint-toner', 'low-resolution', 'speckle'],
  ['low-resolution', ...PHOTOS],
  ['highlighter', 'threshold'],
];

export function conditionsNamed(names: readonly string[]): Condition[] {
  const unknown = names.find((name) => !CONDITIONS.some((condition) => condition.name === name));
  if (unknown !== undefined) {
    const remedy = `Choose from: ${CONDITIONS.map(({ name }) => name).join(', ')}.`;
    throw new InputError(`There is no condition "${unknown}".`, remedy);
  }
  return CONDITIONS.filter(({ name }) => names.includes(name));
}

/** Two or three of the names that go together, in the order given; fewer only where no more do. */
export function randomCombination(names: readonly string[], random: Random): string[] {
  const count = random.integer(2, 3);
  const chosen: string[] = [];
  for (const name of random.shuffled(names.filter((name) => name !== 'clean'))) {
    const clashes = RIVALS.some(
      (rivals) => rivals.includes(name) && chosen.some((other) => rivals.includes(other)),
    );
    if (!clashes && chosen.length < count) chosen.push(name);
  }
  return chosen.length === 0 ? ['clean'] : names.filter((name) => chosen.includes(name));
}
